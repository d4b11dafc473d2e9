# The engine
libinternal_la_SOURCES += \
	lib/ntt/convolve.c lib/ntt/convolve.h \
	lib/ntt/direct.c lib/ntt/layouts.h lib/ntt/matrix.c \
	lib/ntt/primes.c lib/ntt/primes.h \
	lib/ntt/transform.c lib/ntt/transform.h
