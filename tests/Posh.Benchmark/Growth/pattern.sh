# A pattern that makes a backtracking matcher take exponential time. Prints its size argument.
text=$(printf "%0$1d" 0)
case $text in *0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*0*1) exit 1 ;; esac
text=${text##*0*0*0*0*0*0*0*0*1} text=${text%%*0*0*0*0*0*0*0*0*1*}
echo ${#text}
