package testkit

import "testing"

func TestKeysAreValidAndDistinct(t *testing.T) {
	for i := range primeOffsets {
		Equal(t, "the number is prime", knownPrime(i).ProbablyPrime(0), true)
	}
	pairs := len(primeOffsets) * (len(primeOffsets) - 1) / 2
	moduli := map[string]bool{}
	for n := range pairs + 1 { // The last key is generated.
		key, err := nthKey(n)
		Must(t, err)
		Equal(t, "bits", key.N.BitLen(), 2048)
		moduli[key.N.String()] = true
	}
	Equal(t, "distinct keys", len(moduli), pairs+1)
	Equal(t, "a name keeps its key", Key("a").Equal(Key("a")), true)
	Equal(t, "two names share a key", Key("a").Equal(Key("b")), false)
}
