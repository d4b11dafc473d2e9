#!/bin/sh
# Tests the Python package that `make check` has built from the library's own objects.
set -eu
if [ -n "$PYTHON_OBSTACLE" ]; then
    echo "Skipped: the Python package's tests: $PYTHON_OBSTACLE"
    exit 77
fi
PYTHONPATH=$PWD/python exec "$PYTHON" -B "$(dirname "$0")/main.py"
