/* A program written against version 0.1.0. It uses every function, type, field, enumerator and macro of that version's
 * headers, and needs nothing but them. It stands for users' programs, so it is never changed: if it stops building or
 * passing, the fault is in the library. */
#ifndef TESTS_RELEASE_RELEASE_H
#define TESTS_RELEASE_RELEASE_H

#include <string.h>
#include <triprime.h>

/* A failed expectation is printed with its place and counted, and the program goes on. */
void expect_at(bool holds, const char *text, const char *file, int line);
#define EXPECT(condition) expect_at((condition), #condition, __FILE__, __LINE__)
#define OK(call) EXPECT((call) == TRI_OK)

/* Whether `array` starts with the values that follow, bit for bit. */
#define HOLDS(type, array, ...) same_bytes((array), (const type[]){__VA_ARGS__}, sizeof((const type[]){__VA_ARGS__}))
bool same_bytes(const void *a, const void *b, size_t count);

void use_core(void);
void use_integers(tri_ctx *ctx);
void use_modular(tri_ctx *ctx);
void use_walsh(tri_ctx *ctx);
void use_wavelets(tri_ctx *ctx);

#endif
