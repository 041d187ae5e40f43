# Run by bash, with the path of bash-completion as $1. It answers each request on its input with the replies of a completer.
# A message is a count and then so many fields, each ending in NUL.
#   Request: the folder, COMP_LINE, the three operands of a completer, and COMP_WORDS.
#   Answer: the options in force, and the replies.
# Completers see the names used here, so each has a prefix.

COMP_WORDBREAKS=$' \t\n"\'><=;|&(:'
. "$1" </dev/null >/dev/null

# The built-in works only under readline.
compopt() {
  while (($#)); do
    case $1 in
      -o) __posh_options+=" $2 " ;;
      +o) __posh_options=${__posh_options//" $2 "/} ;;
    esac
    shift
  done
}

# Nor does compgen remove quotes elsewhere. No word that arrives here needs any.
_quote_readline_by_ref() { printf -v "$2" %s "$1"; }

__posh_follow_rule() {
  local __posh_rule __posh_function= __posh_command= __posh_sources=()
  __posh_rule=$(complete -p -- "${__posh_operands[0]}") || return
  eval "set -- $__posh_rule"
  while (($# > 1)); do
    case $1 in
      complete | --) ;;
      -o) compopt -o "$2"; shift ;;
      -F) __posh_function=$2; shift ;;
      -C) __posh_command=$2; shift ;;
      -[AGPSWX]) __posh_sources+=("$1" "$2"); shift ;;
      -[df]) compopt -o filenames; __posh_sources+=("$1") ;;
      *) __posh_sources+=("$1") ;;
    esac
    shift
  done

  if [[ $__posh_function ]]; then
    "$__posh_function" "${__posh_operands[@]}"
    (($? == 124)) && return 124
  fi
  if [[ $__posh_command ]]; then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(
      export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
      eval "$__posh_command"' "${__posh_operands[@]}"')
  fi
  if ((${#__posh_sources[@]})); then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "${__posh_sources[@]}" -- "${__posh_operands[1]}")
  fi
  return 0
}

__posh_complete() {
  builtin cd -- "$1" || return
  COMP_LINE=$2 COMP_POINT=${#2} COMP_WORDS=("${@:6}") COMP_CWORD=$(($# - 6)) COMP_KEY=9
  COMP_TYPE=37 # A menu, so replies come without descriptions mixed in.
  __posh_operands=("${@:3:3}")
  complete -p -- "$3" || __load_completion "$3" || _comp_load -- "$3"

  # With this status, a completer says that it has replaced its own rule.
  __posh_follow_rule
  (($? == 124)) && __posh_follow_rule
}

while IFS= read -r -d '' __posh_count; do
  __posh_request=()
  while ((${#__posh_request[@]} < __posh_count)) && IFS= read -r -d '' __posh_field; do
    __posh_request+=("$__posh_field")
  done

  __posh_options= COMPREPLY=()
  __posh_complete "${__posh_request[@]}" </dev/null >/dev/null
  builtin printf '%s\0' "$((${#COMPREPLY[@]} + 1))" "$__posh_options" "${COMPREPLY[@]}"

  # So that the folder can be unmounted.
  builtin cd /
done
