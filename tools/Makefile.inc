include tools/cli/Makefile.inc
include tools/reader/Makefile.inc
include tools/triprime/Makefile.inc
include tools/accelerator/Makefile.inc
include tools/daubechies/Makefile.inc
include tools/python/Makefile.inc
if HAVE_MPI
include tools/mpi/Makefile.inc
endif
if HAVE_GMP
include tools/verify/Makefile.inc
include tools/bench/Makefile.inc
endif
