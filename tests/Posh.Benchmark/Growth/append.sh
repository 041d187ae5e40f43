# Appending to a string. Prints its size argument.
text= n=0
while [ $((n += 1)) -le "$1" ]; do text="${text}ten bytes."; done
echo $((${#text} / 10))
