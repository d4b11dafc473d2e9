libinternal_la_SOURCES += \
	lib/int/add.c \
	lib/int/bits.c \
	lib/int/bytes.c \
	lib/int/counting.c \
	lib/int/cyclic.c \
	lib/int/divide.c \
	lib/int/draft.c \
	lib/int/draft.h \
	lib/int/gcd.c \
	lib/int/inverse.h \
	lib/int/modular.c \
	lib/int/mul.c \
	lib/int/power.c \
	lib/int/root.c \
	lib/int/shift.c \
	lib/int/sums.c \
	lib/int/text.c \
	lib/int/value.c \
	lib/int/value.h
