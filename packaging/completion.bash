# Completion of elim's command line for bash.
# shellcheck shell=bash

_elim() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local options='-e -i --keep-going --demo --smt2 --json --timeout --memory --color --param --help
                   --version --mark --csv'
    COMPREPLY=()
    case $previous in
    -e | --timeout | --memory | --param) return ;;
    --color)
        mapfile -t COMPREPLY < <(compgen -W 'auto always never' -- "$current")
        return
        ;;
    esac
    if [[ $current == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$options" -- "$current")
    else
        mapfile -t COMPREPLY < <(compgen -d -- "$current"
            compgen -f -X '!*.red' -- "$current"
            compgen -f -X '!*.smt2' -- "$current")
    fi
}

complete -o filenames -F _elim elim
