# Shifting through a long list. Prints its size argument.
set -- $(seq "$1")
while [ $# -gt 1 ]; do shift; done
echo "$1"
