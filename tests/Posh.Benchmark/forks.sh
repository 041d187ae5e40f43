# Forks as many times as its argument says, while parent and children allocate. Prints how many children did their work.
CSH_POSIX_FORK=1 exec "${SH:-csh-posix}" -c '
  pad=$(printf %03000d 0) large=$(printf %0100000d 0) n=0 good=0
  while [ $((n += 1)) -le "$1" ]; do
    eval "kept_$((n % 500))=\$n\$pad"
    [ $((n % 20)) -ne 0 ] || big=$n$large
    (
      turns=$((n % 100 ? 2 : 1000))
      while [ $((turns -= 1)) -gt 0 ]; do own=$turns$pad; done
      eval "[ \"\$kept_$((n % 500))\" = \"\$n\$pad\" ]"
    ) && good=$((good + 1))
  done
  echo "$good"' forks "$1"
