// Package acmecert obtains and renews the HTTPS certificate for the host in public_url, using ACME. Replicas share
// the certificate through the database. Orders start on a timer, so a client's handshake can never cause one.
package acmecert

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/crypto/acme"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/store"
)

const (
	// firstRetry is longer than an order can take. It doubles after each failure, which stays within Let's Encrypt's
	// limit of five failures an hour.
	firstRetry   = 2 * time.Minute
	maxDoublings = 5
	// After attemptsInFirstDay failures, the cause is unlikely to go away by itself, so the delay becomes slowRetry.
	// Let's Encrypt blocks a host name after 1,152 failures in a row, which then takes more than nine months.
	attemptsInFirstDay = 27
	slowRetry          = 6 * time.Hour

	orderTimeout = 100 * time.Second
	// A replica reads the database every duePoll while a new certificate is due, and every idlePoll otherwise.
	duePoll, idlePoll = time.Second, time.Minute
)

// Options holds what a Keeper needs. A reload does not change the settings that a Keeper reads.
type Options struct {
	Config  *config.Config
	Store   *store.Store
	Log     *slog.Logger
	Metrics *metrics.Metrics
}

// Keeper holds one replica's copy of the certificate.
type Keeper struct {
	Options
	current atomic.Pointer[tls.Certificate]
}

// New loads the stored certificate, if there is one. It does not contact the certificate authority.
func New(ctx context.Context, options Options) (*Keeper, error) {
	k := &Keeper{Options: options}
	_, err := k.refresh(ctx)
	return k, err
}

// TLSConfig returns TLS settings that answer ACME challenges, and serve the certificate whichever server name a
// client asks for.
func (k *Keeper) TLSConfig() *tls.Config {
	return &tls.Config{NextProtos: []string{"h2", "http/1.1", acme.ALPNProto}, GetCertificate: k.certificateFor}
}

func (k *Keeper) certificateFor(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
	if slices.Equal(hello.SupportedProtos, []string{acme.ALPNProto}) {
		return k.challenge(hello)
	}
	if certificate := k.current.Load(); certificate != nil {
		return certificate, nil
	}
	return nil, errors.New("tls.acme has no certificate yet")
}

// challenge reads the challenge certificate from the database, because another replica may have started the order.
func (k *Keeper) challenge(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
	if !strings.EqualFold(hello.ServerName, k.Config.CertifiedHost()) {
		return nil, errors.New("the ACME challenge is for another host")
	}
	r, err := k.read(hello.Context(), k.Store.Queries)
	if err != nil {
		return nil, err
	}
	if answer := keyPair(r.Challenge); answer != nil {
		return answer, nil
	}
	return nil, errors.New("no ACME challenge is in progress")
}

// Run obtains and renews the certificate until ctx ends. The listener must be using TLSConfig.
func (k *Keeper) Run(ctx context.Context) {
	background.Repeat(ctx, 0, func(ctx context.Context) time.Duration {
		err := k.renewIfDue(ctx)
		if err == nil || k.Store.Down() {
			return min(max(time.Until(renewAt(k.current.Load())), duePoll), idlePoll)
		}
		if ctx.Err() == nil {
			k.Log.Warn("could not read or store the certificate", "cause", err)
		}
		return idlePoll
	})
}

func (k *Keeper) renewIfDue(ctx context.Context) error {
	r, err := k.refresh(ctx)
	if err != nil || !r.wantsOrder(time.Now()) {
		return err
	}
	claimed := false
	err = k.update(ctx, func(latest *record) {
		claimed = latest.wantsOrder(time.Now())
		if claimed {
			latest.NextAttempt = time.Now().Add(retryDelay(latest.Attempts))
			latest.Attempts++
			r = *latest
		}
	})
	if err != nil || !claimed {
		return err
	}
	return k.attempt(ctx, r)
}

// retryDelay returns how long to wait if an attempt fails, given the number of attempts that failed before it.
func retryDelay(failures int) time.Duration {
	if failures >= attemptsInFirstDay {
		return slowRetry
	}
	return firstRetry << min(failures, maxDoublings)
}

func (k *Keeper) attempt(ctx context.Context, claimed record) error {
	log := k.Log.With("host", k.Config.CertifiedHost())
	log.Info("ordering a certificate", "directory", k.Config.TLS.ACME.Authority())
	failure := k.order(ctx, claimed)
	if failure == nil {
		_, err := k.refresh(ctx)
		return err
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	k.Metrics.ACME.Failures.Inc()
	cause := strings.ToValidUTF8(failure.Error()[:min(len(failure.Error()), maxFailure)], "")
	err := k.update(ctx, func(r *record) { r.Challenge, r.Failure = nil, cause })
	log.Error("could not obtain a certificate", "cause", cause, "next_attempt", claimed.NextAttempt, "fix", reachabilityFix)
	return err
}

// refresh reads the stored record, and starts serving its certificate if that has changed.
func (k *Keeper) refresh(ctx context.Context) (record, error) {
	r, err := k.read(ctx, k.Store.Queries)
	if stored, held := keyPair(r.Certificate), k.current.Load(); stored != nil && (held == nil || !held.Leaf.Equal(stored.Leaf)) {
		k.current.Store(stored)
		k.Metrics.ACME.ExpiresAt.Set(float64(stored.Leaf.NotAfter.Unix()))
		k.Log.Info("certificate loaded", "host", k.Config.CertifiedHost(), "expires", stored.Leaf.NotAfter)
	}
	return r, err
}

func (k *Keeper) read(ctx context.Context, from store.Queries) (record, error) {
	stored, err := fault.Optional(from.Setting(ctx, store.ACMESetting(k.Config)))
	if err != nil {
		return record{}, err
	}
	return parseRecord(stored)
}

func (k *Keeper) update(ctx context.Context, change func(*record)) error {
	return k.Store.Write(ctx, func(tx *store.Tx) error {
		r, err := k.read(ctx, tx.Queries)
		if err != nil {
			return err
		}
		change(&r)
		encoded, err := json.Marshal(r)
		if err != nil {
			return err
		}
		return tx.SaveSetting(ctx, store.ACMESetting(k.Config), encoded)
	})
}
