noinst_LTLIBRARIES += libneon.la
libinternal_la_LIBADD += libneon.la
libneon_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libneon_la_CFLAGS = $(AM_CFLAGS) $(NEON_CFLAGS)
libneon_la_SOURCES =

# Small products

# Number-theoretic transforms
libneon_la_SOURCES += lib/kernel/neon/ntt.c

# Walsh and wavelet transforms
libneon_la_SOURCES += \
	lib/kernel/neon/lanes.h \
	lib/kernel/neon/walsh_f32.c \
	lib/kernel/neon/walsh_f64.c \
	lib/kernel/neon/walsh_i64.c \
	lib/kernel/neon/wavelet.c
