noinst_LTLIBRARIES += libportable.la
libinternal_la_LIBADD += libportable.la
libportable_la_CPPFLAGS = $(INTERNAL_CPPFLAGS)
libportable_la_SOURCES =

# Small products
libportable_la_SOURCES += lib/kernel/portable/limbs.c

# Montgomery's forms
libportable_la_SOURCES += lib/kernel/portable/forms.c

# Checked products, and convolutions of words
libportable_la_SOURCES += lib/kernel/portable/residue.c lib/kernel/portable/sequence.c

# Number-theoretic transforms
libportable_la_SOURCES += lib/kernel/portable/ntt.c lib/kernel/portable/ntt_wide.c lib/kernel/portable/ntt_words.h

# Walsh and wavelet transforms
libportable_la_SOURCES += \
	lib/kernel/portable/lanes.h \
	lib/kernel/portable/walsh_f32.c \
	lib/kernel/portable/walsh_f64.c \
	lib/kernel/portable/walsh_i64.c \
	lib/kernel/portable/wavelet.c
