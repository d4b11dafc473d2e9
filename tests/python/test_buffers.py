"""Convolutions and transforms against their definitions, on every kind of buffer."""
import ctypes
import math
import unittest
from array import array

import triprime
from support import Case

try:
    import numpy
except ImportError:
    numpy = None


def convolution(a, b):
    sums = [0] * (len(a) + len(b) - 1) if len(a) and len(b) else []
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            sums[i + j] += x * y
    return sums


def kronecker(x):
    return [sum(value * (-1)**bin(j & k).count("1") for j, value in enumerate(x)) for k in range(len(x))]


def wavelet_levels(x, h, levels, shift=0):
    if levels == 0:
        return list(x)
    g = [(-1)**j * h[-1 - j] for j in range(len(h))]
    smooth, details = ([sum(tap * x[(k + j - shift) % len(x)] for j, tap in enumerate(taps))
                        for k in range(0, len(x), 2)] for taps in (h, g))
    return wavelet_levels(smooth, h, levels - 1, shift) + details


class Buffers(Case):
    def integers(self, code, count):
        bits = 8 * array(code).itemsize
        low = -2**(bits - 1) if code.islower() else 0
        high = low + 2**bits - 1
        return array(code, [self.random.choice((low, high, self.random.randint(low, high))) for _ in range(count)])

    def signal(self, code, count):
        return array(code, [self.random.randint(0 if code.isupper() else -99, 99) for _ in range(count)])

    def assert_close(self, got, expected):
        self.assertEqual(len(got), len(expected))
        tolerance = 1e-3 if got.typecode == "f" else 1e-10
        self.assertTrue(all(abs(x - y) <= tolerance for x, y in zip(got, expected)), (got, expected))


class Convolutions(Buffers):
    def test_every_pair_of_types(self):
        for first in "bBhHiIlLqQ":
            for second in "bIqQ":
                a, b = self.integers(first, self.random.randrange(30)), self.integers(second, 17)
                before, expected = a[:], convolution(a, b)
                self.assertEqual(triprime.convolve(a, b), expected)
                for m in (2, 998244353, 2**63, 2**64 - 1):
                    self.assertEqual(triprime.convolve_mod(a, b, m), array("Q", [x % m for x in expected]))
                self.assertEqual(a, before)

    def test_one_buffer_as_both(self):
        a, m = self.integers("q", 150), 2**64 - 59
        expected = convolution(a, a) + [0]
        self.assertEqual(triprime.convolve(a, a), expected[:-1])
        self.assertEqual(list(triprime.convolve_mod(a, a, m, cyclic=True)),
                         [(expected[k] + expected[k + 150]) % m for k in range(150)])

    def test_a_long_call(self):
        n = 300_000
        ones = memoryview(b"\1\0" * n)[::2]
        self.assertTrue(triprime.convolve(ones, array("b", [-1, -1])) == [-1] + [-2] * (n - 1) + [-1])

    def test_dyadic(self):
        for first, second, result in ("ddd", "fff", "qBq", "fdd", "ifd"):
            a, b = self.signal(first, 8), self.signal(second, 8)
            self.assertEqual(triprime.dyadic_convolve(a, b).typecode, result)
            self.assertEqual(list(triprime.dyadic_convolve(a, b)),
                             [sum(a[i] * b[i ^ k] for i in range(8)) for k in range(8)])
            acyclic = [0] * 16
            for i in range(8):
                for j in range(8):
                    acyclic[(i if i < 4 else i + 4) ^ j] += a[i] * b[j]
            self.assertEqual(list(triprime.dyadic_convolve(a, b, acyclic=True)), acyclic)


class Transforms(Buffers):
    def test_walsh(self):
        def reverse(k):
            return int(f"{k:04b}"[::-1], 2)

        def sign(k):
            return (-1)**bin(k).count("1")

        for code, result in ("dd", "ff", "hq", "Qq"):
            x = self.signal(code, 16)
            natural = kronecker(x)
            w = [natural[reverse(k ^ k >> 1)] for k in range(16)]
            orders = {"kronecker": natural, "paley": [natural[reverse(k)] for k in range(16)], "sequency": w,
                      "hartley": w[::2] + w[::-2], "signed_sequency_1": [w[k] * sign(~k & k >> 1) for k in range(16)],
                      "signed_sequency_2": [w[k] * sign(k & k >> 1) for k in range(16)],
                      "gray": [w[reverse(k)] * sign(k & k >> 1) for k in range(16)]}
            for order, expected in orders.items():
                y = triprime.walsh(x, order)
                self.assertEqual((y.typecode, list(y)), (result, expected))
                self.assertEqual(triprime.walsh(y, order, inverse=True), x)

    def test_slant(self):
        for code in "dfi":
            line = triprime.slant(array(code, range(8)), "sequency")
            self.assert_close(array("f", map(abs, line)), [28 / math.sqrt(8), math.sqrt(42)] + [0] * 6)
            x = self.signal(code, 16)
            self.assert_close(triprime.slant(triprime.slant(x), inverse=True), x)

    def test_haar(self):
        for code, result in ("dd", "ff", "iq"):
            x = self.signal(code, 24)
            self.assert_close(triprime.haar(x), wavelet_levels(x, [math.sqrt(0.5)] * 2, 3))
            self.assert_close(triprime.haar(triprime.haar(x, 2), 2, inverse=True), x)
            y = triprime.haar(x, 2, normalised=False)
            self.assertEqual((y.typecode, list(y)), (result, wavelet_levels(x, [1, 1], 2)))
            self.assertEqual(triprime.haar(y, 2, normalised=False, inverse=True), x)

    def test_wavelet(self):
        root = math.sqrt(3)
        self.assert_close(triprime.daubechies(2), [c / math.sqrt(32) for c in (1 + root, 3 + root, 3 - root, 1 - root)])
        for code, moments in zip("dfbQ", (1, 2, 4, 38)):
            x, taps = self.signal(code, 48), triprime.daubechies(moments)
            self.assert_close(triprime.wavelet(x, moments), wavelet_levels(x, taps, 4))
            y = triprime.wavelet(x, taps, 2, alignment="pywavelets")
            self.assert_close(y, wavelet_levels(x, taps, 2, moments - 1))
            self.assert_close(triprime.wavelet(y, moments, 2, alignment="pywavelets", inverse=True), x)
        self.assertEqual(triprime.wavelet(b"", 2), array("d"))


class Layouts(Buffers):
    def test_strides_alignment_and_byte_order(self):
        x = self.signal("q", 16)
        unaligned = memoryview(b"\0" + x.tobytes())[1:].cast("q")
        views = [memoryview(x)[::2], memoryview(x)[::-1], unaligned, b"\1\xff"]
        for kind in (ctypes.c_int16, ctypes.c_int32, ctypes.c_int64, ctypes.c_float, ctypes.c_double):
            views += [(kind.__ctype_be__ * 16)(*x), (kind.__ctype_le__ * 16)(*x)]
        for view in views:
            self.assertEqual(list(triprime.walsh(view)), kronecker(list(view)), view)

    def test_bad_arguments_are_named(self):
        t, x, three = triprime, array("d", [1, 2, 3, 4]), b"abc"
        for error, words, call in [
                (TypeError, "x must be a buffer", lambda: t.walsh([1, 2])),
                (TypeError, "format 'c'", lambda: t.haar(memoryview(b"ab").cast("c"))),
                (TypeError, "b must hold integers", lambda: t.convolve(three, x)),
                (TypeError, "b must be a buffer", lambda: t.convolve_mod(three, None, 7)),
                (TypeError, "integer", lambda: t.convolve_mod(three, three, 7.0)),
                (ValueError, "one dimension", lambda: t.walsh(memoryview(b"abcd").cast("B", (2, 2)))),
                (ValueError, "power of two, not 3", lambda: t.walsh(three)),
                (ValueError, "power of two, not 0", lambda: t.slant(b"")),
                (ValueError, "power of two", lambda: t.dyadic_convolve(three, three)),
                (ValueError, "one length", lambda: t.dyadic_convolve(x, b"ab")),
                (ValueError, "one length", lambda: t.convolve_mod(three, b"ab", 7, cyclic=True)),
                (ValueError, "modulus", lambda: t.convolve_mod(three, three, 1)),
                (ValueError, "modulus", lambda: t.convolve_mod(three, three, 2**64)),
                (ValueError, "'gray', not 'grey'", lambda: t.walsh(x, "grey")),
                (ValueError, "order", lambda: t.slant(x, "paley")),
                (ValueError, "alignment", lambda: t.wavelet(x, 2, alignment="")),
                (ValueError, "from 0 to 2", lambda: t.haar(x, 3)),
                (ValueError, "from 0 to 2", lambda: t.wavelet(x, 2, -1)),
                (ValueError, "1 to 38", lambda: t.wavelet(x, 39)),
                (ValueError, "orthogonal", lambda: t.wavelet(x, x)),
                (ValueError, "even", lambda: t.wavelet(x, three)),
                (ValueError, "tolerance must", lambda: t.wavelet(x, x, tolerance=2))]:
            self.assertRaisesRegex(error, words, call)
        x.append(5)  # This fails if a call has kept the buffer.

    @unittest.skipIf(numpy is None, "NumPy is not installed")
    def test_numpy(self):
        for dtype in ("?", "i1", "u2", ">i4", "u8", "i8", "f4", ">f4", "f8", ">f8"):
            matrix = numpy.array(self.signal("B", 64)).astype(dtype).reshape(8, 8)
            for x in (matrix[0], matrix[:, 3], matrix[::-2, 1], numpy.broadcast_to(matrix[0, :1], 4)):
                self.assertEqual(numpy.asarray(triprime.walsh(x)).tolist(), kronecker(x.tolist()))
        a = numpy.arange(-5, 9)
        self.assertEqual(triprime.convolve(a, a[::3]), numpy.convolve(a, a[::3]).tolist())
        self.assertEqual(triprime.wavelet(a, numpy.int64(2)), triprime.wavelet(a, numpy.array(triprime.daubechies(2))))
        for dtype in ("f2", "g", "c16", "O", "S2", "i4,i4"):
            self.assertRaises(TypeError, triprime.walsh, numpy.zeros(4, dtype))
        self.assertRaises(ValueError, triprime.walsh, numpy.zeros((4, 4)))
        self.assertEqual((triprime.Int(numpy.uint64(2**63)), triprime.gcd(numpy.int8(6), 9)), (2**63, 3))
        self.assertEqual((triprime.Int(2) * numpy.float64(1.5), a[triprime.Int(1)]), (3, -4))
