/* A parser by recursive descent. Chains that bind to the left are loops, so only nesting takes stack.
 *
 *     shift   = sum {("<<" | ">>") sum}
 *     sum     = product {("+" | "-") product}
 *     product = signed {("*" | "/" | "%") signed}
 *     signed  = ("+" | "-") signed | atom {"!"} [("^" | "**") signed]
 *     atom    = number | "@" file | "(" shift ")" | name "(" shift {"," shift} ")"
 */
#include "operations.h"
#include "words.h"

#include <ctype.h>
#include <string.h>

typedef enum { SHIFT, SUM, PRODUCT, SIGNED } level;

static const struct {
    level level;
    step_kind kind;
} infixes[] = {{SHIFT, STEP_SHIFT_LEFT}, {SHIFT, STEP_SHIFT_RIGHT}, {SUM, STEP_ADD},       {SUM, STEP_SUBTRACT},
               {PRODUCT, STEP_MULTIPLY}, {PRODUCT, STEP_DIVIDE},    {PRODUCT, STEP_MODULO}};
enum { INFIX_COUNT = sizeof infixes / sizeof infixes[0] };

static bool parse(parser *p, level at);

/* Moves to the next symbol, and past it if it is this one. */
static bool take(parser *p, const char *symbol)
{
    p->at = past_spaces(p, p->at);
    size_t n = 0;
    while (symbol[n] != '\0' && byte_at(p, p->at + n) == symbol[n])
        n++;
    p->at += symbol[n] == '\0' ? n : 0;
    return symbol[n] == '\0';
}

/* The step that holds the value of what was just parsed. */
static uint32_t latest(const parser *p)
{
    return (uint32_t)p->e->count - 1;
}

static bool append(const parser *p, step_kind kind, size_t place, uint32_t first, uint32_t second)
{
    return expression_append(p->e, (step){.kind = kind, .place = place, .operands = {first, second}});
}

static bool parse_nested(parser *p, level at, size_t place)
{
    if (p->nesting == MOST_NESTING)
        return expression_fail(p->e, place, "nested more than %d deep", MOST_NESTING);
    p->nesting++;
    const bool parsed = parse(p, at);
    p->nesting--;
    return parsed;
}

static bool take_closing(parser *p, size_t opening)
{
    if (take(p, ")"))
        return true;
    return p->at == p->length ? expression_fail(p->e, opening, "this '(' is not closed")
                              : unexpected(p, "an operator or ')'");
}

static bool parse_call(parser *p)
{
    const size_t length = word_length(p);
    step call = {.kind = STEP_ABS, .place = p->at};
    while (call.kind < STEP_KINDS && (strlen(operations[call.kind].name) != length ||
                                      memcmp(operations[call.kind].name, p->text + p->at, length) != 0))
        call.kind++;
    if (call.kind == STEP_KINDS)
        return expression_fail(p->e, p->at, "unknown name '%.*s'; 'triprime calc --help' lists the functions",
                               shown(length), p->text + p->at);
    const operation *op = &operations[call.kind];
    p->at += length;
    if (!take(p, "("))
        return unexpected(p, "'(' after a function's name");
    const size_t opening = p->at - 1;
    unsigned count = 0;
    for (bool more = byte_at(p, past_spaces(p, p->at)) != ')'; more; more = take(p, ",")) {
        if (!parse_nested(p, SHIFT, opening))
            return false;
        if (count < op->operands)
            call.operands[count] = latest(p);
        count++;
    }
    if (!take_closing(p, opening))
        return false;
    if (count != op->operands)
        return expression_fail(p->e, call.place, "%s takes %u argument%s, not %u", op->name, op->operands,
                               op->operands == 1 ? "" : "s", count);
    return expression_append(p->e, call);
}

static bool parse_atom(parser *p)
{
    const size_t place = p->at;
    if (take(p, "("))
        return parse_nested(p, SHIFT, place) && take_closing(p, place);
    if (byte_at(p, place) == '@')
        return take_file(p);
    if (is_number(p))
        return take_number(p);
    return isalpha(byte_at(p, place)) ? parse_call(p) : unexpected(p, "a number");
}

static bool parse_signed(parser *p)
{
    size_t place = past_spaces(p, p->at);
    if (take(p, "+"))
        return parse_nested(p, SIGNED, place);
    if (take(p, "-"))
        return parse_nested(p, SIGNED, place) && append(p, STEP_NEGATE, place, latest(p), 0);
    if (!parse_atom(p))
        return false;
    while (take(p, "!")) {
        if (!append(p, STEP_FACTORIAL, p->at - 1, latest(p), 0))
            return false;
    }
    place = p->at;
    const uint32_t base = latest(p);
    if (!take(p, "^") && !take(p, "**"))
        return true;
    return parse_nested(p, SIGNED, place) && append(p, STEP_POWER, place, base, latest(p));
}

static bool parse(parser *p, level at)
{
    if (at == SIGNED)
        return parse_signed(p);
    if (!parse(p, at + 1))
        return false;
    for (;;) {
        const size_t place = past_spaces(p, p->at);
        size_t i = 0;
        while (i < INFIX_COUNT && (infixes[i].level != at || !take(p, operations[infixes[i].kind].name)))
            i++;
        if (i == INFIX_COUNT)
            return true;
        const uint32_t left = latest(p);
        if (!parse(p, at + 1) || !append(p, infixes[i].kind, place, left, latest(p)))
            return false;
    }
}

bool parse_expression(expression *e, const char *text, size_t length, unsigned base)
{
    *e = (expression){0};
    parser p = {e, text, length, 0, base, 0};
    if (past_spaces(&p, 0) == length)
        return expression_fail(e, 0, "the expression is empty");
    if (!parse(&p, SHIFT))
        return false;
    if (take(&p, ")"))
        return expression_fail(e, p.at - 1, "this ')' closes nothing");
    return p.at == length || unexpected(&p, "an operator");
}
