bin_PROGRAMS += triprime-bench
triprime_bench_CPPFLAGS = $(AM_CPPFLAGS) $(FLINT_CFLAGS) $(GSL_CFLAGS)
triprime_bench_LDADD = libpi.la $(TOOL_LIBS) $(FLINT_LIBS) $(GSL_LIBS) -lgmp -lm $(DL_LIBS)
triprime_bench_SOURCES = tools/bench/main.c tools/bench/bench.h tools/bench/race.c tools/bench/table.c
triprime_bench_SOURCES += tools/bench/require.c tools/bench/baseline.c tools/bench/baseline.h

# Products
triprime_bench_SOURCES += tools/bench/product.c tools/bench/product.h \
	tools/bench/products/bands.c tools/bench/products/chart.c tools/bench/products/chart.h \
	tools/bench/products/disk.c tools/bench/products/first.c tools/bench/products/memory.c tools/bench/products/shapes.c \
	tools/bench/products/threads.c

# Division, roots and text
triprime_bench_SOURCES += tools/bench/integers/integers.c tools/bench/integers/integers.h tools/bench/serial.c

# Higher roots, counting and bits
triprime_bench_SOURCES += tools/bench/integers/functions.c

# Modular powers, primes and prepared divisors
triprime_bench_SOURCES += tools/bench/integers/modular.c

# Gcds and sums of products
triprime_bench_SOURCES += tools/bench/integers/gcd.c

# Short operands
triprime_bench_SOURCES += tools/bench/short/operations.c tools/bench/short/operations.h tools/bench/short/short.c

# Pi
triprime_bench_SOURCES += tools/bench/pi/disk.c tools/bench/pi/pi.c tools/bench/pi/pi.h tools/bench/pi/runs.c

# Convolutions
triprime_bench_SOURCES += tools/bench/convolve.c

# Walsh and wavelet transforms
triprime_bench_SOURCES += tools/bench/walsh.c tools/bench/wavelet.c
