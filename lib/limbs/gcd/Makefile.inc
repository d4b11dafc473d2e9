libinternal_la_SOURCES += \
	lib/limbs/gcd/extended.c \
	lib/limbs/gcd/gcd.c \
	lib/limbs/gcd/gcd.h \
	lib/limbs/gcd/lehmer.c \
	lib/limbs/gcd/lehmer.h \
	lib/limbs/gcd/matrix.c \
	lib/limbs/gcd/matrix.h \
	lib/limbs/gcd/reduce.c \
	lib/limbs/gcd/reduce.h \
	lib/limbs/gcd/words.h
