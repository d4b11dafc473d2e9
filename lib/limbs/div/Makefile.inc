libinternal_la_SOURCES += \
	lib/limbs/div/divide.c \
	lib/limbs/div/divide.h \
	lib/limbs/div/divisor.c \
	lib/limbs/div/divisor.h \
	lib/limbs/div/exact.c \
	lib/limbs/div/exact.h \
	lib/limbs/div/invert.c \
	lib/limbs/div/invert.h \
	lib/limbs/div/newton.h \
	lib/limbs/div/remainder.c \
	lib/limbs/div/remainder.h \
	lib/limbs/div/rows.c \
	lib/limbs/div/rows.h \
	lib/limbs/div/schoolbook.c \
	lib/limbs/div/schoolbook.h \
	lib/limbs/div/short.c \
	lib/limbs/div/short.h \
	lib/limbs/div/word/horner.c \
	lib/limbs/div/word/limb.c \
	lib/limbs/div/word/limb.h \
	lib/limbs/div/word/word.c \
	lib/limbs/div/word/word.h
