"""The build back end that pip calls (PEP 517). It runs the project's own configure and make, and packs what they give.

The work is done on a copy of the sources, so the checkout may be in any state and stays as it was.
"""
from __future__ import annotations

import base64
import contextlib
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
SOURCE_FOLDERS = [".autotools", ".ci", "doc", "include", "lib", "tests", "tools"]
# What configure and make leave among the sources when they run there.
LEFT_BY_A_BUILD = shutil.ignore_patterns(
    "*.o", "*.lo", "*.la", ".libs", ".deps", ".dirstamp", "__pycache__", "Makefile", "config.h", "config.status")

# Each tool, by the names that it may have, and its Debian package.
AUTOTOOLS = [(["autoreconf"], "autoconf"), (["automake"], "automake"), (["libtoolize", "glibtoolize"], "libtool"),
             (["pkg-config"], "pkg-config")]


def forget_bytecode() -> None:
    """Importing this file has left its bytecode in the checkout."""
    with contextlib.suppress(OSError):
        cached = Path(globals().get("__cached__") or "")
        if ROOT in cached.parents:
            cached.unlink()
            cached.parent.rmdir()


forget_bytecode()


def field(name: str) -> str:
    """A string of pyproject.toml. Python has no TOML reader before 3.11."""
    return str(re.findall(rf'^{name} = "(.*)"$', (ROOT / "pyproject.toml").read_text("utf-8"), re.MULTILINE)[0])


def version() -> str:
    return str(re.findall(r"AC_INIT\(\[\w+\], \[(.+?)\]", (ROOT / "configure.ac").read_text("utf-8"))[0])


def stem() -> str:
    return f"{field('name')}-{version()}"


def metadata() -> str:
    return (f"Metadata-Version: 2.1\nName: {field('name')}\nVersion: {version()}\nSummary: {field('description')}\n"
            f"Requires-Python: {field('requires-python')}\nDescription-Content-Type: text/markdown\n\n"
            + (ROOT / field("readme")).read_text("utf-8"))


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"


def write_dist_info(parent: Path) -> Path:
    folder = parent / f"{stem()}.dist-info"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_text(metadata(), "utf-8")
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: {field('name')}\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n", "utf-8")
    return folder


def require_tools(autotools: bool, headers: bool) -> None:
    compilers = shlex.split(os.environ.get("CC", ""))[:1] or ["gcc", "cc", "clang"]
    tools = [(["make"], "make"), (compilers, "gcc")] + (AUTOTOOLS if autotools else [])
    missing = [(names[0], package) for names, package in tools if not any(map(shutil.which, names))]
    if headers and not Path(sysconfig.get_path("include"), "Python.h").is_file():
        missing.append(("Python.h", "python3-dev"))
    if missing:
        names, packages = zip(*missing)
        sys.exit(f"triprime cannot be built without {', '.join(names)}. On Debian: apt install {' '.join(packages)}")


def run(folder: Path, *command: str) -> None:
    # A make that has started pip must not pass its own targets' settings on.
    environment = {name: value for name, value in os.environ.items() if name not in ("MAKEFLAGS", "MAKELEVEL")}
    if os.path.exists("/bin/dash"):
        environment.setdefault("CONFIG_SHELL", "/bin/dash")  # libtool runs in half of bash's time
    if subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL).returncode != 0:
        sys.exit(f"triprime: this step of the build failed, for the reason above: {shlex.join(command)}")


def copy_sources(source: Path) -> None:
    """Every file gets the same time, so that make finds no generated one out of date."""
    source.mkdir()
    files = [path.name for path in ROOT.iterdir() if path.is_file()]
    for name in set(files) - LEFT_BY_A_BUILD(str(ROOT), files):
        shutil.copy(ROOT / name, source)
    for name in SOURCE_FOLDERS:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, source / name, ignore=LEFT_BY_A_BUILD)
    now = time.time()
    for path in source.rglob("*"):
        path.chmod(path.stat().st_mode | 0o200)
        os.utime(path, (now, now))


@contextlib.contextmanager
def configured(headers: bool) -> Iterator[Path]:
    """A temporary build folder. Only a tarball's configure is trusted to be current; a checkout's is made anew."""
    from_tarball = (ROOT / "configure").is_file() and not (ROOT / ".git").exists()
    require_tools(autotools=not from_tarball, headers=headers)
    with tempfile.TemporaryDirectory(prefix="triprime-") as name:
        source, build = Path(name, "source"), Path(name, "build")
        copy_sources(source)
        if not from_tarball:
            run(source, "autoreconf", "--install", "--force")
        build.mkdir()
        run(build, "sh", "../source/configure", "--quiet", "--disable-static", "--disable-dependency-tracking",
            f"PYTHON={sys.executable}")
        yield build


def pack_wheel(folder: Path, wheel: Path) -> None:
    record_name, record = f"{write_dist_info(folder).name}/RECORD", ""
    files = sorted((path for path in folder.rglob("*") if path.is_file()), key=lambda p: ".dist-info" in p.parent.name)
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in files:
            name, data = path.relative_to(folder).as_posix(), path.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            record += f"{name},sha256={digest},{len(data)}\n"
            archive.write(path, name)
        archive.writestr(record_name, f"{record}{record_name},,\n")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    return write_dist_info(Path(metadata_directory)).name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    name = f"{stem()}-{wheel_tag()}.whl"
    with configured(headers=True) as build:
        run(build, "make", f"-j{os.cpu_count() or 1}", "python-package")
        os.makedirs(wheel_directory, exist_ok=True)
        pack_wheel(build / "python", Path(wheel_directory, name))
    return name


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Without this hook pip would turn to setuptools, which fails with advice that does not apply."""
    sys.exit("triprime is all compiled, so it has no editable install: leave out -e")


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The files of `make dist`, and the metadata. So an sdist needs no autotools."""
    name = f"{stem()}.tar.gz"
    with configured(headers=False) as build:
        run(build, "make", "-s", "distdir")
        (build / stem() / "PKG-INFO").write_text(metadata(), "utf-8")
        os.makedirs(sdist_directory, exist_ok=True)
        with tarfile.open(Path(sdist_directory, name), "w:gz", format=tarfile.PAX_FORMAT) as archive:
            archive.add(build / stem(), stem())
    return name


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit("Usage: backend.py FOLDER     writes an sdist there")
    print(Path(sys.argv[1], build_sdist(sys.argv[1])))
