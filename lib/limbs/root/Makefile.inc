libinternal_la_SOURCES += \
	lib/limbs/root/estimate.c \
	lib/limbs/root/estimate.h \
	lib/limbs/root/root.c \
	lib/limbs/root/root.h \
	lib/limbs/root/sqrt.c \
	lib/limbs/root/sqrt.h \
	lib/limbs/root/square.c
