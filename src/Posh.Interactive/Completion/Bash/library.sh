# What completion functions most often take from bash-completion, which is not loaded into this shell.
# It is read in the subshell of each function, where __posh_words holds the words of the command, unbroken.

command -v _get_comp_words_by_ref || _get_comp_words_by_ref() {
  local __posh_all=("${COMP_WORDS[@]}")
  [[ " $* " != *' -n'* ]] || __posh_all=("${__posh_words[@]}")
  while (($#)); do
    case $1 in
      cur | prev | words | cword) set -- "-${1/#cword/i}" "$@" ;;
    esac
    case $1 in
      -c*) printf -v "$2" %s "${__posh_all[-1]}" ;;
      -p*) printf -v "$2" %s "${__posh_all[-2]}" ;;
      -i) printf -v "$2" %s $((${#__posh_all[@]} - 1)) ;;
      -w*) set -A "$2" -- "${__posh_all[@]}" ;;
    esac
    [[ $1 = -n?* || $# = 1 ]] || shift
    shift
  done
}

command -v _init_completion || _init_completion() {
  split=false
  case " $* " in
    *' -n'*) _get_comp_words_by_ref -n : cur prev words cword ;;
    *) _get_comp_words_by_ref cur prev words cword ;;
  esac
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
