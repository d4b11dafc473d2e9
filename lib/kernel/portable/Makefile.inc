noinst_LTLIBRARIES += libportable.la
libinternal_la_LIBADD += libportable.la
libportable_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libportable_la_SOURCES =

# Small products
libportable_la_SOURCES += lib/kernel/portable/limbs.c

# Checked products
libportable_la_SOURCES += lib/kernel/portable/residue.c

# Number-theoretic transforms
libportable_la_SOURCES += lib/kernel/portable/ntt.c

# Walsh and wavelet transforms
libportable_la_SOURCES += \
	lib/kernel/portable/lanes.h \
	lib/kernel/portable/walsh_f32.c \
	lib/kernel/portable/walsh_f64.c \
	lib/kernel/portable/walsh_i64.c \
	lib/kernel/portable/wavelet.c
