libinternal_la_SOURCES += \
	lib/limbs/sums/shared.c \
	lib/limbs/sums/shared.h \
	lib/limbs/sums/sums.c \
	lib/limbs/sums/sums.h \
	lib/limbs/sums/terms.h
