"""The build back end, short of a build. CI's python step does that."""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import triprime
from support import Case

BACKEND = Path(__file__).resolve().parents[2] / "tools/python/packaging"


class Backend(Case):
    def hook(self, name, **environment):
        """Runs a hook, and returns its outcome and the files that it has made."""
        with tempfile.TemporaryDirectory() as folder:
            program = f"import backend, sys; backend.{name}(sys.argv[1])"
            done = subprocess.run([sys.executable, "-B", "-c", program, folder],
                                  env={**os.environ, "PYTHONPATH": str(BACKEND), **environment},
                                  capture_output=True, text=True)
            return done, {path.name: path.read_text("utf-8") for path in Path(folder).glob("*/*")}

    def test_metadata(self):
        done, files = self.hook("prepare_metadata_for_build_wheel")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn(f"\nName: triprime\nVersion: {triprime.__version__}\n", files["METADATA"])

    def test_missing_tools_are_named(self):
        done, files = self.hook("build_wheel", PATH="/nonexistent", CC="some-compiler -m64")
        self.assertEqual((done.returncode, files), (1, {}))
        self.assertRegex(done.stderr, "^triprime cannot be built without make, some-compiler")

    def test_an_editable_install_is_refused_plainly(self):
        done, files = self.hook("build_editable")
        self.assertEqual((done.returncode, files), (1, {}))
        self.assertIn("leave out -e", done.stderr)
