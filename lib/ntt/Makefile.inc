# Primes, twiddles and the order of passes
libinternal_la_SOURCES += \
	lib/ntt/tree/primes.c \
	lib/ntt/tree/primes.h \
	lib/ntt/tree/tree.c \
	lib/ntt/tree/tree.h

# One convolution, from sources to a sink
libinternal_la_SOURCES += \
	lib/ntt/engine/convolve.c \
	lib/ntt/engine/convolve.h \
	lib/ntt/engine/plan.h \
	lib/ntt/engine/direct.c \
	lib/ntt/engine/layouts.h \
	lib/ntt/engine/matrix.c \
	lib/ntt/engine/phases.c \
	lib/ntt/engine/phases.h \
	lib/ntt/engine/sums.c \
	lib/ntt/engine/sums.h \
	lib/ntt/engine/sweep.c \
	lib/ntt/engine/sweep.h

# The same on disk
libinternal_la_SOURCES += \
	lib/ntt/engine/disk/passes.c \
	lib/ntt/engine/disk/passes.h \
	lib/ntt/engine/disk/shape.c \
	lib/ntt/engine/disk/shape.h \
	lib/ntt/engine/disk/tiles.c \
	lib/ntt/engine/disk/tiles.h

# The public convolutions
libinternal_la_SOURCES += \
	lib/ntt/sequence/basis.c \
	lib/ntt/sequence/blocks.c \
	lib/ntt/sequence/own_prime.c \
	lib/ntt/sequence/pieces.c \
	lib/ntt/sequence/results.c \
	lib/ntt/sequence/schoolbook.c \
	lib/ntt/sequence/sequence.c \
	lib/ntt/sequence/sequence.h

# The public transforms
libinternal_la_SOURCES += \
	lib/ntt/transform/pointwise.c \
	lib/ntt/transform/strips.c \
	lib/ntt/transform/tables.c \
	lib/ntt/transform/tables.h
