# Small functions with local variables that answer through their status: a sort by insertion.
command -v local >/dev/null || alias local=typeset # for ksh93
less() {
  local left="$1" right="$2"
  [ "$left" -lt "$right" ]
}
insert() {
  local new="$1" item out='' placed=false
  shift
  for item; do
    if ! $placed && less "$new" "$item"; then
      out="$out $new"
      placed=true
    fi
    out="$out $item"
  done
  $placed || out="$out $new"
  sorted=$out
}
seed=7 sorted='' n=0
until [ $n -eq 350 ]; do
  : $((seed = (seed * 1103515245 + 12345) % 2147483648)) $((n += 1))
  insert $((seed % 1000)) $sorted
done
echo $sorted
