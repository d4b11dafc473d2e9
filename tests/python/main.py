"""Runs the tests on whichever triprime can be imported. Arguments name files, classes or tests, as for unittest."""
import sys
import unittest
from pathlib import Path

import support
import triprime

print(f"seed {support.SEED}; Python {sys.version.split()[0]}; {triprime.__file__}; {triprime.backend()}", flush=True)
loader = unittest.defaultTestLoader
suite = loader.loadTestsFromNames(sys.argv[1:]) if sys.argv[1:] else loader.discover(str(Path(__file__).parent))
result = unittest.TextTestRunner(sys.stdout).run(suite)
for test, reason in result.skipped:
    print(f"Skipped: {test.id()}: {reason}")

# The closing line is in Check's form, which .ci/run-tests adds up.
count, failures, errors = result.testsRun - len(result.skipped), len(result.failures), len(result.errors)
passed = max(count - failures - errors, 0)
print(f"{100 * passed // max(count, 1)}%: Checks: {count}, Failures: {failures}, Errors: {errors}")
sys.exit(count == 0 or not result.wasSuccessful())
