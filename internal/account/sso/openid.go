package sso

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

// discover fetches an issuer's OpenID configuration. It accepts an issuer that ends in a slash, because yggate's
// config removes that slash.
func discover(ctx context.Context, issuer config.URL) (*oidc.Provider, error) {
	ctx = oidc.ClientContext(ctx, httpClient)
	provider, err := oidc.NewProvider(ctx, string(issuer))
	if mismatch, ok := errors.AsType[*oidc.IssuerMismatchError](err); ok {
		if spelt, _ := config.ParseIssuer(mismatch.Discovered); spelt == issuer {
			provider, err = oidc.NewProvider(ctx, mismatch.Discovered)
		}
	}
	if err != nil {
		return nil, err
	}
	listed := metadataOf(provider)
	for _, address := range []string{provider.Endpoint().AuthURL, provider.Endpoint().TokenURL, listed.Keys} {
		if !strings.HasPrefix(address, "https://") && !strings.HasPrefix(address, "http://") {
			return nil, errors.New("its OpenID configuration lacks authorization_endpoint, token_endpoint or jwks_uri")
		}
	}
	if len(listed.Algorithms) > 0 && !slices.ContainsFunc(listed.Algorithms, isPublicKeyAlgorithm) {
		return nil, fmt.Errorf("%w, only with %.60s", errNoPublicKey, strings.Join(listed.Algorithms, ", "))
	}
	return provider, nil
}

var errNoPublicKey = errors.New("it does not sign ID tokens with a public key")

// isPublicKeyAlgorithm reports whether yggate can verify ID tokens that are signed with an algorithm.
func isPublicKeyAlgorithm(name string) bool {
	return slices.Contains([]string{
		oidc.RS256, oidc.RS384, oidc.RS512, oidc.ES256, oidc.ES384, oidc.ES512, oidc.PS256, oidc.PS384, oidc.PS512, oidc.EdDSA,
	}, name)
}

// metadata is the part of an OpenID configuration that package oidc has no methods for.
type metadata struct {
	Keys        string   `json:"jwks_uri"`
	Algorithms  []string `json:"id_token_signing_alg_values_supported"`
	AuthMethods []string `json:"token_endpoint_auth_methods_supported"`
}

func metadataOf(issuer *oidc.Provider) (listed metadata) {
	_ = issuer.Claims(&listed) // A field of the wrong type stays empty.
	return listed
}

type names struct {
	Preferred string `json:"preferred_username"`
	Full      string `json:"name"`
	// Nickname is the only name that Janus, the provider of Blessing Skin, sends.
	Nickname string `json:"nickname"`
}

func openIDUser(ctx context.Context, f Flow, issuer *oidc.Provider, token *oauth2.Token) (user, error) {
	raw, _ := token.Extra("id_token").(string)
	if raw == "" {
		return user{}, errors.New("its reply has no ID token")
	}
	verified, err := issuer.Verifier(&oidc.Config{ClientID: f.Provider.ClientID}).Verify(ctx, raw)
	if err != nil {
		return user{}, err
	}
	var issuedTo struct {
		Party string `json:"azp"`
	}
	err = verified.Claims(&issuedTo)
	if err != nil || issuedTo.Party != "" && issuedTo.Party != f.Provider.ClientID || verified.Nonce != f.derive("nonce") {
		return user{}, errors.New("its ID token is for another sign-in")
	}
	if err := f.checkAuthenticationTime(verified); err != nil {
		return user{}, err
	}
	// The name is only displayed, so the sign-in succeeds without it.
	var claimed names
	_ = verified.Claims(&claimed)
	if claimed == (names{}) {
		if info, err := issuer.UserInfo(ctx, oauth2.StaticTokenSource(token)); err == nil && info.Subject == verified.Subject {
			_ = info.Claims(&claimed)
		}
	}
	return user{store.Subject(verified.Subject), cmp.Or(claimed.Preferred, claimed.Full, claimed.Nickname)}, nil
}
