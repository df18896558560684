package sso

import (
	"cmp"
	"context"
	"errors"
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
	var listed struct {
		Keys string `json:"jwks_uri"`
	}
	_ = provider.Claims(&listed) // On failure Keys stays empty, which is reported below.
	for _, address := range []string{provider.Endpoint().AuthURL, provider.Endpoint().TokenURL, listed.Keys} {
		if !strings.HasPrefix(address, "https://") && !strings.HasPrefix(address, "http://") {
			return nil, errors.New("its OpenID configuration lacks authorization_endpoint, token_endpoint or jwks_uri")
		}
	}
	return provider, nil
}

type names struct {
	Preferred string `json:"preferred_username"`
	Full      string `json:"name"`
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
	return user{store.Subject(verified.Subject), cmp.Or(claimed.Preferred, claimed.Full)}, nil
}
