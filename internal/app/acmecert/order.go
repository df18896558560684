package acmecert

import (
	"bytes"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/acme"
	"golang.org/x/crypto/acme/autocert"

	"github.com/yggate/yggate/internal/httpclient"
)

const (
	maxFailure = 1000
	maxRetries = 3 // This limit applies to each request.
	// These are the names that autocert uses in its cache.
	accountEntry, challengeSuffix = "acme_account+key", "+token"
)

// order is the cache and the HTTP transport that autocert uses for one attempt.
//
// An autocert.Manager renews certificates by itself, and those renewals cannot be stopped, observed or coordinated
// between replicas. So each attempt uses a new Manager. When the attempt ends, ctx is cancelled, and that Manager
// can no longer reach the certificate authority or the database.
type order struct {
	ctx       context.Context
	keeper    *Keeper
	claimed   record
	transport http.RoundTripper
	// refusal is the certificate authority's reason for failing a challenge. autocert does not report it.
	refusal atomic.Pointer[string]
	// saveErr is an error from writing to the database. autocert ignores most such errors.
	saveErr atomic.Pointer[error]
}

// order obtains a certificate and stores it.
func (k *Keeper) order(ctx context.Context, claimed record) error {
	ctx, cancel := context.WithTimeout(ctx, orderTimeout)
	defer cancel()
	client := httpclient.New(httpclient.Options{})
	defer client.CloseIdleConnections()
	o := &order{ctx: ctx, keeper: k, claimed: claimed, transport: client.Transport}
	settings := k.Config.TLS.ACME
	manager := autocert.Manager{
		Prompt: autocert.AcceptTOS, Email: settings.Email, Cache: o,
		Client: &acme.Client{
			DirectoryURL: string(settings.Authority()), UserAgent: "yggate",
			HTTPClient: &http.Client{Transport: o}, RetryBackoff: backOff,
		},
	}
	// The cipher suite makes autocert choose an ECDSA key.
	_, err := manager.GetCertificate(&tls.ClientHelloInfo{
		ServerName: k.Config.CertifiedHost(), CipherSuites: []uint16{tls.TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256},
	})
	if saveErr := o.saveErr.Load(); saveErr != nil {
		return fmt.Errorf("writing to the database: %w", *saveErr)
	}
	if refusal := o.refusal.Load(); err != nil && refusal != nil {
		return errors.New("the certificate authority could not confirm the host: " + *refusal)
	}
	return err
}

// backOff returns the delay before a request is retried, or 0 to give up. A rate-limited request is not retried
// until the next attempt.
func backOff(retry int, _ *http.Request, response *http.Response) time.Duration {
	if retry > maxRetries || response.StatusCode == http.StatusTooManyRequests {
		return 0
	}
	return time.Duration(retry) * time.Second
}

// Get never returns the old certificate, so autocert orders a new one. It returns the account key only if the
// e-mail address is unchanged, so a new address gets a new account.
func (o *order) Get(_ context.Context, name string) ([]byte, error) {
	if name == accountEntry && o.claimed.AccountKey != nil && o.claimed.Email == o.keeper.Config.TLS.ACME.Email {
		return o.claimed.AccountKey, nil
	}
	return nil, autocert.ErrCacheMiss
}

func (o *order) Put(_ context.Context, name string, pem []byte) error {
	cfg := o.keeper.Config
	err := o.keeper.update(o.ctx, func(r *record) {
		switch name {
		case accountEntry:
			r.AccountKey, r.Email = pem, cfg.TLS.ACME.Email
		case cfg.CertifiedHost() + challengeSuffix:
			r.Challenge = pem
		case cfg.CertifiedHost():
			if issued := keyPair(pem); issued != nil {
				// The pause limits the rate of orders, even if a certificate is due for renewal as soon as it is issued.
				pause := time.Until(issued.Leaf.NotAfter) / 2
				*r = record{Email: r.Email, AccountKey: r.AccountKey, Certificate: pem, NextAttempt: time.Now().Add(pause)}
			}
		}
	})
	if err != nil {
		o.saveErr.Store(&err)
	}
	return err
}

// Delete does nothing, because the challenge is cleared when the result of the attempt is stored.
func (*order) Delete(context.Context, string) error { return nil }

// RoundTrip sends a request within the time limit of the attempt, and notes why a challenge failed.
func (o *order) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := o.transport.RoundTrip(request.WithContext(o.ctx))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return nil, fmt.Errorf("reading the certificate authority's reply: %w", err)
	}
	var authorization struct {
		Challenges []struct{ Error struct{ Detail string } }
	}
	_ = json.Unmarshal(body, &authorization) // Most replies are not authorizations, so an error is expected.
	for _, challenge := range authorization.Challenges {
		if challenge.Error.Detail != "" {
			o.refusal.Store(&challenge.Error.Detail)
		}
	}
	response.Body = io.NopCloser(bytes.NewReader(body))
	return response, nil
}
