# Linear operations and small products
libinternal_la_SOURCES += lib/limbs/linear.c lib/limbs/linear.h lib/limbs/small.c lib/limbs/small.h lib/limbs/public.c

# Products of any size
libinternal_la_SOURCES += lib/limbs/mul.c lib/limbs/mul.h lib/limbs/ways.h \
	lib/limbs/cyclic.c lib/limbs/factor.c lib/limbs/sweep.c lib/limbs/transformed.c lib/limbs/transformed.h

# Checked products
libinternal_la_SOURCES += lib/limbs/check.c lib/limbs/check.h

# Division, roots and radix conversion
libinternal_la_SOURCES += lib/limbs/buffer.h \
    lib/limbs/multiplier.c lib/limbs/multiplier.h \
    lib/limbs/divide.c lib/limbs/divide.h lib/limbs/divide_schoolbook.c lib/limbs/invert.c lib/limbs/sqrt.c \
    lib/limbs/power.c lib/limbs/power.h lib/limbs/digits.h lib/limbs/radix.c lib/limbs/radix.h \
    lib/limbs/radix_bits.c lib/limbs/radix_parse.c lib/limbs/radix_print.c lib/limbs/radix_tree.c \
    lib/limbs/radix_tree.h
