# Finding folders and commands, as the first lines of scripts do. The runner provides tree/.
have() { command -v "$1" >/dev/null 2>&1; }
cd tree || exit
n=0 total=0
while [ "$n" -lt 150 ]; do
  top=$(cd .. && pwd)
  here="$(CDPATH='' cd -P -- "$top/tree" >/dev/null && pwd -P)"
  sed=$(command -v sed)
  have no-such-program || total=$((total + ${#here} - ${#top} + ${#sed}))
  n=$((n + 1))
done
echo "$total"
