# Here-documents as templates and as input to read.
render() {
  while IFS= read -r line; do
    printf '%s\n' "$line"
  done <<END
[host-$1]
address = 10.0.$(($1 / 256)).$(($1 % 256))
user = ${user:-nobody}
group = ${group:+team-$group}
END
}
n=0
while [ "$n" -lt 1500 ]; do
  IFS=: read -r user group <<END
user$n:$((n % 7))
END
  render "$n"
  n=$((n + 1))
done >hosts.ini
cksum <hosts.ini
