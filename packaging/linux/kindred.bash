# shellcheck shell=bash
# Completion for kindred. Commands and options come from the program's own --help.

_kindred() {
    local program=$1 current=$2 previous=$3 help words=
    ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} =~ ^[a-z]+$ ]] && help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
    [[ -n ${help:-} ]] || help=$("$program" --help 2>/dev/null)

    if [[ $previous == --engine ]]; then
        words='auto sbi sbi-packed dea mpm'
    elif [[ $current == -* ]]; then
        words=$(sed -n 's/^  \(--[a-z-]*\).*/\1/p' <<<"$help")
        ((COMP_CWORD > 1)) || words+=' --demo'
    elif ((COMP_CWORD == 1)); then
        words=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]\{1,\}\) .*/\1/p' <<<"$help")
    elif ((COMP_CWORD == 2)) && [[ $previous == library ]]; then
        words='add list remove'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _kindred kindred
