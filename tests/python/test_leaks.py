"""No call, whether it succeeds or fails, keeps a reference, a Python object or the library's memory."""
import copy
import ctypes
import gc
import operator
import sys
import unittest
from array import array
from fractions import Fraction

import triprime
from support import Case
from triprime import Int

REPEATS = 200


class Sub(Int):
    pass


class MallocInfo(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in "arena a b c mapped d e used f g".split()]


mallinfo2 = getattr(ctypes.CDLL(None), "mallinfo2", None)


def malloc_bytes():
    if mallinfo2 is None:
        return 0
    mallinfo2.restype = MallocInfo
    info = mallinfo2()
    return info.used + info.mapped


def calls():
    """Each is a function and its arguments. The longer Ints are too long to be kept for reuse."""
    small, large, plain = Int(1234), -Int(3)**3000, 5**2000
    values = [small, large, plain, Sub(large), 2.5, Fraction(1, 3), "text", Int(0)]
    for name in "add sub mul floordiv mod truediv and_ or_ xor rshift eq lt".split():
        for x in values:
            yield getattr(operator, name), large, x
            yield getattr(operator, name), x, small
    for x in values:
        for function in (Int, Sub, int, float, hash, str, abs, operator.neg, operator.invert, copy.copy, triprime.isqrt,
                         triprime.is_square, triprime.set_threads if x != 0 else bool):
            yield function, x
        for function in (divmod, triprime.gcd, triprime.lcm, triprime.gcd_extended, triprime.div_exact):
            yield function, small, x
        yield from [(pow, x, -1, small), (pow, small, 3, x), (pow, x, 2), (pow, x, -2), (triprime.root, x, 3),
                    (triprime.comb, x, 2), (triprime.prod, [x, small]), (triprime.sumprod, [x], [x]), (round, x, -3)]
    for name in "bit_length bit_count conjugate as_integer_ratio __sizeof__ to_bytes".split():
        yield getattr(Int, name), large
    yield from [(getattr, large, name) for name in ("real", "imag", "numerator", "denominator")]
    yield from [(format, large, text) for text in ("", ",", "n", "\u20ac^2000", "x", "e", "?")]
    yield from [(Int, text, 10) for text in ("1" * 2000, "\u0663_1", "1" * 2000 + "x", b"12x", bytearray(b"12"))]
    yield from [(operator.lshift, large, count) for count in (small, Int(-1), 2**62)]
    yield from [(Int.to_bytes, -large, 2000), (Sub.from_bytes, b"a" * 2000), (triprime.factorial, small),
                (triprime.fibonacci, small), (triprime.is_probable_prime, small), (triprime.daubechies, small),
                (triprime.daubechies, 3)]
    for x in (array("q", range(-8, 8)), array("f", range(16)), array("Q", [2**63] * 3), [1]):
        other = array("b", range(-8, 8))
        yield from [(triprime.walsh, x), (triprime.slant, x), (triprime.haar, x, 2), (triprime.wavelet, x, 2),
                    (triprime.wavelet, other, x), (triprime.convolve, other, x), (triprime.convolve, x, x),
                    (triprime.convolve_mod, x, other, small), (triprime.dyadic_convolve, other, x)]


def repeat(count, function, arguments):
    for _ in range(count):
        try:
            function(*arguments)
        except (TypeError, ValueError, ArithmeticError, MemoryError):
            pass


def leaks(function, *arguments):
    def measure():
        gc.collect(0)
        return [sys.getallocatedblocks(), malloc_bytes() // 32, *map(sys.getrefcount, (*arguments, Int, Sub))]

    # Caches fill at first, and a leak shows every time.
    for count in (REPEATS // 20, REPEATS, REPEATS, REPEATS):
        before = measure()
        repeat(count, function, arguments)
        if all(abs(new - old) < count for new, old in zip(measure(), before)):
            return False
    return True


class Leaks(Case):
    def test_calls(self):
        self.assertEqual([call for call in calls() if leaks(*call)], [])

    def test_a_leak_is_noticed(self):
        kept = []
        self.assertTrue(leaks(lambda x: kept.append(x + 1), Int(2)**9000))
        self.assertTrue(leaks(kept.append, Int(2)))

    @unittest.skipIf(mallinfo2 is None, "the C library has no mallinfo2")
    def test_a_short_result_keeps_no_room(self):
        x = Int(1) << 800_000
        before = malloc_bytes()
        results = [(x + 1) - x for _ in range(50)]
        self.assertLess(malloc_bytes() - before, 100_000)
        self.assertEqual(results, [1] * 50)
