package connect

import (
	"context"
	"crypto"
	"encoding/base64"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
	"github.com/yggate/yggate/internal/store"
)

const keyBits = 2048

// signingKey returns the key for ID tokens, and creates it on first use. The key signs nothing else, so an ID
// token's signature can never be used as a texture's signature.
func (s *Service) signingKey(ctx context.Context) (*jose.JSONWebKey, error) {
	if key := s.key.Load(); key != nil {
		return key, nil
	}
	der, err := s.store.GetOrCreate(ctx, store.ConnectKey, s.generatedKey)
	if err != nil {
		return nil, err
	}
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
	s.key.Store(key)
	return key, nil
}

func makeKey() ([]byte, error) { return signing.GenerateKeyOf(keyBits) }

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
