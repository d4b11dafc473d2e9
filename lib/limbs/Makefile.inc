# Linear operations and small products

# Products of any size
libinternal_la_SOURCES += lib/limbs/mul.c lib/limbs/mul.h

# Division, roots and radix conversion
