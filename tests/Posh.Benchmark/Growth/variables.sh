# Many variables. Prints its size argument.
n=0
while [ $((n += 1)) -le "$1" ]; do eval "v_$n=$n"; done
eval "echo \$v_$1"
