libinternal_la_SOURCES += \
	lib/limbs/root/sqrt.c \
	lib/limbs/root/sqrt.h
