/* One-line messages on standard error, safe for a terminal. */
#include "message.h"

#include "unicode.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A longer message loses its middle: the cause comes last. */
enum { LONGEST_MESSAGE = 1000, LONGEST_ESCAPE = 4, LONGEST_STATUS = 120 };

static const char *program = "triprime";
static atomic_size_t status_width;
static void (*diversion)(const char *text);

void set_program_name(const char *name)
{
    program = name;
}

const char *program_name(void)
{
    return program;
}

void divert_messages(void (*take)(const char *text))
{
    diversion = take;
}

void show_status_line(const char *text)
{
    const size_t width = strnlen(text, LONGEST_STATUS), old_width = atomic_exchange(&status_width, width);
    const size_t covered = width > old_width ? width : old_width;
    if (covered == 0)
        return;
    char line[LONGEST_STATUS + 2];
    memset(line, ' ', sizeof line);
    memcpy(line + 1, text, width);
    line[0] = line[covered + 1] = '\r';
    if (write(STDERR_FILENO, line, covered + 2) < 0)
        status_width = 0;
}

/* Writes at most LONGEST_ESCAPE bytes for each of the text's, and a terminator; returns where that is. */
static char *escape(char *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        const size_t size = utf8_decode(&code, (const unsigned char *)text + i, length - i);
        if (size > 0 && !is_control(code)) {
            memcpy(out, text + i, size);
            out += size;
            i += size;
        } else {
            out += sprintf(out, "\\x%02x", (unsigned char)text[i++]);
        }
    }
    *out = '\0';
    return out;
}

static void deliver(const char *text)
{
    if (diversion != NULL)
        diversion(text);
    else
        fprintf(stderr, "%s: %s\n", program, text);
}

static void print(const char *format, va_list arguments)
{
    show_status_line("");
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0) {
        deliver(tri_status_text(TRI_ERR_MEMORY));
        return;
    }
    char line[LONGEST_MESSAGE * LONGEST_ESCAPE + sizeof "..."];
    const size_t length = strlen(text), half = LONGEST_MESSAGE / 2;
    if (length <= LONGEST_MESSAGE)
        escape(line, text, length);
    else
        escape(stpcpy(escape(line, text, half), "..."), text + length - half, half);
    deliver(line);
    free(text);
}

void notice(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print(format, arguments);
    va_end(arguments);
}

int failure(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print(format, arguments);
    va_end(arguments);
    return EXIT_FAILURE;
}

int usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print(format, arguments);
    va_end(arguments);
    return EXIT_USAGE;
}

int finish_standard_output(int status)
{
    if (fflush(stdout) != 0)
        return failure("standard output: %s", strerror(errno));
    return ferror(stdout) ? failure("standard output: a write failed") : status;
}
