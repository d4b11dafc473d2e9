#!/bin/sh
# `make installcheck`: the installed manual has a page for each function, and no dead link or reference.
set -eu

# The preprocessor finds the functions here, so this does not rest on the script that made the pages.
missing_functions() {
    for name in $(${CC:-cc} -E -P "$includedir/triprime.h" | grep -v '^typedef' | grep -o 'tri_[a-z0-9_]*(' | tr -d '('); do
        page=$(sed -n 's/^\.so //p' "$mandir/man3/$name.3") && grep -q "[ *]$name(" "$mandir/$page" ||
            echo "no man page declares $name"
    done
}

dead_links() {
    for page in "$docdir/README.md" "$docdir"/doc/*.md; do
        grep -o '\]([^)#: ]*[)#]' "$page" | sed 's/^..//; s/.$//' | while read -r target; do
            [ -e "$(dirname "$page")/$target" ] || echo "$page links to $target, which is not installed"
        done
    done
}

# triprime(1) and triprime(3) are the ways in, so each names every page of its section.
unnamed_pages() {
    for page in "$mandir"/man1/triprime*.1 "$mandir"/man1/daubechies.1 "$mandir"/man3/triprime-*.3; do
        name=$(basename "$page")
        sed -n '/^\.SH.*SEE ALSO/,$p' "$mandir/man${name##*.}/triprime.${name##*.}" | tr -d '\134' |
            grep -q "^\.BR ${name%.*} (${name##*.})" || [ "$name" = triprime.1 ] || echo "SEE ALSO lacks $name"
    done
}

faults=$(missing_functions && dead_links && unnamed_pages)
[ -z "$faults" ] || { printf '%s\nFAIL: the installed manual\n' "$faults"; exit 1; }
echo "PASS: the installed manual"
