# A function that parses its options with getopts on every call.
tool() {
  OPTIND=1 verbose=0 output=- level=1
  while getopts vqo:l: option; do
    case "$option" in
      v) verbose=$((verbose + 1)) ;;
      q) verbose=0 ;;
      o) output="$OPTARG" ;;
      l) level="$OPTARG" ;;
      \?) return 2 ;;
    esac
  done
  shift $((OPTIND - 1))
  total=$((total + verbose + level + ${#output} + $#))
}
total=0 n=0
while test $((n += 1)) -le 8000; do
  tool -vv -o "out$n.txt" -l3 -- first second || exit
done
echo "$total"
