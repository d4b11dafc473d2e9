# Bash completion for triprime, triprime-verify and triprime-bench. The words come from each command's --help.

_triprime_offer()
{
    local word
    for word in $2; do
        [[ $word == "$1"* ]] && COMPREPLY+=("$word")
    done
    return 0
}

_triprime_offer_files()
{
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "${2:--f}" -- "$1")
}

# The end of an expression: a file after "@", or else a function that the help names.
_triprime_offer_terms()
{
    local word
    if [[ $1 =~ ^(.*@)([^\ \(\)+*%^!\<\>,]*)$ ]]; then
        mapfile -t COMPREPLY < <(compgen -f -P "${BASH_REMATCH[1]}" -- "${BASH_REMATCH[2]}")
    else
        while read -r word; do
            [[ $word == "${1##*[^a-z]}"* ]] && COMPREPLY+=("${1%"${1##*[^a-z]}"}$word")
        done < <(grep -oE '[a-z]+\(' <<<"$2")
    fi
    compopt -o nospace 2>/dev/null
}

# Offers programs, and after one its files. Fails where the word is one of run's own options, or a value.
_triprime_run()
{
    local i
    for ((i = 2; i < COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} == -* || ${COMP_WORDS[i]} == = || ${COMP_WORDS[i - 1]} =~ ^(--threads|=)$ ]] && continue
        _triprime_offer_files "$1"
        return 0
    done
    [[ $1 == -* || ${COMP_WORDS[COMP_CWORD - 1]} =~ ^(--threads|=)$ ]] && return 1
    mapfile -t COMPREPLY < <(compgen -c -- "$1" | sort -u)
}

_triprime()
{
    local command=("${1/#\~/$HOME}") current=$2 previous=${COMP_WORDS[COMP_CWORD - 1]} help value
    COMPREPLY=()
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ ${1##*/} == triprime ]] && ((COMP_CWORD > 1)) && command+=("${COMP_WORDS[1]}")
    [[ ${command[1]-} == run ]] && _triprime_run "$current" && return 0
    help=$("${command[@]}" --help 2>/dev/null) || return 0

    # A row of options reads "  -o, --output FILE  ...", and a row of subcommands or suites "  name  ...".
    [[ $previous =~ ^--?[a-z-]+$ && $help =~ \ $previous(,\ --[a-z-]+)?\ ([A-Z]+)\  ]] && value=${BASH_REMATCH[2]}
    if [[ $previous == --backend ]]; then
        _triprime_offer "$current" "$("${command[0]%-*}" info 2>/dev/null | sed -n 's/,//g; s/^this CPU runs://p')"
    elif [[ ${value-} ]]; then
        [[ $value == FILE ]] && _triprime_offer_files "$current"
        [[ $value == DIR ]] && _triprime_offer_files "$current" -d
    elif [[ $current == -* ]]; then
        _triprime_offer "$current" "$(sed -nE 's/^  (-.,|   ) (--[a-z-]+).*/\2/p' <<<"$help")"
        [[ $help == *"triprime COMMAND"* ]] && _triprime_offer "$current" "--help --version"
    elif [[ ${help%%$'\n'*} == *"A B"* ]]; then
        _triprime_offer_files "$current"
    elif [[ ${help%%$'\n'*} == *EXPRESSION* ]]; then
        _triprime_offer_terms "$current" "$help"
    else
        _triprime_offer "$current" "$(sed -nE 's/^  ([a-z][a-z0-9-]*) .*/\1/p' <<<"$help")"
    fi
    return 0
}

complete -F _triprime triprime triprime-verify triprime-bench
