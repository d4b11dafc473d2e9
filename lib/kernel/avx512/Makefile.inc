# The avx512ifma back end also runs those of these kernels that IFMA would not speed up.
noinst_LTLIBRARIES += libavx512.la
libinternal_la_LIBADD += libavx512.la
libavx512_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libavx512_la_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
libavx512_la_SOURCES =

# Small products
libavx512_la_SOURCES += lib/kernel/avx512/columns.h lib/kernel/avx512/digits.h lib/kernel/avx512/limbs.c

# Checked products, and convolutions of words
libavx512_la_SOURCES += lib/kernel/avx512/residue.c lib/kernel/avx512/sequence.c lib/kernel/avx512/sequence_lanes.h

# Number-theoretic transforms
libavx512_la_SOURCES += lib/kernel/avx512/ntt.c lib/kernel/avx512/ntt_pack.h lib/kernel/avx512/ntt_square.h \
	lib/kernel/avx512/ntt_vector.h

# Walsh and wavelet transforms
libavx512_la_SOURCES += \
	lib/kernel/avx512/lanes.h \
	lib/kernel/avx512/walsh_f32.c \
	lib/kernel/avx512/walsh_f64.c \
	lib/kernel/avx512/walsh_i64.c \
	lib/kernel/avx512/wavelet.c
