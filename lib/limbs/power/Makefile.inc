# Factorials, binomials and Fibonacci numbers
libinternal_la_SOURCES += \
	lib/limbs/power/binomial.c \
	lib/limbs/power/counting.h \
	lib/limbs/power/factorial.c \
	lib/limbs/power/factors.c \
	lib/limbs/power/factors.h \
	lib/limbs/power/fibonacci.c \
	lib/limbs/power/sieve.c \
	lib/limbs/power/sieve.h

# Modular powers and primes
libinternal_la_SOURCES += \
	lib/limbs/power/low.c \
	lib/limbs/power/low.h \
	lib/limbs/power/modular.c \
	lib/limbs/power/modular.h \
	lib/limbs/power/prime.c \
	lib/limbs/power/prime.h \
	lib/limbs/power/ring.c \
	lib/limbs/power/ring.h
