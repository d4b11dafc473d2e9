/* A libFuzzer target for the parser of triprime calc, and for its bounds. The first byte picks the base. */
#include "../../tools/triprime/calc/bounds.h"
#include "../../tools/triprime/calc/evaluate.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* What was foreseen with nothing computed must hold for the result. So little memory keeps every step quick. */
static bool compute(expression *e)
{
    static evaluation how = {.memory = 1024, .output_base = 16};
    if (how.ctx == NULL && tri_ctx_new(&how.ctx) != TRI_OK)
        abort();
    for (size_t i = 0; i < e->count; i++) {
        if (e->steps[i].kind == STEP_FILE)
            set_known(&e->steps[i]);
    }
    if (!survey(e, &how, 0))
        return false;
    const step *last = &e->steps[e->count - 1];
    const bounds foreseen = last->bounds;
    if (!evaluate(e, &how))
        return false;
    const bounds found = bounds_of(&last->value);
    if (found.high < foreseen.low || found.low > foreseen.high || foreseen.sign * tri_int_sign(&last->value) < 0)
        abort();
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size-- == 0)
        return 0;
    const unsigned base = data[0] >= 2 && data[0] <= 36 ? data[0] : 10;
    expression e;
    const bool computed = parse_expression(&e, (const char *)data + 1, size, base) && compute(&e);
    if (computed != (e.cause[0] == '\0') || e.place > size)
        abort();
    expression_clear(&e);
    return 0;
}
