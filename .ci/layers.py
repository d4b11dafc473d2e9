"""Checks the includes against the layout that doc/architecture.md describes.

Usage: layers.py [ROOT]     prints each fault, and fails if there is one
"""
import graphlib
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A folder of the library includes only from itself and from those before it.
LIBRARY = [
    "include", "include/triprime", "lib/core", "lib/mod", "lib/kernel",
    "lib/ntt/tree", "lib/ntt/engine", "lib/ntt/sequence", "lib/ntt/transform",
    "lib/limbs/linear", "lib/limbs/mul", "lib/limbs/sums", "lib/limbs/div", "lib/limbs/root", "lib/limbs/radix",
    "lib/limbs/gcd", "lib/limbs/power", "lib/limbs/modular",
    "lib/int", "lib/mpi", "lib/walsh", "lib/wavelet",
]
# Within lib/kernel the interfaces come first, then the shared bodies, then the back ends.
KERNELS = ["lib/kernel"] + [
    f"lib/kernel/{name}" for name in ("generic", "portable", "avx2", "avx512", "avx512ifma", "neon", "x86")
]
SHARED_BY_TOOLS = ["tools/cli", "tools/reader"]
TOOLS = SHARED_BY_TOOLS + [
    f"tools/{name}" for name in ("triprime", "verify", "bench", "daubechies", "mpi", "accelerator", "python")
]
# These may include from any folder.
CLIENTS = ["tests"]
EXAMPLES = "doc/examples"

# The one exception: triprime-bench times the code that `triprime pi` runs.
EXCEPTION = ("tools/bench", "tools/triprime/pi")
MAY_USE_GMP = ["tests", "tools/verify", "tools/bench", "doc/examples/mpz.c"]
MPI_HEADER = "include/triprime/mpi.h"
MAY_USE_MPI = [MPI_HEADER, "tests/mpi", "tools/mpi", "doc/examples/mpi_square.c"]

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*([<"])([^>"\n]+)[>"]', re.MULTILINE)
COMMENT_OR_LITERAL = re.compile(r'''/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*\'''', re.DOTALL)
GMP_HEADER = re.compile(r"(.*/)?gmp(xx|-.*)?\.h")
INTRINSICS_HEADER = re.compile(r"\w*intrin\.h|arm_\w+\.h")
INTRINSIC = re.compile(r"\b(_mm\d*_\w+|__m(64|128|256|512)\w*|__builtin_(ia32|neon)_\w+|(u?int|float)\d+x\d+_t)\b")


def within(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder + "/")


def place_of(path: str) -> str | None:
    """The innermost folder of the layout that holds a file. A new folder in lib/kernel has no place until listed."""
    holders = [folder for folder in LIBRARY + KERNELS + TOOLS + CLIENTS + [EXAMPLES] if within(path, folder)]
    place = max(holders, key=len, default=None)
    return None if place == "lib/kernel" and os.path.dirname(path) != place else place


def layer_of(place: str) -> int:
    return LIBRARY.index("lib/kernel" if place in KERNELS else place)


def objection(source: str, target: str) -> str | None:
    """Why the file `source` may not include the file `target`, if it may not."""
    here, there = place_of(source), place_of(target)
    if here is None or there is None or here == there or here in CLIENTS or within(there, "include"):
        return None
    if here == EXAMPLES:
        return "an example includes only the public headers"
    if here in TOOLS:
        shared = there in SHARED_BY_TOOLS and TOOLS.index(there) < TOOLS.index(here)
        excepted = within(source, EXCEPTION[0]) and within(target, EXCEPTION[1])
        return None if shared or excepted else "tools include only the public headers, then cli/, then reader/"
    if not within(there, "lib"):
        return "the library includes only itself"
    if there in ("lib/walsh", "lib/wavelet") and here != "lib/wavelet":
        return f"{there} is auxiliary"
    if here in KERNELS and there in KERNELS:
        earlier = KERNELS.index(there) < KERNELS.index(here)
    else:
        earlier = layer_of(there) < layer_of(here)
    return None if earlier else f"{there} comes after {here}"


def resolve(root: Path, source: str, bracket: str, name: str) -> str | None:
    """The project's file that an include names, searched for in the compiler's order; None for any other file."""
    beside = [os.path.dirname(source)] if bracket == '"' else []
    for folder in beside + ["include", "lib", "tests", "tools", "."]:
        path = os.path.relpath(root / folder / name, root)
        if (root / path).is_file() and not path.startswith(".."):
            return path
    return None


def without_comments(text: str) -> str:
    """Line numbers stay as they were."""
    return COMMENT_OR_LITERAL.sub(lambda m: m[0] if m[0][0] != "/" else " " + "\n" * m[0].count("\n"), text)


def unit_of(path: str) -> str:
    return re.sub(r"\.[ch]$", "", path)


def file_faults(root: Path, source: str, uses: set[str]) -> Iterator[str]:
    """The faults of one file. Adds the units that it includes to `uses`."""
    if place_of(source) is None:
        yield f"{source}: its folder has no place in the layout"
    text = without_comments((root / source).read_text(encoding="utf-8", errors="replace"))

    def at(match: re.Match[str]) -> str:
        return source + ":" + str(text.count("\n", 0, match.start()) + 1)

    in_kernel = within(source, "lib/kernel")
    for match in INCLUDE.finditer(text):
        bracket, name = match.groups()
        target = resolve(root, source, bracket, name)
        if (name == "mpi.h" or target == MPI_HEADER) and not any(within(source, user) for user in MAY_USE_MPI):
            yield f"{at(match)}: includes {name}, but only triprime-mpi links MPI"
        elif target is not None:
            uses.add(unit_of(target))
            if reason := objection(source, target):
                yield f"{at(match)}: includes {target}, but {reason}"
        elif GMP_HEADER.fullmatch(name) and not any(within(source, user) for user in MAY_USE_GMP):
            yield f"{at(match)}: includes {name}, but GMP is for cross-checking only"
        elif INTRINSICS_HEADER.fullmatch(name) and not in_kernel:
            yield f"{at(match)}: includes {name}, but intrinsics belong in lib/kernel"
    if not in_kernel and (intrinsic := INTRINSIC.search(text)):
        yield f"{at(intrinsic)}: uses {intrinsic[0]}, but intrinsics belong in lib/kernel"


def cycles(uses: dict[str, set[str]]) -> Iterator[str]:
    """Each cycle is cut once it is reported, so that the others show too."""
    remaining = {unit: sorted(used - {unit}) for unit, used in uses.items()}
    while True:
        try:
            graphlib.TopologicalSorter(remaining).prepare()
            return
        except graphlib.CycleError as error:
            cycle = error.args[1][::-1]
            yield "a cycle: " + " -> ".join(cycle)
            remaining[cycle[0]].remove(cycle[1])


def faults(root: Path) -> Iterator[str]:
    uses: dict[str, set[str]] = {}
    for top in ("include", "lib", "tools", "tests", "doc"):
        for path in sorted((root / top).rglob("*")):
            if path.suffix in (".c", ".h", ".inc", ".S") and path.name != "Makefile.inc":
                source = path.relative_to(root).as_posix()
                yield from file_faults(root, source, uses.setdefault(unit_of(source), set()))
    if not uses:
        yield f"{root}: there are no sources here"
    yield from cycles(uses)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if len(sys.argv) > 1 else ".").resolve())) or 0)
