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
