package testkit

import (
	"crypto/rand"
	"crypto/rsa"
	"math/big"
	"sync"
)

// primeOffsets describes 1024-bit primes: prime i is (0xC0+i)<<1016 + primeOffsets[i].
// Searching for primes is the slow part of making an RSA key, so test keys use pairs of these instead.
var primeOffsets = [...]int64{1037, 973, 1385, 161, 45, 77, 1555, 193, 197, 1277, 385, 881, 2435, 1261, 615, 617}

var keys = struct {
	sync.Mutex
	byName map[string]*rsa.PrivateKey
}{byName: map[string]*rsa.PrivateKey{}}

// Key returns a 2048-bit RSA key. Within one test binary, the same name gives the same key, and
// different names give different keys. The keys are not secret, so they are only fit for tests.
func Key(name string) *rsa.PrivateKey {
	keys.Lock()
	defer keys.Unlock()
	if keys.byName[name] == nil {
		key, err := nthKey(len(keys.byName))
		if err != nil {
			panic(err)
		}
		keys.byName[name] = key
	}
	return keys.byName[name]
}

// nthKey builds a key from the nth pair of known primes. It generates a key when the pairs run out.
func nthKey(n int) (*rsa.PrivateKey, error) {
	for i := range primeOffsets {
		if n < i {
			return keyFromPrimes(knownPrime(i), knownPrime(n))
		}
		n -= i
	}
	return rsa.GenerateKey(rand.Reader, 2048)
}

func knownPrime(i int) *big.Int {
	prime := new(big.Int).Lsh(big.NewInt(0xC0+int64(i)), 1016)
	return prime.Add(prime, big.NewInt(primeOffsets[i]))
}

func keyFromPrimes(p, q *big.Int) (*rsa.PrivateKey, error) {
	const exponent = 65537
	one := big.NewInt(1)
	totient := new(big.Int).Mul(new(big.Int).Sub(p, one), new(big.Int).Sub(q, one))
	key := &rsa.PrivateKey{
		PublicKey: rsa.PublicKey{N: new(big.Int).Mul(p, q), E: exponent},
		D:         new(big.Int).ModInverse(big.NewInt(exponent), totient),
		Primes:    []*big.Int{p, q},
	}
	key.Precompute()
	return key, key.Validate()
}
