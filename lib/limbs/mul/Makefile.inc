libinternal_la_SOURCES += \
	lib/limbs/mul/at_once.c \
	lib/limbs/mul/blocks.c \
	lib/limbs/mul/wrapped.c \
	lib/limbs/mul/check.c \
	lib/limbs/mul/check.h \
	lib/limbs/mul/cyclic.c \
	lib/limbs/mul/mul.c \
	lib/limbs/mul/mul.h \
	lib/limbs/mul/on_disk.c \
	lib/limbs/mul/power.c \
	lib/limbs/mul/power.h \
	lib/limbs/mul/prepared.c \
	lib/limbs/mul/prepared.h \
	lib/limbs/mul/public.c \
	lib/limbs/mul/small.c \
	lib/limbs/mul/small.h \
	lib/limbs/mul/sweep.c \
	lib/limbs/mul/transformed.c \
	lib/limbs/mul/transformed.h \
	lib/limbs/mul/ways.h
