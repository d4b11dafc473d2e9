#!/bin/sh
# Runs the suite of products across ranks on seven MPI processes.
set -eu
# shellcheck source=tests/mpi/launch.sh
. "$(dirname "$0")/launch.sh"
export TRIPRIME_SEED="${TRIPRIME_SEED:-$(date +%s)}" CK_FORK=no
launch -np 7 tests/mpi/world
