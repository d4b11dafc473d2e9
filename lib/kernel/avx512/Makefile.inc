noinst_LTLIBRARIES += libavx512.la
libinternal_la_LIBADD += libavx512.la
libavx512_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
libavx512_la_SOURCES =

# Small products

# Number-theoretic transforms

# Walsh and wavelet transforms
