libinternal_la_SOURCES += \
	lib/limbs/div/divide.c \
	lib/limbs/div/divide.h \
	lib/limbs/div/invert.c \
	lib/limbs/div/remainder.c \
	lib/limbs/div/remainder.h \
	lib/limbs/div/schoolbook.c
