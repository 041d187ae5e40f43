# Building a long string, and a set kept as a list of words.
json='' seen=' ' n=0
while [ "$n" -lt 3000 ]; do
  key="k$((n * 7 % 400))"
  case $seen in
    *" $key "*) kind=old ;;
    *) kind=new seen="$seen$key " ;;
  esac
  json="${json}${json:+,}{\"key\":\"${key}\",\"kind\":\"${kind}\"}"
  n=$((n + 1))
done
printf '[%s]\n' "$json" | cksum
