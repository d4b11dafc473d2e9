bin_PROGRAMS += triprime-mpi
triprime_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
triprime_mpi_LDADD = $(TOOL_LIBS) $(MPI_LIBS) -lm
triprime_mpi_SOURCES = \
	tools/mpi/bench.c \
	tools/mpi/commands.h \
	tools/mpi/files.c \
	tools/mpi/files.h \
	tools/mpi/host.c \
	tools/mpi/host.h \
	tools/mpi/main.c \
	tools/mpi/mul.c \
	tools/mpi/share.h \
	tools/mpi/world.c \
	tools/mpi/world.h
