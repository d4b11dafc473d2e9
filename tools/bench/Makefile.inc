bin_PROGRAMS += triprime-bench
triprime_bench_CPPFLAGS = $(AM_CPPFLAGS) $(FLINT_CFLAGS) $(GSL_CFLAGS)
triprime_bench_LDADD = libtriprime.la $(FLINT_LIBS) $(GSL_LIBS) -lgmp -lm
triprime_bench_SOURCES = tools/bench/main.c tools/bench/bench.h tools/bench/race.c tools/bench/table.c

# Products

# Division, roots and text

# Pi

# Convolutions

# Walsh and wavelet transforms
