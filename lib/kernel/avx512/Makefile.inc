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
libavx512_la_SOURCES += \
	lib/kernel/avx512/lanes.h \
	lib/kernel/avx512/walsh_f32.c \
	lib/kernel/avx512/walsh_f64.c \
	lib/kernel/avx512/walsh_i64.c \
	lib/kernel/avx512/wavelet.c
