"""Times Int beside gmpy2's mpz and Python's int, on one thread. The contestants alternate, and each keeps its best.

Usage: bench.py [--quick]     --quick leaves int out where it takes minutes
"""
from __future__ import annotations

import importlib
import importlib.util
import math
import random
import sys
import timeit
from typing import Any

import triprime

ROUNDS = 7
LEAST_SECONDS = 0.01

# The statement, the bits of x and y, and about how many seconds int takes. n is an int of 20 bits.
CASES = [
    ("x * y + x", 30, 0), ("x * y + x", 100, 0), ("x * n + 1", 100, 0), ("x * y + x", 1000, 0),
    ("x * y", 10**7, 5), ("str(x)", 10**6, 1), ("str(x)", 10**7, 100),
]


def best_seconds(statement: str, bits: int, kinds: dict[str, Any]) -> dict[str, float]:
    x, y = (random.Random(seed).getrandbits(bits) | 1 << bits - 1 for seed in (1, 2))
    timers = {name: timeit.Timer(statement, "x, y, n = given", globals={"given": (kind(x), kind(y), 1000003)})
              for name, kind in kinds.items()}
    counts = dict.fromkeys(kinds, 1)
    best = {}
    for name, timer in timers.items():
        while (seconds := timer.timeit(counts[name])) < LEAST_SECONDS:
            counts[name] *= 4
        best[name] = seconds / counts[name]
    for _ in range(ROUNDS):
        for name, timer in timers.items():
            if best[name] < 1:
                best[name] = min(best[name], timer.timeit(counts[name]) / counts[name])
    return best


def duration(seconds: float) -> str:
    if math.isnan(seconds):
        return "-"
    unit, scale = next(pair for pair in [("ns", 1e9), ("us", 1e6), ("ms", 1e3), ("s", 1.0)]
                       if seconds * pair[1] < 999.5 or pair[0] == "s")
    return f"{seconds * scale:.3g} {unit}"


def main() -> None:
    if sys.argv[1:] not in ([], ["--quick"]):
        sys.exit(__doc__)
    if importlib.util.find_spec("gmpy2") is None:
        sys.exit("bench.py needs gmpy2 (on Debian, python3-gmpy2)")
    gmpy2 = importlib.import_module("gmpy2")
    getattr(sys, "set_int_max_str_digits", int)(0)
    print(f"Python {sys.version.split()[0]}; triprime on {triprime.backend()}; gmpy2 {gmpy2.version()}, "
          f"{gmpy2.mp_version()}\n\n{'':10}{'bits':>10}{'int':>10}{'gmpy2':>10}{'Int':>10}{'x gmpy2':>10}")
    for statement, bits, int_seconds in CASES:
        kinds = {"Int": triprime.Int, "gmpy2": gmpy2.mpz}
        if int_seconds < 10 or not sys.argv[1:]:
            kinds["int"] = int
        best = best_seconds(statement, bits, kinds)
        times = "".join(f"{duration(best.get(name, math.nan)):>10}" for name in ("int", "gmpy2", "Int"))
        print(f"{statement:10}{bits:10}{times}{best['gmpy2'] / best['Int']:10.2f}", flush=True)


if __name__ == "__main__":
    main()
