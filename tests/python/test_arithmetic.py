"""Int's operators and methods, against int's."""
import math
import numbers
import operator
import sys
from decimal import Decimal
from fractions import Fraction

from support import EDGES, Case, outcome
from triprime import Int

ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, divmod, operator.truediv]
LOGIC = [operator.and_, operator.or_, operator.xor]
RELATIONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]
FLOATS = [0.0, -0.0, 0.5, -2.5, 2.0**53, 2.0**64, -2.0**63, 5e-324, sys.float_info.max, math.inf, -math.inf, math.nan]


class Operators(Case):
    def test_binary(self):
        for a, b in self.pairs(150) + [(self.number(9000), self.number(5000)) for _ in range(20)]:
            for operation in ARITHMETIC + LOGIC + RELATIONS:
                self.like_int(operation, a, b)

    def test_long_calls(self):
        a, b = self.random.getrandbits(300_000), -self.random.getrandbits(100_000)
        product = Int(a) * b
        self.assertTrue(product == a * b)
        self.assertTrue(divmod(product - 1, b) == (a, -1))
        wide = self.random.getrandbits(20_000_000)
        for operation in LOGIC + [operator.add, operator.sub]:
            self.assertTrue(int(operation(Int(-wide), a)) == operation(-wide, a), operation)

    def test_unary(self):
        for a in self.numbers(200):
            for operation in (operator.neg, operator.pos, operator.invert, abs, bool, float, complex, round,
                              math.floor, math.ceil, math.trunc, hex, oct, bin):
                self.like_int(operation, a)
            for operation in (int, operator.index, hash, operator.methodcaller("bit_length")):
                self.like_int(operation, a, integer=int)
            self.assertEqual(Int(a).bit_count(), bin(a).count("1"))

    def test_hash_near_its_modulus(self):
        for multiple in (1, 2, 8, 2**64, 2**200 + 1):
            for step in (-1, 0, 1, 2):
                a = multiple * sys.hash_info.modulus + step
                self.assertEqual((hash(Int(a)), hash(Int(-a))), (hash(a), hash(-a)))

    def test_shifts(self):
        for a in self.numbers(60):
            for count in (-2**70, -1, 0, 1, 63, 64, 65, 128, self.random.randrange(5000), 2**62, 2**100):
                self.like_int(operator.rshift, a, count)
                self.like_int(operator.lshift, a, count)

    def test_power(self):
        for a in self.numbers(30, 200):
            for exponent in (-2**1100, -2, -1, 0, 1, 2, 3, self.random.randrange(70)):
                self.like_int(pow, a, exponent)
        for a in (-1, 0, 1):
            for exponent in (2**64 - 1, 2**64, 2**100 + 1):
                self.like_int(pow, a, exponent)

    def test_modular_power(self):
        small = range(-4, 5)
        triples = [(a, e, m) for a in small for e in small for m in small]
        triples += [(self.number(), self.number(130), m) for m in self.numbers(150)]
        for triple in triples:
            self.like_int(pow, *triple)
        for triple in [(2, 3, 5.0), (2, 3.0, 5), (2.0, 3, 5), (2, "3", 5), (2, 3, 1j)]:
            self.like_int(pow, *triple)

    def test_true_division_at_the_ends_of_the_floats(self):
        for exponent in [*range(-1080, -1068), *range(-1025, -1018), 0, *range(1021, 1027)]:
            for top in (1, 3, 2**53 - 1, 2**53 + 1, 2**53 + 3, 2**54 - 1, self.random.getrandbits(90) + 1):
                scale = self.random.getrandbits(70) + 1
                shift = exponent - top.bit_length() + 1
                a, b = top * scale << max(shift, 0) + 9, scale << max(-shift, 0) + 9
                for step in (-1, 0, 1):
                    self.like_int(operator.truediv, self.random.choice((1, -1)) * (a + step), b)

    def test_float_at_the_end_of_its_range(self):
        for a in (2**1024 - 2**970 - 1, 2**1024 - 2**970, 2**1024, 2**200 + 2**147, 2**200 + 2**147 + 1):
            self.like_int(float, a)
            self.like_int(float, -a)

    def test_round(self):
        ties = [sign * (k * 10**30 + 5 * 10**29 + step) for k in (0, 1, 2) for step in (-1, 0, 1) for sign in (1, -1)]
        for a in self.numbers(40) + ties + list(range(-25, 26, 5)):
            for places in (None, 0, 3, 2**70, -1, -2, -19, -30, -31, -500, 1.0):
                self.like_int(lambda x: round(x, places), a)
        self.assertEqual(round(Int(7), -2**100), 0)


class Mixing(Case):
    def test_floats(self):
        for a in EDGES + [2**1023, -2**1024, 2**1024 - 2**971, 2**5000, -2**5000]:
            for x in FLOATS + [1 + 2j]:
                for operation in ARITHMETIC + RELATIONS + [pow, operator.and_, operator.lshift]:
                    self.like_int(operation, a, x)
                    self.like_int(operation, x, a)

    def test_bool(self):
        for operation in ARITHMETIC + LOGIC + RELATIONS + [pow]:
            self.like_int(operation, -7, True)
            self.like_int(operation, False, 7)

    def test_fractions_and_decimals(self):
        for x in (Fraction(7, 2), Fraction(3), Decimal("3.5"), Decimal(3)):
            for operation in ARITHMETIC + RELATIONS + [pow]:
                for a in (3, -4):
                    self.assertEqual(outcome(operation, Int(a), x), outcome(operation, a, x))
                    self.assertEqual(operation(x, Int(a)), operation(x, a))
        self.assertEqual(Fraction(Int(6), Int(-4)), Fraction(-3, 2))

    def test_other_objects(self):
        class Reflects:
            def __radd__(self, other):
                return other

        self.assertIs(type(Int(1) + Reflects()), Int)
        for x in ("ab", [1], None):
            for operation in (operator.add, operator.mul, operator.eq, operator.lt, pow):
                self.like_int(operation, 2, x)
                self.like_int(operation, x, 2)
        self.assertEqual(("abc"[Int(-1)], list(range(Int(2))), {5: "five"}[Int(5)]), ("c", [0, 1], "five"))
        self.assertEqual("%d %x" % (Int(12), Int(255)), "12 ff")

    def test_integral(self):
        x = Int(-5)
        self.assertIsInstance(x, numbers.Integral)
        self.assertEqual((x.real, x.imag, x.numerator, x.denominator, x.conjugate()), (-5, 0, -5, 1, -5))
        self.assertEqual((x.as_integer_ratio(), x.is_integer()), ((-5, 1), True))

    def test_immutable(self):
        x = y = Int(5)
        y += 1
        x.__init__(9)
        self.assertEqual((x, y), (5, 6))
        self.assertRaises(AttributeError, setattr, x, "real", 1)

    def test_subclass(self):
        class Mine(Int):
            pass

        x = Mine(2**70)
        self.assertEqual((type(x), x, type(Mine.from_bytes(b"a"))), (Mine, 2**70, Mine))
        self.assertEqual({type(y) for y in (x + x, 1 + x, +x, abs(x), round(x), Int(x), x.real)}, {Int})


class Conversion(Case):
    def test_constructor(self):
        def having(name, value, base=object):
            return type("Thing", (base,), {name: lambda self: value})()

        things = [having(name, value, base) for name in ("__int__", "__index__", "__trunc__") for value in (7, 7.5)
                  for base in (object, str, int)]
        for x in things + FLOATS + [True, Fraction(-7, 2), Decimal("1e30"), 1j, None, [], memoryview(b"12")]:
            self.assert_same(outcome(Int, x), outcome(int, x), x)
        self.assertEqual((Int(), Int("11", base=Int(2))), (0, 3))
        for arguments, keywords in [((), {"base": 2}), ((), {"x": 1}), ((1, 10), {}), (("1", 2.0), {})]:
            self.assertRaises(TypeError, Int, *arguments, **keywords)

    def test_bytes(self):
        for a in self.numbers(30, 3000) + [127, 128, -128, -129, 255, 256, -256]:
            least = a.bit_length() // 8
            for length in {-1, 0, least, least + 1, least + 10}:
                for order in ("little", "big", "middle", None):
                    for signed in (False, True):
                        self.like_int(lambda x: x.to_bytes(length, order, signed=signed), a)
                        data = (abs(a) % 256**abs(length)).to_bytes(abs(length), "big")
                        self.assert_same(outcome(Int.from_bytes, data, order, signed=signed),
                                         outcome(int.from_bytes, data, order, signed=signed), (data, order, signed))
        for source in ([1, 2], bytearray(b"ab"), memoryview(b"abcd")[::2], "ab", 3, [256]):
            self.assert_same(outcome(Int.from_bytes, source), outcome(int.from_bytes, source, "big"), source)
        self.assertEqual(Int(65).to_bytes(), b"A")
