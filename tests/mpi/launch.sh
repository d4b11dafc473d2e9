# shellcheck shell=sh
# Sourced by the tests that need MPI. It skips them without one, and defines `launch` and a folder, $work.
if [ -n "$MPI_TEST_OBSTACLE" ]; then
    echo "Skipped: $0: $MPI_TEST_OBSTACLE"
    exit 77
fi

# Open MPI keeps much of its memory until the end. The suite on threads looks for the library's leaks.
export ASAN_OPTIONS="${ASAN_OPTIONS-}:detect_leaks=0"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# launch MPIRUN-ARGUMENT...: on shared memory and loopback alone, with more ranks than cores, as root or not. The time
# limit turns a hang into a failure. Two mpiruns that share a folder for their sessions may remove it under each other,
# and a container may forbid one process to read another's memory.
launch() {
    "$MPIRUN" --allow-run-as-root --oversubscribe --bind-to none --timeout 900 \
        --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 \
        --mca orte_tmpdir_base "$work" --mca btl_vader_single_copy_mechanism none \
        --mca odls_base_sigkill_timeout 0 "$@" </dev/null
}
