libinternal_la_SOURCES += \
	lib/wavelet/filter.c \
	lib/wavelet/filter.h \
	lib/wavelet/haar.c \
	lib/wavelet/periodic.c \
	lib/wavelet/periodic.h \
	lib/wavelet/pyramid.c \
	lib/wavelet/pyramid.h \
	lib/wavelet/table.c \
	lib/wavelet/transform.c
