# The interfaces, one header a family
libinternal_la_SOURCES += \
	lib/kernel/bounds.h \
	lib/kernel/forms.h \
	lib/kernel/kernel.h \
	lib/kernel/limbs.h \
	lib/kernel/lookahead.h \
	lib/kernel/mix.h \
	lib/kernel/ntt.h \
	lib/kernel/ntt_rows.h \
	lib/kernel/residue.h \
	lib/kernel/sequence.h \
	lib/kernel/walsh.h \
	lib/kernel/wavelet.h

# The bodies that the back ends include
libinternal_la_SOURCES += \
	lib/kernel/generic/residue.inc \
	lib/kernel/generic/schoolbook.inc \
	lib/kernel/generic/schoolbook_float.inc \
	lib/kernel/generic/sequence_loops.inc \
	lib/kernel/generic/sequence_short.inc \
	lib/kernel/generic/sequence_words.inc \
	lib/kernel/generic/wavelet.inc
libinternal_la_SOURCES += \
	lib/kernel/generic/ntt/float.inc \
	lib/kernel/generic/ntt/float_square.inc \
	lib/kernel/generic/ntt/forward.inc \
	lib/kernel/generic/ntt/integer.inc \
	lib/kernel/generic/ntt/inverse.inc \
	lib/kernel/generic/ntt/leaves.inc \
	lib/kernel/generic/ntt/numbers.inc \
	lib/kernel/generic/ntt/odd_passes.inc \
	lib/kernel/generic/ntt/pack.inc \
	lib/kernel/generic/ntt/passes.inc \
	lib/kernel/generic/ntt/row_passes.inc
libinternal_la_SOURCES += \
	lib/kernel/generic/walsh/butterflies.inc \
	lib/kernel/generic/walsh/f32.inc \
	lib/kernel/generic/walsh/f64.inc \
	lib/kernel/generic/walsh/i64.inc \
	lib/kernel/generic/walsh/pairs.inc \
	lib/kernel/generic/walsh/permutations.inc \
	lib/kernel/generic/walsh/pointwise.inc \
	lib/kernel/generic/walsh/real.inc \
	lib/kernel/generic/walsh/table.inc \
	lib/kernel/generic/walsh/vector.inc

# One convenience library an instruction set, each with its own flags
include lib/kernel/portable/Makefile.inc
if HAVE_AVX2
include lib/kernel/x86/Makefile.inc
include lib/kernel/avx2/Makefile.inc
endif
if HAVE_AVX512
include lib/kernel/avx512/Makefile.inc
endif
if HAVE_AVX512IFMA
include lib/kernel/avx512ifma/Makefile.inc
endif
if HAVE_NEON
include lib/kernel/neon/Makefile.inc
endif
