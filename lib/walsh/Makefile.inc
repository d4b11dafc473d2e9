libinternal_la_SOURCES += \
	lib/walsh/array.h \
	lib/walsh/convolve.c \
	lib/walsh/levels.c \
	lib/walsh/levels.h \
	lib/walsh/permute.c \
	lib/walsh/slant.c \
	lib/walsh/transform.c
