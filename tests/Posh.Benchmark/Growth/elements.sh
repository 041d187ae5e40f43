# Appending to an array that a local hides each time, filling one backwards, and emptying it. Prints its size argument.
hide() { local list; }
for ((i = 0; i < $1; i++)); do list+=(x); hide; other[$1 - i]=y; done
for i in "${!other[@]}"; do unset 'other[i]'; done
echo $((${#list[@]} + ${#other[@]}))
