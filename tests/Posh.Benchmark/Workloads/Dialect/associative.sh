# Counts words, and looks each up again.
typeset -A count
for ((i = 0; i < 60000; i++)); do
  word=word-$((i * 7919 % 5003))
  count[$word]=$((${count[$word]:-0} + 1))
done
total=0
for word in "${!count[@]}"; do total=$((total + ${count[$word]} * ${#word})); done
echo "${#count[@]} $total"
