libinternal_la_SOURCES += \
	lib/limbs/linear/buffer.h \
	lib/limbs/linear/linear.c \
	lib/limbs/linear/linear.h \
	lib/limbs/linear/long.c \
	lib/limbs/linear/long.h
