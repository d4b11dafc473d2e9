"""The integer functions, against math's or against their definitions."""
import math

import triprime
from support import Case, outcome
from triprime import Int


class Functions(Case):
    def like_math(self, name, *arguments):
        expected = outcome(getattr(math, name), *arguments)
        for given in (arguments, [Int(x) if type(x) is int else x for x in arguments]):
            self.assert_same(outcome(getattr(triprime, name), *given), expected, (name, arguments))

    def test_gcd_and_lcm(self):
        common = self.number(3000)
        lists = [(), (-6,), (0,), (1, 2.0), ("1",), (4, 6, 10), [common * self.number() for _ in range(3)]]
        for arguments in lists + self.pairs(100):
            self.like_math("gcd", *arguments)
            self.like_math("lcm", *arguments)

    def test_gcd_extended(self):
        for a, b in self.pairs(100, 2000):
            g, s, t = triprime.gcd_extended(a, Int(b))
            self.assertEqual((g, s * a + t * b), (math.gcd(a, b),) * 2)
            self.assertTrue(abs(s) <= max(abs(b), 1) and abs(t) <= max(abs(a), 1))

    def test_div_exact(self):
        for a, b in self.pairs(100):
            self.assert_same(outcome(triprime.div_exact, a * b, b), a if b else ZeroDivisionError, (a, b))

    def test_square_roots(self):
        for a in self.numbers(100, 2000):
            for n in (a, a * a, a * a - 1):
                self.like_math("isqrt", n)
                self.assertIs(triprime.is_square(n), n >= 0 and math.isqrt(n)**2 == n)
        for arguments in [(4.0,), (), (1, 2)]:
            self.like_math("isqrt", *arguments)

    def test_root(self):
        for a in self.numbers(50):
            for k in (1, 2, 3, 7, 64):
                if a < 0 and k % 2 == 0:
                    self.assertRaises(ValueError, triprime.root, a, k)
                    continue
                r, rest = map(int, triprime.root(a, k))
                self.assertTrue(r**k + rest == a and abs(r)**k <= abs(a) < (abs(r) + 1)**k, (a, k))
        self.assertEqual(triprime.root(-9, 2**70 + 1), (-1, -8))
        self.assertRaises(ValueError, triprime.root, 8, 0)

    def test_primes(self):
        for n in range(-3, 300):
            self.assertIs(triprime.is_probable_prime(n), n > 1 and all(n % d for d in range(2, n)))
        self.assertEqual([p for p in range(60, 530) if triprime.is_probable_prime(2**p - 1)], [61, 89, 107, 127, 521])

    def test_factorial(self):
        for n in [*range(-1, 70), self.random.randrange(5000), 2**63]:
            self.like_math("factorial", n)
        self.assertRaises(ValueError, triprime.factorial, -2**70)
        self.assertRaises(TypeError, triprime.factorial, 5.0)

    def test_fibonacci(self):
        a, b = 0, 1
        for n in range(400):
            self.assert_same(triprime.fibonacci(n), a, n)
            a, b = b, a + b
        self.assertRaises(ValueError, triprime.fibonacci, -1)

    def test_comb(self):
        for n in [-1, 0, 1, 10, 67, 68, self.random.randrange(2000), 2**64 - 1, 2**64, 2**200 + 5]:
            for k in (-1, 0, 1, 2, 33, n - 3, n, n + 1, 2.0):
                self.like_math("comb", n, k)
        self.like_math("comb", 2**200, 2**100)

    def test_prod(self):
        for count in (0, 1, 2, 3, 50, 5000):
            factors = [self.number(2 + 5000 // (count + 1)) | 1 for _ in range(count)]
            self.assert_same(triprime.prod(iter(factors)), math.prod(factors), count)
            self.assert_same(triprime.prod(map(Int, factors), start=-3), math.prod(factors, start=-3), count)
        self.assertEqual(triprime.prod([5, 0, Int(3)]), 0)
        for bad in (5, [1.5], ["a"]):
            self.assertRaises(TypeError, triprime.prod, bad)

    def test_sumprod(self):
        for count, bits in [(0, 0), (1, 99), (32, 300), (33, 300), (100, 64), (3, 100_000)]:
            p, q = ([self.number(bits) for _ in range(count)] for _ in range(2))
            self.assert_same(triprime.sumprod(p, map(Int, q)), sum(a * b for a, b in zip(p, q)), count)
        self.assertRaises(ValueError, triprime.sumprod, [1], [])

    def test_everything_public_has_a_docstring(self):
        for holder in (triprime, Int):
            for name in dir(holder):
                self.assertTrue(name.startswith("_") or getattr(holder, name).__doc__, name)
