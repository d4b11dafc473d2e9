"""The workloads for gmpy2 and MPFR. Each line of output has a name, the seconds, and a residue of the result.

Usage: client.py DIGITS
"""
import sys
import time
from collections.abc import Callable
from typing import Any

import gmpy2

DIGITS = int(sys.argv[1])
BITS = DIGITS * 10 // 3


def measure(name: str, work: Callable[[], Any], repeats: int = 1) -> Any:
    start = time.process_time()
    for _ in range(repeats):
        result = work()
    seconds = time.process_time() - start
    print(name, seconds, int(result[-18:]) if isinstance(result, str) else result % (2**61 - 1))
    return result


def constant(function: Callable[[int], Any]) -> Any:
    return function(BITS).as_mantissa_exp()[0]


state = gmpy2.random_state(1)
a, b = (gmpy2.mpz_urandomb(state, BITS) | 1 for _ in range(2))
c = measure("product", lambda: a * b, 5) + a // 3
measure("quotient", lambda: c // b, 2)
measure("root", lambda: gmpy2.isqrt(c), 2)
text = measure("print", lambda: a.digits())
measure("parse", lambda: gmpy2.mpz(text))
measure("gcd", lambda: gmpy2.gcd(a, b))
measure("powmod", lambda: gmpy2.powmod(a, 1003, b))
measure("factorial", lambda: gmpy2.fac(DIGITS // 5))
measure("constant", lambda: constant(gmpy2.const_pi))
