# One convenience library an instruction set, each with its own flags.
libinternal_la_SOURCES += lib/kernel/kernel.h
libinternal_la_SOURCES += lib/kernel/residue.h lib/kernel/residue_columns.h

include lib/kernel/portable/Makefile.inc
if HAVE_AVX2
include lib/kernel/avx2/Makefile.inc
endif
if HAVE_AVX512
include lib/kernel/avx512/Makefile.inc
endif
if HAVE_NEON
include lib/kernel/neon/Makefile.inc
endif
