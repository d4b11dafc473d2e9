bin_PROGRAMS += triprime-bench
triprime_bench_CPPFLAGS = $(AM_CPPFLAGS) $(FLINT_CFLAGS) $(GSL_CFLAGS)
triprime_bench_LDADD = libpi.la $(TOOL_LIBS) $(FLINT_LIBS) $(GSL_LIBS) -lgmp -lm
triprime_bench_SOURCES = tools/bench/main.c tools/bench/bench.h tools/bench/race.c tools/bench/table.c
triprime_bench_SOURCES += tools/bench/require.c

# Products
triprime_bench_SOURCES += tools/bench/product.c tools/bench/product.h tools/bench/bands.c tools/bench/shapes.c \
	tools/bench/chart.c tools/bench/chart.h tools/bench/threads.c tools/bench/memory.c tools/bench/first.c

# Division, roots and text
triprime_bench_SOURCES += tools/bench/integers.c

# Pi
triprime_bench_SOURCES += tools/bench/pi.c

# Convolutions
triprime_bench_SOURCES += tools/bench/convolve.c

# Walsh and wavelet transforms
triprime_bench_SOURCES += tools/bench/walsh.c tools/bench/wavelet.c
