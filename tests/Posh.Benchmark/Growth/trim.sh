# Taking a long value apart from both ends. Prints its size argument.
rest=$(seq -s , "$1") n=1
while first=${rest%%,*}; [ "$first" != "$rest" ]; do
  if [ $((n += 1, n % 2)) = 0 ]; then rest=${rest#*,}; else rest=${rest%,*}; fi
done
echo "$n"
