# One convenience library an instruction set, each with its own flags.
libinternal_la_SOURCES += lib/kernel/kernel.h
libinternal_la_SOURCES += lib/kernel/residue.h lib/kernel/residue_columns.h
libinternal_la_SOURCES += lib/kernel/lookahead.h lib/kernel/ntt.h lib/kernel/ntt_float.h lib/kernel/ntt_integer.h lib/kernel/ntt_pack.h \
	lib/kernel/ntt_passes.h
libinternal_la_SOURCES += lib/kernel/ntt_rows.h lib/kernel/ntt_row_passes.h lib/kernel/ntt_odd_passes.h
libinternal_la_SOURCES += lib/kernel/sequence.h lib/kernel/sequence_short.h lib/kernel/sequence_loops.h \
	lib/kernel/sequence_words.h

libinternal_la_SOURCES += lib/kernel/limbs.h lib/kernel/schoolbook.h

include lib/kernel/portable/Makefile.inc
if HAVE_AVX2
include lib/kernel/x86/Makefile.inc
include lib/kernel/avx2/Makefile.inc
endif
if HAVE_AVX512
include lib/kernel/avx512/Makefile.inc
endif
if HAVE_NEON
include lib/kernel/neon/Makefile.inc
endif

# The source of the Walsh and wavelet kernels
libinternal_la_SOURCES += \
	lib/kernel/walsh.h \
	lib/kernel/walsh/butterflies.h \
	lib/kernel/walsh/f32.h \
	lib/kernel/walsh/f64.h \
	lib/kernel/walsh/i64.h \
	lib/kernel/walsh/pairs.h \
	lib/kernel/walsh/permutations.h \
	lib/kernel/walsh/pointwise.h \
	lib/kernel/walsh/real.h \
	lib/kernel/walsh/table.h \
	lib/kernel/walsh/vector.h \
	lib/kernel/wavelet.h \
	lib/kernel/wavelet/filters.h
