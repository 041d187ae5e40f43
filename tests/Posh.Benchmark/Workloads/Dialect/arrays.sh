# A sieve, a list built by appending, and passes over all of it.
limit=60000
for ((i = 2; i < limit; i++)); do
  [[ -n ${crossed[i]} ]] && continue
  primes+=("$i")
  for ((j = i * i; j < limit; j += i)); do crossed[j]=1; done
done
sum=0
for ((round = 0; round < 10; round++)); do
  copy=("${primes[@]:round}")
  for prime in "${copy[@]}"; do ((sum += prime)); done
done
echo "${#primes[@]} ${primes[-1]} $sum"
