"""Times real programs with and without `triprime run`, and fails unless their results agree.

Usage: clients.py TRIPRIME [--digits N]... [--client NAME]... [--small]

Each is run with the system's GMP, and with a copy that binds its inner calls to itself. The table is in Markdown.
"""
import argparse
import ctypes
import math
import os
import re
import statistics
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CLIENTS = {
    "gmpy2": ["/usr/bin/python3", f"{HERE}/client.py", "DIGITS"],
    "gp": ["gp", "-q", "-f", "-D", "debugmem=0", f"{HERE}/client.gp"],
    "ruby": ["ruby", f"{HERE}/client.rb", "DIGITS"],
    "php": ["php", "-d", "memory_limit=-1", f"{HERE}/client.php", "DIGITS"],
}
WORKLOADS = ["product", "quotient", "root", "print", "parse", "gcd", "powmod", "factorial", "constant"]
DT_SYMBOLIC, DT_RELACOUNT = 16, 0x6FFFFFF9
GMP = "libgmp.so.10"


def write_symbolic_gmp(folder: str) -> None:
    """Copies the system's GMP, with a tag that is only a hint turned into the one that -Bsymbolic sets."""
    ctypes.CDLL(GMP)
    paths = re.findall(r"/\S*/libgmp\.so\S*", Path("/proc/self/maps").read_text())
    library, tag = Path(paths[0]).read_bytes(), struct.pack("=Q", DT_RELACOUNT)
    if library.count(tag) != 1:
        sys.exit(f"{paths[0]}: cannot find DT_RELACOUNT")
    Path(folder, GMP).write_bytes(library.replace(tag, struct.pack("=Q", DT_SYMBOLIC)))


def run(prefix: list[str], client: str, digits: int, folder: str = "") -> tuple[list[float], list[str]]:
    """The seconds and the result of each workload."""
    command = prefix + [str(digits) if word == "DIGITS" else word for word in CLIENTS[client]]
    environment = os.environ | {"DIGITS": str(digits)} | ({"LD_LIBRARY_PATH": folder} if folder else {})
    done = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    rows = [line.split() for line in done.stdout.splitlines()]
    if done.returncode != 0 or [row[0] for row in rows] != WORKLOADS:
        sys.exit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    if "--report" in prefix and not re.search(r"took \d+ calls", done.stderr):
        sys.exit(f"{' '.join(command)} was not accelerated:\n{done.stderr}")
    return [float(row[1]) for row in rows], [row[2] for row in rows]


def print_client(triprime: str, client: str, sizes: list[int], symbolic: str) -> None:
    ratios: dict[str, list[list[float]]] = {"": [], symbolic: []}
    for digits in sizes:
        plain, expected = run([], client, digits)
        for folder, rows in ratios.items():
            seconds, results = run([triprime, "run", "--report"], client, digits, folder)
            if results != expected:
                sys.exit(f"{client} gives {results} with the accelerator, and {expected} without")
            rows.append([p / s for p, s in zip(plain, seconds)])
    for folder, rows in ratios.items():
        means = [statistics.geometric_mean(column) for column in zip(*rows)]
        cells = " | ".join(f"{mean:.1f}" for mean in means + [statistics.geometric_mean(means)])
        print(f"| {client} | {'self-bound' if folder else 'system'} | {cells} |", flush=True)


def compare_small_loops(library: str) -> None:
    """Takes turns between two copies of small.c. The second is in a namespace of its own, which preloads nothing."""
    libc = ctypes.CDLL(None)
    libc.dlmopen.restype = ctypes.c_void_p
    plain = ctypes.CDLL(library, handle=libc.dlmopen(ctypes.c_long(-1), library.encode(), os.RTLD_NOW))
    ours = ctypes.CDLL(library)
    for mixed, name in enumerate(["products alone", "mixed operations"]):
        ratios = [ours.loop_nanoseconds(mixed) / plain.loop_nanoseconds(mixed) for _ in range(1000)]
        print(f"{name} on one and two limbs: {math.ceil(100 * statistics.median(ratios)) - 100:+}% in time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("triprime")
    parser.add_argument("--digits", type=int, action="append")
    parser.add_argument("--client", choices=CLIENTS, action="append")
    parser.add_argument("--small", action="store_true", help="time loops of small operations in C instead")
    parser.add_argument("--loops", help=argparse.SUPPRESS)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.loops:
            compare_small_loops(options.loops)
        elif options.small:
            library = f"{folder}/small.so"
            subprocess.run(["cc", "-O2", "-shared", "-fPIC", HERE / "small.c", "-o", library, "-lgmp"], check=True)
            subprocess.run([options.triprime, "run", sys.executable, __file__, "-", "--loops", library], check=True)
        else:
            write_symbolic_gmp(folder)
            print("| client | GMP |", " | ".join(WORKLOADS), "| mean |\n" + "|---" * (len(WORKLOADS) + 3) + "|")
            for client in options.client or CLIENTS:
                print_client(options.triprime, client, options.digits or [500_000, 1_600_000, 5_000_000], folder)


if __name__ == "__main__":
    main()
