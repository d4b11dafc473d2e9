libinternal_la_SOURCES += \
	lib/mod/arith.c lib/mod/arith.h \
	lib/mod/crt.c \
	lib/mod/factor.c lib/mod/factor.h \
	lib/mod/float.c \
	lib/mod/prime.c \
	lib/mod/units.c
