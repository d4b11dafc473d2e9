/* Loops of operations on one and two limbs, as a library for clients.py to load with and without the accelerator. */
#include <gmp.h>
#include <time.h>

enum { REPEATS = 4000 };

static mpz_t one, two, modulus, r, s;

__attribute__((constructor)) static void start(void)
{
    mpz_init_set_str(one, "6364136223846793005", 10);
    mpz_init_set_str(two, "47026247687942121848144207491837523525", 10);
    mpz_init_set_str(modulus, "85070591730234615865843651857942052727", 10);
    mpz_inits(r, s, NULL);
}

static void products(void)
{
    mpz_mul(r, one, one);
    mpz_mul(r, two, one);
    mpz_mul(r, two, modulus);
}

/* A step of a linear congruential generator, and one of Euclid's algorithm. */
static void mixed(void)
{
    mpz_mul(r, two, one);
    mpz_add(r, r, one);
    mpz_mod(two, r, modulus);
    mpz_sub(r, modulus, two);
    mpz_tdiv_qr(r, s, r, one);
}

long loop_nanoseconds(int is_mixed);

long loop_nanoseconds(int is_mixed)
{
    struct timespec begin, end;
    clock_gettime(CLOCK_MONOTONIC, &begin);
    for (int i = 0; i < REPEATS; i++)
        (is_mixed ? mixed : products)();
    clock_gettime(CLOCK_MONOTONIC, &end);
    return 1000000000 * (end.tv_sec - begin.tv_sec) + end.tv_nsec - begin.tv_nsec;
}
