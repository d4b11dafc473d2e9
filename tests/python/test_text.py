"""Text in both directions, against int's."""
import itertools
import locale
import sys
from unittest import mock

from support import Case, outcome
from triprime import Int


class Parsing(Case):
    def compare(self, *arguments):
        self.assert_same(outcome(Int, *arguments), outcome(int, *arguments), arguments)

    def test_every_short_text(self):
        for length in range(5):
            for characters in itertools.product("01_-xb ", repeat=length):
                for base in (0, 10, 16):
                    self.compare("".join(characters), base)

    def test_random_texts(self):
        pieces = [*"00011789afzZ__+- \t\n\0\x1c\x85\xa0\u2003\u0663\uff15\xb2\ud800", "0x", "0O", "0B", "1" * 25]
        for _ in range(3000):
            text = "".join(self.random.choices(pieces, k=self.random.randint(1, 5)))
            base = self.random.choice((0, 0, 2, 8, 10, 10, 16, 36, 1, 37, -1, 2**70))
            data = text.encode("latin-1", "replace")
            for arguments in ((text,), (text, base), (data, base), (bytearray(data),)):
                self.compare(*arguments)

    def test_every_base(self):
        for base in range(2, 37):
            digits = self.random.choices("0123456789abcdefghijklmnopqrstuvwxyz"[:base], k=self.random.randint(1, 2000))
            self.compare("-" + "".join(digits), base)
            self.compare("_".join(digits).upper(), base)

    def test_the_message_shows_the_text(self):
        with self.assertRaisesRegex(ValueError, r"base 10: '12x1{150,200}$"):
            Int("12x" + "1" * 10**5)


class Printing(Case):
    def test_str_and_repr(self):
        powers = [sign * (10**k - step) for k in range(45) for step in (0, 1) for sign in (1, -1)]
        for a in self.numbers(100, 5000) + powers:
            self.like_int(str, a)
            self.like_int(repr, a)

    def specification(self, widths):
        parts = [("", "", "", "<", ">", "^", "=", "*<", "0=", "0>", "\xe9^", "\u20ac=", "\U0001f600>", "\0^", "<<"),
                 ("", "", "+", "-", " "), ("",) * 20 + ("z",), ("", "", "#"), ("", "0"), widths,
                 ("", "", "", ",", ",", "_", "_", ",_"), ("",) * 12 + (".2", "."),
                 [*"bcdddddddoxXneEfFgG%s", "", "", ""]]
        return "".join(map(self.random.choice, parts))

    def test_format(self):
        for a in self.numbers(10) + [65, 0x110000]:
            for _ in range(40):
                self.like_int(format, a, self.specification(("", "1", "12", "70")))

    def test_format_of_long_numbers(self):
        for _ in range(3000):
            a = self.random.choice((1, -1)) * self.random.randrange(10**700, 10**self.random.randint(701, 704))
            self.like_int(format, a, self.specification(["", "5", "9" * 30, *map(str, (701, 704, *range(934, 945)))]))

    def test_format_of_long_numbers_in_other_bases(self):
        for code, bits in zip("boxX", (1, 3, 4, 4)):
            count = 2400 // bits
            widths = ["", *map(str, (*range(count, count + 6), *range(count * 5 // 4, count * 5 // 4 + 9)))]
            for _ in range(500):
                a = self.random.choice((1, -1)) * self.random.getrandbits(2400 + self.random.randrange(16))
                self.like_int(format, a, self.specification(widths).rstrip("bcdoxXneEfFgG%s") + code)
            self.like_int(format, a, code)

    def test_format_of_millions_of_characters(self):
        a = -self.random.getrandbits(4_500_000)
        for specification in ("#X", "_b", "+#02500000x"):
            self.assertTrue(format(Int(a), specification) == format(a, specification), specification)

    def test_a_width_that_no_memory_holds(self):
        for code in ("", "0", "0,"):
            self.assertRaises(MemoryError, format, Int(10)**700, code[:1] + str(2**60) + code[1:])

    def test_the_locale_groups_digits(self):
        digits = "1" * 700
        for sizes, separator, expected in [
                ([3, 2, 0], ",", "1," + "11," * 348 + "111"), ([4, 0], "\u202f", "\u202f".join(["1111"] * 175)),
                ([2, locale.CHAR_MAX], "..", digits[2:] + "..11"), ([], ",", digits), ([3, 0], "", digits)]:
            with mock.patch("locale.localeconv", return_value={"grouping": sizes, "thousands_sep": separator}):
                self.assertEqual(format(Int(digits), "n"), expected)

    def test_no_limit_on_digits(self):
        if hasattr(sys, "set_int_max_str_digits"):
            sys.set_int_max_str_digits(640)
            self.addCleanup(sys.set_int_max_str_digits, 0)
        for count in (*range(600, 660), 300_000):
            x, text = Int(10)**count - 1, "9" * count
            self.assertTrue(Int(text) == x and str(x) == repr(x) == f"{x}" == f"{x:d}" == f"{x:n}" == text)
            self.assertTrue(f"{x:,}".replace(",", "") == text)
