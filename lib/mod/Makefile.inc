libinternal_la_SOURCES += \
	lib/mod/arith.c lib/mod/arith.h \
	lib/mod/crt.c \
	lib/mod/divisor.h \
	lib/mod/factor.c lib/mod/factor.h \
	lib/mod/float.c \
	lib/mod/halves.h \
	lib/mod/prime.c \
	lib/mod/reciprocal.h \
	lib/mod/units.c
libinternal_la_SOURCES += lib/mod/logarithm.c lib/mod/logarithm.h
