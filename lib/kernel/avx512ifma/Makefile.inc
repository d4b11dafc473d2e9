noinst_LTLIBRARIES += libavx512ifma.la
libinternal_la_LIBADD += libavx512ifma.la
libavx512ifma_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libavx512ifma_la_CFLAGS = $(AM_CFLAGS) $(AVX512IFMA_CFLAGS)
libavx512ifma_la_SOURCES =

# Small products
libavx512ifma_la_SOURCES += lib/kernel/avx512ifma/columns.h lib/kernel/avx512ifma/digits.h lib/kernel/avx512ifma/limbs.c \
	lib/kernel/avx512ifma/pairs.c

# Montgomery's forms
libavx512ifma_la_SOURCES += lib/kernel/avx512ifma/forms.c lib/kernel/avx512ifma/forms.h lib/kernel/avx512ifma/halves.h \
	lib/kernel/avx512ifma/paired_forms.c

# Convolutions of words
libavx512ifma_la_SOURCES += lib/kernel/avx512ifma/sequence.c

# Number-theoretic transforms
libavx512ifma_la_SOURCES += lib/kernel/avx512ifma/ntt.c \
	lib/kernel/avx512ifma/ntt_field.h lib/kernel/avx512ifma/ntt_leaves.h lib/kernel/avx512ifma/ntt_digits.h
