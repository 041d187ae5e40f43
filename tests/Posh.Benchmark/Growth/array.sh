# Filling an array, and asking for its length each time. Prints its size argument.
while [ ${#list[@]} -lt "$1" ]; do list[${#list[@]}]=x; done
echo ${#list[@]}
