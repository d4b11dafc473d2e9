libinternal_la_SOURCES += \
	lib/limbs/modular/fermat.c \
	lib/limbs/modular/fermat.h \
	lib/limbs/modular/low.c \
	lib/limbs/modular/low.h \
	lib/limbs/modular/power.c \
	lib/limbs/modular/power.h \
	lib/limbs/modular/prime.c \
	lib/limbs/modular/prime.h \
	lib/limbs/modular/ring.c \
	lib/limbs/modular/ring.h \
	lib/limbs/modular/words.c \
	lib/limbs/modular/words.h
