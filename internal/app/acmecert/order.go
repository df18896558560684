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
	maxRetries = 3 // of one request
	// These are autocert's names in its cache.
	accountEntry, challengeSuffix = "acme_account+key", "+token"
)

// order is autocert's cache and transport for a single attempt. A Manager's own renewals
// cannot be stopped, observed or shared out among replicas, so each attempt has a new
// one, which is cut off from the authority and the database when the attempt ends.
type order struct {
	ctx       context.Context
	keeper    *Keeper
	claimed   record
	transport http.RoundTripper
	// refusal is why the authority failed a challenge, which autocert does not pass on.
	refusal atomic.Pointer[string]
	// saveErr is a failure to store something, most of which autocert ignores.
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

// backOff leaves a rate limit to the next attempt.
func backOff(retry int, _ *http.Request, response *http.Response) time.Duration {
	if retry > maxRetries || response.StatusCode == http.StatusTooManyRequests {
		return 0
	}
	return time.Duration(retry) * time.Second
}

// Get hides the old certificate, so that a new one is ordered. A new email gets a new account.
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
				// The pause bounds the orders even if a certificate is due as soon as it is issued.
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

// Delete has nothing to do: storing an attempt's result clears its challenge.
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
	_ = json.Unmarshal(body, &authorization) // most replies are something else
	for _, challenge := range authorization.Challenges {
		if challenge.Error.Detail != "" {
			o.refusal.Store(&challenge.Error.Detail)
		}
	}
	response.Body = io.NopCloser(bytes.NewReader(body))
	return response, nil
}
