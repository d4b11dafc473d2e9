/* From the residues of a product's coefficients to its limbs. A back end includes this after
 * kernel/generic/ntt/passes.inc, and adds to its vocabulary:
 *
 *     integers               LANES integers of 64 bits, on which C's operators work
 *     top_bits               bit i of the result is the top bit of lane i
 *     lanes_up               a vec moved up one lane, with the top lane of another moved in
 *     dot                    a centred residue plus two or three products with twiddles, for `reduce` or `place`
 *     SPLIT, halves, place   a digit plus three products of digits, added to an integer low + high * 2^SPLIT
 *     unpack, pack           as in the table; and its opposite, where `limbs` may be `words`
 *
 * With p0 * p1 = low + high * 2^width, coefficient i puts v0 + p0 * v1 + low * v2 at its own place, and high * v2 at
 * the next. The primes' form makes both factors short, so the total at a place has about 100 bits, and overlaps only
 * its neighbour's. */
#ifndef TRI_KERNEL_GENERIC_NTT_NUMBERS_INC
#define TRI_KERNEL_GENERIC_NTT_NUMBERS_INC

#include <string.h>

static void find_digits(const tri_garner_steps *steps, uint64_t *const *digits, size_t count, tri_lookahead *ahead)
{
    const field f0 = field_of(steps->fields[0]), f1 = field_of(steps->fields[1]), f2 = field_of(steps->fields[2]);
    const tri_twiddle(*by)[3] = steps->factors;
    const twiddle for_first = splat_twiddle(by[0][0]),
                  for_second[] = {splat_twiddle(by[1][0]), splat_twiddle(by[1][1])};
    const twiddle for_third[] = {splat_twiddle(by[2][0]), splat_twiddle(by[2][1]), splat_twiddle(by[2][2])};
    const vec lift = from_integers(splat(steps->lift + TRI_TOP_SLACK));
    uint64_t *first = digits[0], *second = digits[1], *third = digits[2];
    for (size_t i = 0; i < count; i += LANES) {
        const vec v0 = mul(&f0, load(first + i), for_first);
        store(first + i, v0);
        store(second + i, dot(&f1, NULL, (const vec[]){load(second + i), v0}, for_second, 2));
    }
    tri_lookahead fetched = *ahead;
    for (size_t i = 0; i < count; i += LANES) {
        tri_fetch_line(&fetched);
        const vec terms[] = {load(third + i), load(first + i), load(second + i)};
        store(third + i, canonical(&f2, reduce(&f2, dot(&f2, &lift, terms, for_third, 3))));
    }
    *ahead = fetched;
}

TRI_INLINE integers integers_of(vec x)
{
    integers same;
    memcpy(&same, &x, sizeof same);
    return same;
}

TRI_INLINE vec vec_of(integers x)
{
    vec same;
    memcpy(&same, &x, sizeof same);
    return same;
}

/* Adds one to the lanes that a carry reaches, from the masks of those that make one and of those that pass one on. */
TRI_INLINE integers ripple_through(unsigned *ripple, integers x, unsigned makes, unsigned passes)
{
    static const uint64_t lane_numbers[TRI_MAX_LEAF] = {0, 1, 2, 3, 4, 5, 6, 7};
    const unsigned rippled = 2 * makes + passes + *ripple;
    *ripple = rippled >> LANES;
    return x + (integers_of(splat(rippled ^ passes)) >> integers_of(load(lane_numbers)) & 1);
}

/* Each place borrows from the next, to keep its total positive. Returns what passes the last word. */
TRI_INLINE tri_u128 add_at_places(const tri_places *places, uint64_t *to, uint64_t *const *digits, size_t count,
                                  unsigned width)
{
    const uint64_t full = UINT64_MAX >> (64 - width), loan = UINT64_C(1) << (TRI_PLACE_LOAN_BITS - width);
    const uint64_t low = (uint64_t)places->third & full, high = (uint64_t)(places->third >> width);
    const uint64_t below_split = (UINT64_C(1) << SPLIT) - 1;
    const tri_u128 constant = (tri_u128)loan * full + places->addend - TRI_TOP_SLACK * (low + high);
    const halves start = {splat(((uint64_t)constant & below_split) + ((uint64_t)TRI_PLACE_ROOM << SPLIT)),
                          splat((uint64_t)(constant >> SPLIT) - TRI_PLACE_ROOM)};
    const vec factors[] = {from_integers(splat(places->second)), from_integers(splat(low)), from_integers(splat(high))};
    const integers gap = integers_of(splat(64 - width)), down = integers_of(splat(width - SPLIT));
    const uint64_t *first = digits[0], *second = digits[1], *third = digits[2];

    vec last_top = from_integers(splat(TRI_TOP_SLACK)), last_excess = splat(loan);
    unsigned ripple = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const vec top = load(third + i);
        const halves total =
            place(start, load(first + i), (const vec[]){load(second + i), top, lanes_up(top, last_top)}, factors);
        const integers upper = integers_of(total.high) + (integers_of(total.low) >> SPLIT);
        const integers word = (integers_of(total.low) & below_split) | upper << SPLIT;
        const vec excess = vec_of(width == 64 ? upper >> (64 - SPLIT) : upper >> down);
        integers sum = word + integers_of(lanes_up(excess, last_excess));
        /* An excess is far shorter than a word, so with random operands this sum hardly ever overflows. */
        const unsigned makes = top_bits(width == 64 ? word & ~sum : (word & ~sum) << gap);
        if (__builtin_expect((makes | ripple) != 0, 0))
            sum = ripple_through(&ripple, sum, makes, top_bits((sum & ~(sum + 1)) << gap));
        store(to + i, vec_of(sum & full));
        last_top = top;
        last_excess = excess;
    }
    uint64_t tops[LANES], excesses[LANES];
    store(tops, to_integers(last_top));
    store(excesses, last_excess);
    return (tri_u128)high * tops[LANES - 1] + excesses[LANES - 1] + ripple - loan - TRI_TOP_SLACK * high;
}

static tri_u128 assemble(const tri_places *places, tri_limb *limbs, uint64_t *const *digits, size_t count)
{
    if (places->width == 64)
        return add_at_places(places, limbs, digits, count, 64);
    const tri_u128 rest = add_at_places(places, digits[0], digits, count, places->width);
    pack(limbs, digits[0], count, places->width);
    return rest;
}

#define TRI_NTT_TABLE                                                                                                  \
    {                                                                                                                  \
        TRI_NTT_PASSES, .unpack = unpack, .find_digits = find_digits, .assemble = assemble                             \
    }

#endif
