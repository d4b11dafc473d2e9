# Linear operations and small products
libinternal_la_SOURCES += lib/limbs/linear.c lib/limbs/linear.h lib/limbs/small.c lib/limbs/small.h lib/limbs/public.c

# Products of any size
libinternal_la_SOURCES += lib/limbs/mul.c lib/limbs/mul.h lib/limbs/ways.h \
	lib/limbs/cyclic.c lib/limbs/factor.c lib/limbs/sweep.c lib/limbs/transformed.c lib/limbs/transformed.h

# Checked products
libinternal_la_SOURCES += lib/limbs/check.c lib/limbs/check.h

# Division, roots and radix conversion
