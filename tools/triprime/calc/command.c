/* triprime calc: the expression's text, its files, and the report of a fault. */
#include "../../cli/budget.h"
#include "../../cli/calculation.h"
#include "../../reader/number.h"
#include "../commands.h"
#include "evaluate.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *text;
    size_t length;
    bool piped;
    number_format format;
} source;

/* A column counts characters. The line is named only past the first. */
static void report_fault(const expression *e, const char *text)
{
    size_t line = 1, column = 1;
    for (size_t i = 0; i < e->place; i++) {
        line += text[i] == '\n';
        column = text[i] == '\n' ? 1 : column + ((text[i] & 0xc0) != 0x80);
    }
    if (line > 1)
        failure("line %zu, column %zu: %s", line, column, e->cause);
    else
        failure("column %zu: %s", column, e->cause);
}

static bool check_file(expression *e, const step *s, bool piped)
{
    if (strcmp(s->word, "-") == 0)
        return !piped || expression_fail(e, s->place, "standard input holds the expression, so '@-' has no number");
    if (access(s->word, R_OK) == 0)
        return true;
    const int error = errno;
    const char *sign = strpbrk(s->word + 1, "-/");
    const bool hint = sign != NULL && (error == ENOTDIR || strspn(sign + 1, "0123456789") > 0);
    return expression_fail(e, s->place, "%.120s: %s%s", s->word, strerror(error),
                           hint ? "; an operator '-' or '/' after a name needs a space before it" : "");
}

typedef struct {
    step *step;
} file_use;

static int by_name(const void *a, const void *b)
{
    return strcmp(((const file_use *)a)->step->word, ((const file_use *)b)->step->word);
}

/* A file that is named twice is read once, since it may be a pipe. The reader reports its own faults. */
static bool read_files(calculation *c, file_use *uses, size_t count, const number_format *format)
{
    qsort(uses, count, sizeof *uses, by_name);
    for (size_t i = 0; i < count; i++) {
        step *s = uses[i].step;
        calculation_phase(c, "reading", 2);
        const bool again = i > 0 && by_name(&uses[i - 1], &uses[i]) == 0;
        if (again ? !calculation_succeeded(c, tri_int_set(c->ctx, &s->value, &uses[i - 1].step->value))
                  : !read_number_file(c->ctx, &s->value, s->word, format))
            return false;
        set_known(s);
    }
    return true;
}

static bool load_files(calculation *c, expression *e, const source *from)
{
    file_use *uses = malloc(e->count * sizeof *uses);
    if (uses == NULL)
        return calculation_succeeded(c, TRI_ERR_MEMORY);
    size_t count = 0;
    bool loaded = true;
    for (size_t i = 0; i < e->count && loaded; i++) {
        if (e->steps[i].kind == STEP_FILE) {
            uses[count++].step = &e->steps[i];
            loaded = check_file(e, &e->steps[i], from->piped);
        }
    }
    loaded = loaded && read_files(c, uses, count, &from->format);
    free(uses);
    return loaded;
}

static void on_step(void *user, const char *phase, double seconds)
{
    calculation *c = user;
    calculation_phase(c, phase, 0);
    c->phase_seconds = seconds;
    progress_show(&c->bar, phase, 0);
}

/* A failure with no cause in `e` has been reported. */
static bool calculate(calculation *c, expression *e, const source *from, const settings *chosen)
{
    const evaluation how = {c->ctx, (double)work_memory(), c->base, c->bar.visible ? on_step : NULL, c};
    if (!survey(e, &how, INSTANT_SECONDS) || !load_files(c, e, from) || !survey(e, &how, INSTANT_SECONDS))
        return false;
    /* By now the least size of a file is known, and the disk can be asked for it. */
    if (c->out.fd < 0 && !output_open(&c->out, chosen->path, (uint64_t)least_text_bytes(e, c->base)))
        return false;
    return evaluate(e, &how) && calculation_write(c, &e->steps[e->count - 1].value);
}

static bool run(const settings *chosen, const source *from)
{
    expression e;
    bool done =
        parse_expression(&e, from->text, from->length, from->format.base != 0 ? (unsigned)from->format.base : 10);
    if (done) {
        calculation c;
        done = calculation_open(&c, chosen) && calculate(&c, &e, from, chosen);
        calculation_close(&c);
    }
    if (!done && e.cause[0] != '\0')
        report_fault(&e, from->text);
    expression_clear(&e);
    return done;
}

int calc_command(int argc, char **argv)
{
    settings chosen;
    source from = {0};
    const option options[] = {input_base_option(&from.format), max_input_option(&from.format), {0}};
    const char *summary =
        "Compute an integer, such as '2^127 - 1'. A lone - reads the expression from standard input.\n"
        "Operators, tightest first: ! then ^ or ** then signs, * / % (floored), + - and << >>.\n"
        "Functions: sqrt(x), root(x, k), gcd(a, b), lcm(a, b), powmod(a, e, m), invmod(a, m),\n"
        "binomial(n, k), fib(n), isprime(x), abs(x), digits(x), bits(x).\n"
        "Numbers: 255, 0xff, 1_000, and @FILE for the number in a file.";
    const int status =
        parse_settings(&chosen, &(command_syntax){"calc", "EXPRESSION", summary, options, 1, INT_MAX}, &argc, argv);
    if (status != OPTIONS_PROCEED)
        return status;
    if (argc > 2)
        return usage_error("unexpected operand '%s'; put the whole expression in quotes, as in '2 * 3'", argv[2]);
    char *input = NULL;
    from.piped = strcmp(argv[1], "-") == 0;
    from.length = strlen(argv[1]);
    if (from.piped && !read_input_text(&input, &from.length, &from.format))
        return EXIT_FAILURE;
    from.text = from.piped ? input : argv[1];
    if (from.length >= 3 && memcmp(from.text, "\xef\xbb\xbf", 3) == 0) {
        from.text += 3;
        from.length -= 3;
    }
    const bool done = run(&chosen, &from);
    free(input);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
