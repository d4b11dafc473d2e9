libinternal_la_SOURCES += \
	lib/limbs/radix/bits.c \
	lib/limbs/radix/digits.h \
	lib/limbs/radix/parse.c \
	lib/limbs/radix/print.c \
	lib/limbs/radix/radix.c \
	lib/limbs/radix/radix.h \
	lib/limbs/radix/tree.c \
	lib/limbs/radix/tree.h
