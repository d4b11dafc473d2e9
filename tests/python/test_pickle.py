"""Pickles and copies."""
import copy
import pickle

import triprime
from support import Case
from triprime import Int

# Stored data must keep opening: add samples here, and never change one. Each is of the list STORED_VALUES.
STORED_VALUES = [0, 255, -128, -2**64 - 1]
STORED = [
    b'(lp0\nctriprime\n_unpickle\np1\n(I1\nc_codecs\nencode\np2\n(V\\u0000\np3\nVlatin1\np4\ntp5\nRp6\ntp7'
    b'\nRp8\nag1\n(I1\ng2\n(V\xff\\u0000\np9\ng4\ntp10\nRp11\ntp12\nRp13\nag1\n(I1\ng2\n(V\x80\xff\np14\ng4'
    b'\ntp15\nRp16\ntp17\nRp18\nag1\n(I1\ng2\n(V\xff\xff\xff\xff\xff\xff\xff\xff\xfe\np19\ng4\ntp20\nRp21\n'
    b'tp22\nRp23\na.',
    b'\x80\x04\x95V\x00\x00\x00\x00\x00\x00\x00]\x94(\x8c\x08triprime\x94\x8c\t_unpickle\x94\x93\x94K\x01C'
    b'\x01\x00\x94\x86\x94R\x94h\x03K\x01C\x02\xff\x00\x94\x86\x94R\x94h\x03K\x01C\x02\x80\xff\x94\x86\x94R'
    b'\x94h\x03K\x01C\t\xff\xff\xff\xff\xff\xff\xff\xff\xfe\x94\x86\x94R\x94e.',
]
# A Labelled(300) whose label is "a".
STORED_SUBCLASS = (
    b'\x80\x04\x95P\x00\x00\x00\x00\x00\x00\x00\x8c\x08triprime\x94\x8c\t_unpickle\x94\x93\x94K\x01C\x02,'
    b'\x01\x94\x8c\x0btest_pickle\x94\x8c\x08Labelled\x94\x93\x94\x87\x94R\x94}\x94\x8c\x05label\x94\x8c'
    b'\x01a\x94sb.')


class Labelled(Int):
    def __new__(cls, value, label):
        self = super().__new__(cls, value)
        self.label = label
        return self


class Pickles(Case):
    def test_round_trips(self):
        for a in self.numbers(30) + [-7**20000]:
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assert_same(pickle.loads(pickle.dumps(Int(a), protocol)), a, protocol)
            self.assert_same((copy.copy(Int(a)), copy.deepcopy(Int(a))), (a, a), a)

    def test_a_subclass_keeps_its_type_and_state(self):
        x = Labelled(300, "a")
        for y in (pickle.loads(pickle.dumps(x)), pickle.loads(STORED_SUBCLASS), copy.copy(x), copy.deepcopy(x)):
            self.assertEqual((type(y), y, y.label), (Labelled, 300, "a"))

    def test_stored_samples(self):
        for sample in STORED:
            self.assert_same(tuple(pickle.loads(sample)), tuple(STORED_VALUES), sample)

    def test_the_form_is_as_documented(self):
        self.assertEqual(Int(-129).__reduce__(), (triprime._unpickle, (1, b"\x7f\xff")))

    def test_bad_forms(self):
        self.assertRaisesRegex(ValueError, "version 2", triprime._unpickle, 2, "a later form")
        self.assertRaises(TypeError, triprime._unpickle, 1, "text")
        self.assertRaises(TypeError, triprime._unpickle, 1, b"", list)
