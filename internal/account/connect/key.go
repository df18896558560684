package connect

import (
	"context"
	"crypto"
	"encoding/base64"
	"sync"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const keyBits = 2048

// keyCache holds the only key.
type keyCache = cachefield.Cache[struct{}, *jose.JSONWebKey]

// newKeyCache returns a cache that forgets the key when an operator replaces it.
func newKeyCache(db *store.Store) keyCache {
	// A process generates at most one candidate. The first key that any replica stores is used.
	generate := sync.OnceValues(GenerateKey)
	keys := cache.New(cache.Options[struct{}, *jose.JSONWebKey]{
		TTL: cache.Forever,
		Load: func(ctx context.Context, _ struct{}) (*jose.JSONWebKey, error) {
			der, err := db.GetOrCreate(ctx, store.ConnectKey, generate)
			if err != nil {
				return nil, err
			}
			return parseKey(der)
		},
	})
	db.Subscribe(func(change store.Change) {
		if change.Topic == store.TopicKeys || change.Topic == store.TopicEverything {
			keys.Clear()
		}
	})
	return keys
}

// signingKey returns the key for ID tokens, and creates it on first use. The key signs nothing else, so an ID
// token's signature can never be used as a texture's signature.
func (s *Service) signingKey(ctx context.Context) (*jose.JSONWebKey, error) {
	return s.key.Get(ctx, struct{}{})
}

func parseKey(der []byte) (*jose.JSONWebKey, error) {
	private, err := signing.ParsePrivateKey(der)
	if err != nil {
		return nil, err
	}
	key := &jose.JSONWebKey{Key: private, Algorithm: string(jose.RS256), Use: "sig"}
	thumbprint, err := key.Thumbprint(crypto.SHA256)
	if err != nil {
		return nil, err
	}
	key.KeyID = base64.RawURLEncoding.EncodeToString(thumbprint)
	return key, nil
}

// GenerateKey returns a new key for ID tokens, as PKCS#8 DER.
func GenerateKey() ([]byte, error) { return signing.GenerateKeyOf(keyBits) }

// Keys returns the public key. The set must have only one key, because SJMCL always uses the first.
func (s *Service) Keys(ctx context.Context) (jose.JSONWebKeySet, error) {
	key, err := s.signingKey(ctx)
	if err != nil {
		return jose.JSONWebKeySet{}, err
	}
	return jose.JSONWebKeySet{Keys: []jose.JSONWebKey{key.Public()}}, nil
}

func sign(key *jose.JSONWebKey, claims idClaims) (secret.Token, error) {
	with, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: key}, new(jose.SignerOptions).WithType("JWT"))
	if err != nil {
		return "", err
	}
	token, err := jwt.Signed(with).Claims(claims).Serialize()
	return secret.Token(token), err
}
