"""Multiplies Python's integers with the shared library, through ctypes.

TRIPRIME_LIBRARY gives the library's path, if it is not where the system looks.
"""
import ctypes
import ctypes.util
import os
import sys

path = os.environ.get("TRIPRIME_LIBRARY") or ctypes.util.find_library("triprime")
if path is None:
    sys.exit("libtriprime is not installed: set TRIPRIME_LIBRARY to its path")
library = ctypes.CDLL(path)

Limbs = ctypes.POINTER(ctypes.c_uint64)
library.tri_limbs_mul.argtypes = [ctypes.c_void_p, Limbs, Limbs, ctypes.c_size_t, Limbs, ctypes.c_size_t]
library.tri_status_text.restype = ctypes.c_char_p


def limbs_of(x):
    """|x| as an array of limbs. Least significant byte first is their layout on a little-endian machine."""
    count = (x.bit_length() + 63) // 64
    return (ctypes.c_uint64 * count).from_buffer_copy(abs(x).to_bytes(8 * count, "little"))


def multiply(a, b):
    """a * b. The context None is this thread's default, so threads may call this at once."""
    x, y = limbs_of(a), limbs_of(b)
    product = (ctypes.c_uint64 * (len(x) + len(y)))()
    status = library.tri_limbs_mul(None, product, x, len(x), y, len(y))
    if status != 0:
        raise RuntimeError(library.tri_status_text(status).decode())
    magnitude = int.from_bytes(product, "little")
    return -magnitude if (a < 0) != (b < 0) else magnitude


if __name__ == "__main__":
    for a, b in [(6, -7), (0, 5), (3**300_000, 1 - 2**400_000)]:
        if multiply(a, b) != a * b:
            sys.exit("the product differs from Python's")
        print(f"{a.bit_length()} by {b.bit_length()} bits: the same as Python's")
