# Fills in a template, escapes the result, and takes pieces of it.
template='<a href="@URL@/@NAME@.html" title="@NAME@ and more">@NAME@</a>'
total=0
for ((i = 0; i < 15000; i++)); do
  line=${template//@NAME@/page-$i}
  line=${line/@URL@/https://example.org}
  line=${line//[<>]/_}
  line=${line/%_/.}
  piece=${line:9:20}
  ((total += ${#line} + ${#piece}))
done
echo "$line $total"
