# What completion functions most often take from bash-completion, which is not loaded into this shell.
# It is read in the subshell of each function, where __posh_words holds the words of the command, unbroken.

command -v _get_comp_words_by_ref || _get_comp_words_by_ref() {
  case " $* " in
    *' -n'*) set -A words -- "${__posh_words[@]}" ;;
    *) set -A words -- "${COMP_WORDS[@]}" ;;
  esac
  cword=$((${#words[@]} - 1))
  cur=${words[cword]} prev=${words[cword - 1]}
}

command -v _init_completion || _init_completion() {
  _get_comp_words_by_ref "$@"
}

command -v __ltrim_colon_completions || __ltrim_colon_completions() {
  : # Replies that repeat the whole word are understood as they are.
}

command -v _filedir || _filedir() {
  local IFS='
' __posh_found
  compopt -o filenames
  case $1 in
    -d) __posh_found=$(compgen -d -- "$cur") ;;
    '') __posh_found=$(compgen -f -- "$cur") ;;
    *) __posh_found=$(compgen -o plusdirs -f -X "!*.$1" -- "$cur") ;;
  esac
  set -f
  set -A COMPREPLY -- "${COMPREPLY[@]}" $__posh_found
  set +f
}
