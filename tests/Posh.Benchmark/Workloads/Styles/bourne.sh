# The style of the 1980s: backquotes, x-prefixed tests and counting without arithmetic.
found=
for a in 0 1 2 3 4 5 6 7 8 9; do
  for b in 0 1 2 3 4 5 6 7 8 9; do
    name=`echo "lib$a$b"`
    for c in 0 1 2 3 4 5 6 7 8 9; do
      for suffix in a la so sl dylib dll lib o obj ""; do
        if test "x$suffix" = x || test "x$a" != "x$b" -a "x$c" = x0; then
          :
        elif test -n "$suffix" && test -z "${skip}" && test "x$b$c" = "x$a$a"; then
          eval "have_${name}_${suffix}=yes"
          found="$found $name.$suffix"
        fi
      done
    done
  done
done
set x $found; shift
echo "$# $1 `echo $have_lib99_so`"
