# Bash completion for cutwalk. Its words come from the program's own --help.
# shellcheck shell=bash

# Prints the first word of each entry under the headings that match a pattern.
_cutwalk_entries() {
    awk -v heading="^($2)" '/^[A-Z]/ { inside = $0 ~ heading } inside && /^  [a-z]/ { print $1 }' <<<"$1"
}

_cutwalk_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

_cutwalk_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$1")
}

_cutwalk() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 help commands word command='' value
    COMPREPLY=()
    # Bash cuts --name=value into three words.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        current='' previous=${COMP_WORDS[COMP_CWORD - 1]}
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    commands=$(_cutwalk_entries "$("$program" --help 2>/dev/null)" Commands)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]] && command=$word
    done
    help=$("$program" ${command:+"$command"} --help 2>/dev/null)
    value=$(awk -v option="$previous" '
        /^ +-/ && ($1 == option || $1 == option "," || $2 == option) &&
            match($0, /--[a-z-]+ [^ ]+/) { split(substr($0, RSTART, RLENGTH), pair); print pair[2] }
        ' <<<"$help")

    if [[ $previous == -a || $previous == --algorithm ]]; then
        _cutwalk_words "$(_cutwalk_entries "$help" 'Algorithms|Bounds')" "$current"
    elif [[ $value == *'|'* ]]; then
        _cutwalk_words "${value//|/ }" "$current"
    elif [[ $value == *FILE* || $value == DIR ]]; then
        _cutwalk_files "$current"
    elif [[ -n $value ]]; then
        return
    elif [[ $current == -* ]]; then
        _cutwalk_words "$(sed -nE 's/^  (-., |    )(--[a-z-]+).*/\2/p' <<<"$help")" "$current"
    elif [[ $previous == generate || $previous == study || $previous == practice ]]; then
        _cutwalk_words "$(_cutwalk_entries "$help" 'Shapes|Studies|Exercises')" "$current"
    else
        [[ -z $command ]] && _cutwalk_words "$commands" "$current"
        _cutwalk_files "$current"
    fi
}

complete -F _cutwalk cutwalk
