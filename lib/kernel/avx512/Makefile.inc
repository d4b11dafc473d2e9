noinst_LTLIBRARIES += libavx512.la
libinternal_la_LIBADD += libavx512.la
libavx512_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
libavx512_la_SOURCES =

# Small products

# Checked products
libavx512_la_SOURCES += lib/kernel/avx512/residue.c

# Number-theoretic transforms

# Walsh and wavelet transforms
