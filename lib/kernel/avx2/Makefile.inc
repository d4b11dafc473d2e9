noinst_LTLIBRARIES += libavx2.la
libinternal_la_LIBADD += libavx2.la
libavx2_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libavx2_la_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
libavx2_la_SOURCES =

# Small products
libavx2_la_SOURCES += lib/kernel/avx2/digits.h lib/kernel/avx2/limbs.c

# Checked products, and convolutions of words
libavx2_la_SOURCES += lib/kernel/avx2/residue.c lib/kernel/avx2/sequence.c

# Number-theoretic transforms
libavx2_la_SOURCES += lib/kernel/avx2/ntt.c lib/kernel/avx2/ntt_pack.h

# Walsh and wavelet transforms
libavx2_la_SOURCES += \
	lib/kernel/avx2/lanes.h \
	lib/kernel/avx2/walsh_f32.c \
	lib/kernel/avx2/walsh_f64.c \
	lib/kernel/avx2/walsh_i64.c \
	lib/kernel/avx2/wavelet.c
