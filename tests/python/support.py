"""Seeded operands, and the comparison of Int with int."""
import os
import random
import subprocess
import sys
import textwrap
import unittest
import warnings

from triprime import Int

SEED = int(os.environ.get("TRIPRIME_SEED") or random.randrange(2**32))

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

EDGES = sorted({sign * (2**bits + step) for bits in (0, 1, 53, 63, 64, 128) for step in (-1, 0, 1) for sign in (1, -1)})


def outcome(function, *arguments, **keywords):
    """The result, or the type of the exception."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            return function(*arguments, **keywords)
    except Exception as error:
        return type(error)


def described(x, integer):
    """A form in which results are equal only if their types agree, and floats in every bit. `integer` is the type that
    integers must have."""
    if type(x) is tuple:
        return tuple(described(item, integer) for item in x)
    return hex(x) if type(x) is integer else (type(x), repr(x))


class Case(unittest.TestCase):
    def setUp(self):
        self.random = random.Random(f"{SEED} {self.id()}")

    def number(self, most_bits=400):
        """Of either sign; often with long runs of ones and zeros, and often ending near the edge of a limb."""
        bits = self.random.randint(0, most_bits)
        if self.random.random() < 0.3:
            bits = max(bits // 64 * 64 + self.random.randint(-1, 1), 0)
        x = self.random.getrandbits(bits)
        if self.random.random() < 0.5:
            x = 0
            for _ in range(self.random.randint(1, 4)):
                x ^= (1 << self.random.randint(0, bits)) - 1
            x += self.random.randint(0, 1)
        return self.random.choice((x, -x))

    def numbers(self, count, most_bits=400):
        return EDGES + [self.number(most_bits) for _ in range(count)]

    def pairs(self, count, most_bits=400):
        edges = [(a, b) for a in EDGES for b in EDGES]
        return edges + [(self.number(most_bits), self.number(most_bits)) for _ in range(count)]

    def assert_same(self, got, expected, about, integer=Int):
        if described(got, integer) != described(expected, int):
            self.fail(f"{about!r:.2000}: got {got!r:.500} of {type(got)}, not {expected!r:.500}")

    def like_int(self, function, *arguments, integer=Int):
        """The function behaves the same with an Int in place of any one of the ints, or of all."""
        expected = outcome(function, *arguments)
        places = [i for i, x in enumerate(arguments) if type(x) is int]
        for chosen in [places] + [[i] for i in places if len(places) > 1]:
            got = outcome(function, *(Int(x) if i in chosen else x for i, x in enumerate(arguments)))
            self.assert_same(got, expected, (function, arguments, chosen), integer)

    def in_new_process(self, program, **environment):
        """What the program prints. It must succeed."""
        done = subprocess.run([sys.executable, "-B", "-c", textwrap.dedent(program)], capture_output=True, text=True,
                              env={**os.environ, **environment}, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.strip()
