libinternal_la_SOURCES += \
	lib/limbs/mul/check.c \
	lib/limbs/mul/check.h \
	lib/limbs/mul/cyclic.c \
	lib/limbs/mul/mul.c \
	lib/limbs/mul/mul.h \
	lib/limbs/mul/power.c \
	lib/limbs/mul/power.h \
	lib/limbs/mul/prepared.c \
	lib/limbs/mul/prepared.h \
	lib/limbs/mul/public.c \
	lib/limbs/mul/small.c \
	lib/limbs/mul/small.h \
	lib/limbs/mul/ways/at_once.c \
	lib/limbs/mul/ways/blocks.c \
	lib/limbs/mul/ways/on_disk.c \
	lib/limbs/mul/ways/sweep.c \
	lib/limbs/mul/ways/transformed.c \
	lib/limbs/mul/ways/transformed.h \
	lib/limbs/mul/ways/ways.h \
	lib/limbs/mul/wrapped.c
