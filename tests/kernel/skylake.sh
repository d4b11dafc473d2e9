#!/bin/sh
# The avx512 back end holds no instruction that Skylake-SP lacks, and calls nothing of avx512ifma's. The assembler is
# the judge: it is given the disassembled code, and that CPU's extensions alone.
set -eu
export LC_ALL=C
skylake=corei7+avx2+fma+f16c+bmi+bmi2+adx+lzcnt+movbe+prfchw+avx512f+avx512cd+avx512dq+avx512bw+avx512vl+ibt
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

assemble() {
    as --64 -march="$skylake" -o "$folder/code.o"
}

# instructions ARCHIVE: each distinct one, without the jumps and calls, whose targets are no operands to assemble, and
# without padding. The assembler takes some mnemonics with {vex} for another extension, so such marks stay.
instructions() {
    objdump -d --no-show-raw-insn "$1" | sed -n 's/ *#.*//; s/^ *[0-9a-f]*:\t//p' | grep -v '<\|nop' | sort -u
}

if ! command -v objdump >/dev/null || ! echo 'vpermw %zmm0,%zmm0,%zmm0' | assemble; then
    echo "skipped: this needs the GNU binutils"
    exit 77
fi

for newer in vpmadd52luq vpermb vpshldvq vpdpbusd vgf2p8mulb; do
    if echo "$newer %zmm0,%zmm0,%zmm0" | assemble 2>/dev/null; then
        echo "the assembler takes $newer"
        exit 1
    fi
done

instructions .libs/libavx512.a >"$folder/avx512.s"
if ! grep -q 'vfmadd.*zmm' "$folder/avx512.s" && objdump -h .libs/libavx512.a 2>&1 | grep -q 'lto_\|not recognized'; then
    echo "skipped: the objects hold no machine code before they are linked"
    exit 77
fi
grep -q 'vfmadd.*zmm' "$folder/avx512.s"
assemble <"$folder/avx512.s"
instructions .libs/libavx2.a | assemble
if $NM -u .libs/libavx512.a .libs/libavx2.a | grep ifma; then
    exit 1
fi
