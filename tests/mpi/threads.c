/* The suite with threads for ranks, which needs no MPI, and the sums for clusters too large to have here. */
#include "../../tools/mpi/share.h"
#include "mpi/group.h"
#include "mpi/shape.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

const int group_count = MOST_RANKS;
const bool group_is_quick = true;

typedef struct {
    tri_ranks ranks;
    rank_body *body;
    const void *argument;
    int result;

    /* What the others read between two barriers. */
    const int64_t *values;
    const uint64_t *out;
    const int *counts, *starts;
} member;

static member members[MOST_RANKS];
static unsigned size;
static pthread_barrier_t barrier;

static bool maximum(void *user, int64_t *values, int count)
{
    member *self = user;
    int64_t own[16];
    expect((size_t)count <= COUNT_OF(own), "too many values");
    self->values = memcpy(own, values, (size_t)count * sizeof *own);
    pthread_barrier_wait(&barrier);
    for (const member *other = members; other < members + size; other++) {
        expect(other->values != NULL, "the ranks are out of step");
        for (int i = 0; i < count; i++)
            values[i] = other->values[i] > values[i] ? other->values[i] : values[i];
    }
    pthread_barrier_wait(&barrier);
    self->values = NULL;
    return true;
}

static bool exchange(void *user, const uint64_t *out, const int *out_counts, uint64_t *in, const int *in_counts,
                     const int *starts)
{
    member *self = user;
    const unsigned rank = self->ranks.rank;
    self->out = out;
    self->counts = out_counts;
    self->starts = starts;
    pthread_barrier_wait(&barrier);
    for (unsigned k = 0; k < size; k++) {
        const member *other = &members[k];
        expect(other->counts != NULL && other->counts[rank] == in_counts[k], "the ranks' counts differ");
        memcpy(in + starts[k], other->out + other->starts[rank], (size_t)in_counts[k] * sizeof *in);
    }
    pthread_barrier_wait(&barrier);
    self->counts = NULL;
    return true;
}

unsigned group_join(int index)
{
    return size = (unsigned)index + 1;
}

static void *run_member(void *argument)
{
    member *self = argument;
    self->result = self->body(&self->ranks, self->argument);
    return NULL;
}

int group_run(rank_body *body, const void *argument)
{
    pthread_t threads[MOST_RANKS];
    const unsigned count = size;
    expect(pthread_barrier_init(&barrier, NULL, count) == 0, "no barrier");
    for (unsigned i = 0; i < count; i++) {
        members[i] = (member){{i, count, maximum, exchange, &members[i], 0}, body, .argument = argument};
        expect(pthread_create(&threads[i], NULL, run_member, &members[i]) == 0, "no thread");
    }
    for (unsigned i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&barrier);
    return members[0].result;
}

START_TEST(slices_cover_a_number)
{
    for (unsigned ranks = 1; ranks < 12; ranks++) {
        const size_t n = _i < 30 ? (size_t)_i : SIZE_MAX - (size_t)_i;
        size_t end = 0;
        for (unsigned rank = 0; rank <= ranks; rank++) {
            const tri_slice slice = tri_ranks_slice(n, rank, ranks);
            expect(slice.first == end && slice.count == (rank < ranks ? n / ranks + (rank < n % ranks) : 0), "slice");
            end += slice.count;
        }
        expect(end == n, "the slices do not cover %zu limbs", n);
    }
    ck_assert_uint_eq(tri_ranks_slice(5, 0, 0).count, 0);
}

/* Up to the limits, every index of an exchange fits an int. On up to 256 ranks, shares are even and panels small. */
START_TEST(largest_shapes)
{
    for (size_t n = TRI_MAX_LIMBS / 2; n > TRI_MAX_LIMBS / 32; n -= n / 7) {
        for (unsigned ranks = 2; ranks <= TRI_MAX_RANKS; ranks = ranks % 3 ? ranks / 2 * 3 : ranks / 3 * 4) {
            const tri_ranks_shape s = tri_ranks_shape_of(n, n, ranks, SIZE_MAX);
            expect(s.piece * ranks <= INT_MAX && s.piece % 64 == 0 && s.piece > 0, "piece %zu", s.piece);
            expect(s.rows * s.panels * s.tile_limbs >= 2 * n && s.length <= (size_t)1 << 35, "length");
            expect(ranks > 256 || (s.rows >= 4 * (size_t)ranks && s.panels >= 16 * (size_t)ranks),
                   "%zu limbs on %u ranks have %zu rows and %zu panels", n, ranks, s.rows, s.panels);
        }
    }
}

/* A shape rests on the tuning of products in memory. If that changes these, raise PROTOCOL in lib/mpi/product.c, and
 * revise the model in doc/mpi.md. */
START_TEST(shapes_of_this_protocol)
{
    static const struct {
        size_t n, columns, panels;
        unsigned ranks, width;
    } known[] = {{20000000, 1 << 18, 256, 2, 61},
                 {TRI_MAX_LIMBS / 2, 1 << 20, 256, 16, 56},
                 {TRI_MAX_LIMBS / 2, 1 << 22, 4096, 256, 56}};
    const tri_ranks_shape s = tri_ranks_shape_of(known[_i].n, known[_i].n, known[_i].ranks, SIZE_MAX);
    ck_assert_uint_eq(s.columns, known[_i].columns);
    ck_assert_uint_eq(s.panels, known[_i].panels);
    ck_assert_uint_eq(s.width, known[_i].width);
}

/* Ranks that may run anywhere divide the CPUs evenly, and leave fewer than one each unused. */
START_TEST(shares_of_a_large_host)
{
    enum { CPUS = 384 };
    int64_t allowed[CPUS], users[CPUS];
    for (int64_t ranks = 1; ranks <= CPUS; ranks++) {
        for (size_t i = 0; i < CPUS; i++) {
            allowed[i] = i < (size_t)CPUS >> _i;
            users[i] = allowed[i] * ranks;
        }
        expect(share_of_cpus(allowed, users, CPUS) == (CPUS >> _i) / ranks, "the share of one of %d ranks", (int)ranks);
    }
}

START_TEST(incomplete_tables)
{
    const tri_ranks tables[] = {{2, 2, maximum, exchange, NULL, 0},
                                {0, 0, maximum, exchange, NULL, 0},
                                {0, 2, NULL, exchange, NULL, 0},
                                {0, 2, maximum, NULL, NULL, 0}};
    for (size_t i = 0; i <= COUNT_OF(tables); i++)
        ck_assert_int_eq(tri_ranks_mul(NULL, i < COUNT_OF(tables) ? &tables[i] : NULL, NULL, NULL, 0, NULL, 0),
                         TRI_ERR_ARGUMENT);
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("ranks");
    add_products(suite);
    add_failures(suite);
    TCase *tcase = test_case(suite, "shapes");
    tcase_add_loop_test(tcase, slices_cover_a_number, 0, 32);
    tcase_add_test(tcase, largest_shapes);
    tcase_add_loop_test(tcase, shapes_of_this_protocol, 0, 3);
    tcase_add_loop_test(tcase, shares_of_a_large_host, 0, 3);
    tcase_add_test(tcase, incomplete_tables);
    return suite;
}
