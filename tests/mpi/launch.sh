# shellcheck shell=sh
# Sourced by the tests that need MPI. It skips them without one, and defines `launch`.
if [ -n "$MPI_TEST_OBSTACLE" ]; then
    echo "Skipped: $0: $MPI_TEST_OBSTACLE"
    exit 77
fi

# Open MPI keeps much of its memory until the end. The suite on threads looks for the library's leaks.
export ASAN_OPTIONS="${ASAN_OPTIONS-}:detect_leaks=0"

# launch MPIRUN-ARGUMENT...: on shared memory and loopback alone, with more ranks than cores, as root or not. The time
# limit turns a hang into a failure.
launch() {
    "$MPIRUN" --allow-run-as-root --oversubscribe --bind-to none --timeout 900 \
        --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 \
        --mca odls_base_sigkill_timeout 0 "$@" </dev/null
}
