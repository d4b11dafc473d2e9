# Turns a public header into a man page: its comments become the prose, and its declarations stand as written.
#     awk -v page=triprime-int -v others='triprime-core ...' -f header.awk int.h     the page
#     awk -v list=1 -f header.awk int.h                                              its functions, one a line

function escaped(text,    result, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        result = result (c == "\\" ? "\\e" : c == "-" ? "\\-" : c == "'" ? "\\(aq" : c == "^" ? "\\(ha" : c == "~" ? "\\(ti" : c)
    }
    return "\\&" result
}

function put(line) {
    body = body line "\n"
}

# The modes are "prose", "item", "display", "code", and "" between paragraphs. An item's bullet is its own opening.
function enter(next_mode) {
    if (mode == next_mode)
        return
    if (mode == "code" || mode == "display")
        put(".fi\n.ft R\n.RE")
    if (next_mode == "prose")
        put(".PP")
    if (next_mode == "code" || next_mode == "display")
        put(".PP\n.RS 4\n.nf" (next_mode == "code" ? "\n.ft B" : ""))
    mode = next_mode
}

function heading(text) {
    enter("")
    put(".SS " escaped(text))
}

function comment_line(text) {
    if (text == "") {
        enter("")
    } else if (text ~ /^---- .* ----$/) {
        heading(substr(text, 6, length(text) - 10))
    } else if (text ~ /^- /) {
        enter("item")
        put(".IP \\(bu 2\n" escaped(substr(text, 3)))
    } else {
        enter(text ~ /^    / ? "display" : mode == "item" && text ~ /^  / ? "item" : "prose")
        sub(/^ +/, "", text)
        put(escaped(text))
    }
}

# A declaration is joined, and broken again between parameters to fit a terminal.
function declaration(text,    count, parts, line, i) {
    gsub(/TRI_API |TRI_NODISCARD |static inline /, "", text)
    gsub(/  +/, " ", text)
    match(text, /[A-Za-z0-9_]+\(/)
    functions[++function_count] = substr(text, RSTART, RLENGTH - 1)
    enter("code")
    count = split(text, parts, ", ")
    line = parts[1]
    for (i = 2; i <= count; i++) {
        if (length(line ", " parts[i]) > 66) {
            put(escaped(line ","))
            line = "        " parts[i]
        } else {
            line = line ", " parts[i]
        }
    }
    put(escaped(line))
}

!in_comment && /^\/\*/ {
    in_comment = opens = 1
}

in_comment {
    text = $0
    in_comment = !sub(/ *\*\/$/, "", text)
    sub(/^[\/ ]\* ?/, "", text)
    if (NR > 1 && opens && text ~ /^[A-Z][A-Za-z ]*$/ && split(text, words, " ") <= 5)
        heading(text)
    else
        comment_line(text)
    if (NR == 1)
        summary = text
    opens = 0
    next
}

# The include guard, the includes and what is there for one compiler or language say nothing to a reader.
/^#ifndef TRIPRIME_|^#define TRIPRIME_|^#include/ { next }
/^#if/ { depth++ }
/^#endif/ { depth -= depth > 0; next }
depth { next }

/^(TRI_API|(TRI_NODISCARD )?static inline) / || pending != "" {
    pending = pending $0
    if (/;/) {
        declaration(pending)
        pending = ""
    }
    next
}

/^$/ { enter(""); next }

{
    enter("code")
    put(escaped($0))
}

END {
    if (list) {
        for (i = 1; i <= function_count; i++)
            print functions[i]
        exit
    }
    enter("")
    header = FILENAME
    sub(/.*\//, "", header)
    sub(/[.:]( .*)?$/, "", summary)
    print ".TH " toupper(page) " 3 \"\" triprime \"Library Functions\"\n.nh\n.ad l\n.SH NAME"
    for (i = 1; i <= function_count; i++)
        print functions[i] ","
    print page " \\- " substr(escaped(summary), 3)
    print ".SH SYNOPSIS\n.nf\n.B #include <triprime/" header ">\n.PP"
    print ".B " (header == "mpi.h" ? "mpicc" : "cc") " program.c $(pkg\\-config \\-\\-cflags \\-\\-libs triprime)\n.fi"
    printf ".SH DESCRIPTION\n%s.SH \"SEE ALSO\"\n", body
    count = split(others, names, " ")
    for (i = 1; i <= count; i++)
        if (names[i] != page)
            print ".BR " names[i] " (3),"
    print ".BR triprime (3)"
}
