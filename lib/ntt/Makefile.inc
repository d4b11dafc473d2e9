# The engine
libinternal_la_SOURCES += \
	lib/ntt/convolve.c lib/ntt/convolve.h \
	lib/ntt/direct.c lib/ntt/layouts.h lib/ntt/matrix.c \
	lib/ntt/primes.c lib/ntt/primes.h \
	lib/ntt/transform.c lib/ntt/transform.h

# Plans
libinternal_la_SOURCES += lib/ntt/plan.c lib/ntt/plan.h lib/ntt/pointwise.c lib/ntt/strips.c

# Convolutions of words
libinternal_la_SOURCES += lib/ntt/basis.c lib/ntt/own_prime.c lib/ntt/pieces.c lib/ntt/results.c \
	lib/ntt/schoolbook.c lib/ntt/sequence.c lib/ntt/sequence.h
