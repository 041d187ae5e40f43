# A command piped into a loop that reads and filters. The runner provides lines.txt.
cut -d, -f1-3 lines.txt | tr , ' ' | while read -r id name size; do
  [ "$size" -ge 500 ] || continue
  echo "${name#name-}:$((id + size))"
done | {
  count=0
  while IFS= read -r line; do
    count=$((count + ${line##*:}))
  done
  echo "$count"
}
