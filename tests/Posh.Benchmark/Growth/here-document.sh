# A substitution and a here-document of 100 bytes for each unit. Prints its size argument.
text=$(yes "$(printf %099d 0)" | head -n "$1")
wc -l <<END
$text
END
