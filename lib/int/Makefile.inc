libinternal_la_SOURCES += \
	lib/int/add.c \
	lib/int/bits.c \
	lib/int/bytes.c \
	lib/int/cyclic.c \
	lib/int/divide.c \
	lib/int/draft.c \
	lib/int/draft.h \
	lib/int/mul.c \
	lib/int/power.c \
	lib/int/root.c \
	lib/int/shift.c \
	lib/int/sums.c \
	lib/int/text.c \
	lib/int/theory/counting.c \
	lib/int/theory/gcd.c \
	lib/int/theory/inverse.h \
	lib/int/theory/modular.c \
	lib/int/value.c \
	lib/int/value.h
