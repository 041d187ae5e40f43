# Patterns with groups, on which a matcher that backtracks takes exponential time. Prints its size argument.
text=$(printf "%$1s")
[[ $text == *(*(*( )))x || $text == +( |  )+( |  )x || $text != !(*x) ]] || echo ${#text}
