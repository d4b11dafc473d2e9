#!/bin/sh
# Usage: reference.sh FOLDER HEADER...
# Writes the man pages that come from the public headers: triprime-NAME.3 for NAME.h, and for each function a page
# that leads to its header's.
set -eu
script=$(dirname "$0")/header.awk folder=$1
shift

pages=$(for header; do echo "triprime-$(basename "$header" .h)"; done | tr '\n' ' ')
mkdir -p "$folder"
for header; do
    page=triprime-$(basename "$header" .h)
    ${AWK:-awk} -v page="$page" -v others="$pages" -f "$script" "$header" >"$folder/$page.3"
    functions=$(${AWK:-awk} -v list=1 -f "$script" "$header")
    for name in $functions; do
        echo ".so man3/$page.3" >"$folder/$name.3"
    done
done
