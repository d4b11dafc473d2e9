/* Command lines, and their --help, from one table. */
#include "options.h"

#include "count.h"
#include "message.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 26 };

int print_version(void)
{
    printf("%s %s\n", program_name(), tri_version());
    return finish_standard_output(EXIT_SUCCESS);
}

static void print_option(const option *o)
{
    int width = o->letter != 0 ? printf("  -%c, %s", o->letter, o->name) : printf("      %s", o->name);
    if (o->value != NULL)
        width += printf(" %s", o->value);
    printf("%*s  %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", o->help);
}

static int print_help(const command_syntax *syntax, const option *more, const char *name)
{
    const bool any = syntax->most > 0;
    printf("Usage: %s [OPTION]...%s%s\n%s\n\n", name, any ? " " : "", any ? syntax->operands : "", syntax->summary);
    for (const option *o = syntax->options; o->name != NULL; o++)
        print_option(o);
    for (const option *o = more; o->name != NULL; o++)
        print_option(o);
    print_option(&(option){.name = "--help", .letter = 'h', .help = "print this help"});
    print_option(&(option){.name = "--version", .help = "print the version"});
    return finish_standard_output(EXIT_SUCCESS);
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

/* Such as "-(1+2)", "--5" or "-sqrt(2)": no option's name has their form. */
static bool is_signed_expression(const char *word)
{
    const char *name = word + strspn(word, "-");
    return *name != '\0' && (!isalpha((unsigned char)*name) || name[strcspn(name, "(=")] == '(');
}

/* The option that a word names, and the value that is part of that word, if any. */
static const option *find_in_table(const char **value, const option *options, const char *word)
{
    for (const option *o = options; o->name != NULL; o++) {
        const size_t length = strlen(o->name);
        if (strncmp(word, o->name, length) == 0 && (word[length] == '\0' || word[length] == '=')) {
            *value = word[length] == '=' ? word + length + 1 : NULL;
            return o;
        }
        if (word[1] == o->letter && (word[2] == '\0' || o->flag == NULL)) {
            *value = word[2] != '\0' ? word + 2 : NULL;
            return o;
        }
    }
    return NULL;
}

static const option *find_option(const char **value, const command_syntax *syntax, const option *more, const char *word)
{
    const option *o = find_in_table(value, syntax->options, word);
    return o != NULL ? o : find_in_table(value, more, word);
}

/* A misspelt long option is no value either, but a name such as "-a.txt" is. */
static bool may_be_value(const command_syntax *syntax, const option *more, const char *word)
{
    const char *value = NULL;
    return !is_option(word) ||
           (word[1] != '-' && strcmp(word, "-h") != 0 && find_option(&value, syntax, more, word) == NULL);
}

static int set_option(const option *o, const char *value)
{
    if (o->flag != NULL && value != NULL)
        return usage_error("%s takes no value", o->name);
    if (o->flag == NULL && (value == NULL || *value == '\0'))
        return usage_error("%s needs a value", o->name);
    if (o->flag != NULL)
        *o->flag = true;
    else if (o->text != NULL)
        *o->text = value;
    else if (!read_count(o->count, o->name, value, o->least, o->most))
        return EXIT_USAGE;
    return OPTIONS_PROCEED;
}

int parse_options(const command_syntax *syntax, int *argc, char **argv)
{
    return parse_more_options(syntax, &(option){0}, argc, argv);
}

int parse_more_options(const command_syntax *syntax, const option *more, int *argc, char **argv)
{
    char name[64];
    snprintf(name, sizeof name, syntax->command != NULL ? "%s %s" : "%s", program_name(), syntax->command);

    int operands = 0;
    bool options_ended = false;
    for (int i = 1; i < *argc; i++) {
        char *word = argv[i];
        if (options_ended || !is_option(word)) {
            argv[++operands] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            return print_help(syntax, more, name);
        } else if (strcmp(word, "--version") == 0) {
            return print_version();
        } else {
            const char *value = NULL;
            const option *o = find_option(&value, syntax, more, word);
            if (o == NULL && is_signed_expression(word)) {
                argv[++operands] = word;
                continue;
            }
            if (o == NULL)
                return usage_error("unknown option '%s'; see '%s --help'", word, name);
            if (o->flag == NULL && value == NULL && i + 1 < *argc) {
                value = argv[++i];
                if (!may_be_value(syntax, more, value))
                    return usage_error("%s needs a value, not the option '%s'", o->name, value);
            }
            const int status = set_option(o, value);
            if (status != OPTIONS_PROCEED)
                return status;
        }
    }
    if (operands < syntax->fewest)
        return usage_error("missing operand; the usage is '%s %s'", name, syntax->operands);
    if (operands > syntax->most)
        return usage_error("unexpected operand '%s'; see '%s --help'", argv[syntax->most + 1], name);
    argv[operands + 1] = NULL;
    *argc = operands + 1;
    return OPTIONS_PROCEED;
}
