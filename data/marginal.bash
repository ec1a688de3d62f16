# Completion for marginal and marginal-cli. The options are read from --help.

_marginal_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

# _marginal_files EXTENSIONS START
_marginal_files() {
    local file
    compopt -o filenames 2>/dev/null
    while IFS= read -r file; do
        [[ -d ${file/#\~/$HOME} || ${file,,} =~ \.($1)$ ]] && COMPREPLY+=("$file")
    done < <(compgen -f -- "$2")
    return 0
}

_marginal() {
    local program=${1/#\~/$HOME} word=$2 option=$3 help
    local commands='solve curve check risk export'
    COMPREPLY=()

    # Bash splits --option=value into three words.
    if [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $word == = ]]; then
        word=
    fi

    case $option in
    --model)
        _marginal_words 'table spares depot staffing service-level sampling redundancy projects
            response elasticity formula' "$word"
        ;;
    --pipeline) _marginal_words 'exact metric' "$word" ;;
    --format) _marginal_words 'text csv json' "$word" ;;
    --kind) _marginal_words 'allocation changes curve sites steps report chart' "$word" ;;
    --paper) _marginal_words 'a4 letter' "$word" ;;
    --delimiter | --output-delimiter) _marginal_words 'comma semicolon tab pipe' "$word" ;;
    --decimal | --output-decimal) _marginal_words '. ,' "$word" ;;
    --encoding) _marginal_words 'utf-8 utf-16le utf-16be windows-1252 iso-8859-1' "$word" ;;
    -o | --output) _marginal_files 'csv|xlsx|json|svg|png|pdf|marginal' "$word" ;;
    *)
        help=$(LC_ALL=C.UTF-8 "$program" --help-all 2>/dev/null || "$program" --help 2>/dev/null)
        if [[ $option == --* && $help == *" $option="* ]]; then
            return
        elif [[ $word == -* ]]; then
            _marginal_words "$(sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p' <<<"$help")" "$word"
        elif [[ $program == *-cli && ! " ${COMP_WORDS[*]:1:COMP_CWORD-1} " =~ \ (${commands// /|})\  ]]
        then
            _marginal_words "$commands" "$word"
        else
            _marginal_files 'marginal|csv|tsv|txt|xlsx|xlsm|xls|ods' "$word"
        fi
        ;;
    esac
}

complete -F _marginal marginal marginal-cli
