# One product across ranks. It calls no MPI: include/triprime/mpi.h does.
libinternal_la_SOURCES += \
	lib/mpi/carries.c \
	lib/mpi/carries.h \
	lib/mpi/passes.c \
	lib/mpi/passes.h \
	lib/mpi/product.c \
	lib/mpi/shape.c \
	lib/mpi/shape.h \
	lib/mpi/team.c \
	lib/mpi/team.h \
	lib/mpi/transpose.c \
	lib/mpi/transpose.h
