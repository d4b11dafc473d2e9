# One suite, on threads and on MPI's processes
check_LTLIBRARIES += libranks.la
libranks_la_CPPFLAGS = $(TEST_CPPFLAGS)
libranks_la_SOURCES = \
	tests/mpi/failures.c \
	tests/mpi/group.h \
	tests/mpi/products.c \
	tests/mpi/trial.c \
	tests/mpi/trial.h

check_PROGRAMS += tests/mpi/threads
TESTS += tests/mpi/threads
tests_mpi_threads_CPPFLAGS = $(TEST_CPPFLAGS)
tests_mpi_threads_LDADD = libranks.la $(TEST_LIBS)

if HAVE_MPI
check_PROGRAMS += tests/mpi/world
tests_mpi_world_CPPFLAGS = $(TEST_CPPFLAGS) $(MPI_CFLAGS)
tests_mpi_world_LDADD = libranks.la $(TEST_LIBS) $(MPI_LIBS)
endif

TESTS += tests/mpi/library.sh tests/mpi/command.sh
EXTRA_DIST += tests/mpi/command.sh tests/mpi/launch.sh tests/mpi/library.sh
AM_TESTS_ENVIRONMENT += export MPIRUN='$(MPIRUN)' MPI_TEST_OBSTACLE='$(MPI_TEST_OBSTACLE)';
