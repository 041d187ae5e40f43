# Appending to an element, and replacing throughout it. Prints its size argument.
for ((i = 0; i < $1; i++)); do text[1]+=a-b-c-d; done
text=${text[1]//-}; text=${text//[ac]/&&}; text=${text//+(a|b|c)}
echo ${#text}
