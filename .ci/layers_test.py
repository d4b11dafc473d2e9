"""Shows that layers.py refuses each kind of fault, and accepts its nearest lawful neighbour."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import layers

# The file that includes, the file that it includes, and words of the refusal if there is one.
INCLUDES = [
    ("lib/mod/a.c", "lib/core/b.h", None),
    ("lib/core/a.c", "lib/mod/b.h", "comes after"),
    ("lib/ntt/tree/a.c", "lib/ntt/engine/b.h", "comes after"),
    ("lib/limbs/power/a.c", "lib/limbs/gcd/b.h", None),
    ("lib/limbs/gcd/a.c", "lib/limbs/power/b.h", "comes after"),
    ("lib/kernel/avx512ifma/a.c", "lib/kernel/avx512/b.h", None),
    ("lib/kernel/generic/walsh/a.inc", "lib/kernel/avx2/b.h", "comes after"),
    ("lib/int/a.c", "lib/mpi/b.h", "comes after"),
    ("include/triprime/a.h", "lib/core/b.h", "comes after"),
    ("lib/wavelet/a.c", "lib/walsh/b.h", None),
    ("lib/walsh/a.c", "lib/wavelet/b.h", "auxiliary"),
    ("lib/mpi/a.c", "lib/walsh/b.h", "auxiliary"),
    ("lib/int/a.c", "tools/cli/b.h", "only itself"),
    ("tools/python/a.c", "include/triprime/b.h", None),
    ("tools/accelerator/a.c", "lib/core/b.h", "tools include only"),
    ("tools/mpi/a.c", "tools/reader/b.h", None),
    ("tools/cli/a.c", "tools/reader/b.h", "tools include only"),
    ("tools/bench/a.c", "tools/triprime/pi/b.h", None),
    ("tools/bench/a.c", "tools/triprime/b.h", "tools include only"),
    ("tools/verify/a.c", "tools/triprime/pi/b.h", "tools include only"),
    ("doc/examples/a.c", "lib/core/b.h", "an example"),
    ("tests/int/a.c", "lib/wavelet/b.h", None),
]

TREES = [
    ({"tools/verify/a.c": "#include <gmp.h>", "doc/examples/mpz.c": "#include <gmp.h>"}, None),
    ({"tools/accelerator/a.c": "#  include <gmp.h>"}, "cross-checking"),
    ({"doc/examples/root.c": '#include "gmp.h"'}, "cross-checking"),
    ({"include/triprime/mpi.h": "#include <mpi.h>", "tools/mpi/a.c": "#include <triprime/mpi.h>"}, None),
    ({"include/triprime/mpi.h": "", "tools/cli/a.c": "#include <triprime/mpi.h>"}, "links MPI"),
    ({"lib/mpi/a.c": "#include <mpi.h>"}, "links MPI"),
    ({"lib/int/a.c": "/*\n#include <gmp.h> */"}, None),
    ({"lib/kernel/avx2/a.c": "#include <immintrin.h>\n__m256d x;"}, None),
    ({"lib/int/a.c": "/*\n*/\n#include <arm_neon.h>"}, "a.c:3: includes arm_neon.h"),
    ({"lib/int/a.c": "void f(void) { __builtin_ia32_pause(); }"}, "intrinsics"),
    ({"lib/core/a.c": "#include <mod/b.h>", "lib/mod/b.h": ""}, "comes after"),
    ({"lib/limbs/a.c": ""}, "no place"),
    ({"lib/kernel/sve/a.c": ""}, "no place"),
    ({"lib/int/a.c": '#include "int/a.h"\n#include "int/b.h"', "lib/int/a.h": "", "lib/int/b.h": ""}, None),
    ({"lib/int/a.c": '#include "int/b.h"', "lib/int/b.c": '#include "int/c.h"', "lib/int/c.h": '#include "a.h"',
      "lib/int/a.h": "", "lib/int/b.h": ""}, "a cycle"),
]


class Layers(unittest.TestCase):
    def expect(self, files, refusal):
        with self.subTest(files), tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text(text)
            found = list(layers.faults(Path(folder)))
            self.assertEqual([refusal in fault for fault in found] if refusal else found, [True] if refusal else [])

    def test_includes(self):
        for source, target, refusal in INCLUDES:
            name = os.path.relpath(target, os.path.dirname(source))
            self.expect({source: f'#include "{name}"', target: ""}, refusal)

    def test_trees(self):
        for files, refusal in TREES:
            self.expect(files, refusal)

    def test_a_fault_fails_the_command(self):
        with tempfile.TemporaryDirectory() as folder:
            result = subprocess.run([sys.executable, layers.__file__, folder], capture_output=True, text=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("no sources", result.stderr)


if __name__ == "__main__":
    unittest.main()
