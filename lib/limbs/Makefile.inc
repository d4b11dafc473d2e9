# Each folder uses only those before it.
include lib/limbs/linear/Makefile.inc
include lib/limbs/mul/Makefile.inc
include lib/limbs/sums/Makefile.inc
include lib/limbs/div/Makefile.inc
include lib/limbs/root/Makefile.inc
include lib/limbs/radix/Makefile.inc
include lib/limbs/gcd/Makefile.inc
include lib/limbs/power/Makefile.inc
include lib/limbs/modular/Makefile.inc
