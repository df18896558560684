// Package mail lets players confirm an e-mail address, and reset their password through it.
// No request waits for the mail server, or for anything that shows whether an address is known.
package mail

import (
	"context"
	"fmt"
	"log/slog"
	netmail "net/mail"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxWaiting = 1024
	senders    = 8
	// mailsPerHour is the requests for one address's resets, or one account's confirmations, on all replicas together.
	mailsPerHour = 3
	// confirmationsPerAddress is more than one other account can use up.
	confirmationsPerAddress = 2 * mailsPerHour
)

var requestsPerClient = limit.Every(2*time.Minute, 10)

// Service is safe for concurrent use. It sends nothing until Run.
type Service struct {
	config   *config.Live
	store    *store.Store
	log      *slog.Logger
	metrics  *metrics.Metrics
	requests *limit.Quota[netip.Prefix]
	// resets is apart from letters, so that made-up addresses never wait for the mail server, nor hold real ones up.
	resets  chan resetRequest
	letters chan letter
}

// New returns a Service.
func New(live *config.Live, db *store.Store, log *slog.Logger, m *metrics.Metrics) *Service {
	for _, k := range []kind{resetKind, confirmationKind} {
		for _, o := range []outcome{sent, failed, limited} {
			m.Mails.WithLabelValues(string(k), string(o))
		}
	}
	return &Service{
		config: live, store: db, log: log, metrics: m, requests: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.Mails, m)),
		resets: make(chan resetRequest, maxWaiting), letters: make(chan letter, maxWaiting),
	}
}

// Run works until ctx ends. What is still waiting then is lost, and the player asks again.
func (s *Service) Run(ctx context.Context) {
	var working sync.WaitGroup
	working.Go(func() { serve(ctx, s.resets, s.handleReset) })
	for range senders {
		working.Go(func() { serve(ctx, s.letters, s.deliver) })
	}
	working.Wait()
}

func serve[T resetRequest | letter](ctx context.Context, queue <-chan T, handle func(context.Context, T)) {
	for {
		select {
		case next := <-queue:
			handle(ctx, next)
		case <-ctx.Done():
			return
		}
	}
}

// ParseAddress takes a bare address, with no name or list.
func ParseAddress(text string) (store.Address, error) {
	parsed, err := netmail.ParseAddress(text)
	if err != nil || parsed.Address != text || profile.Login(strings.ReplaceAll(text, "#", "_")).Check() != nil {
		return "", fault.BadAddress
	}
	return store.Address(text), nil
}

// admit checks a request in ways that do not depend on whose address it is.
func (s *Service) checkRequest(ctx context.Context, typed string) (store.Address, error) {
	if !s.config.Load().SendsMail() {
		return "", fault.NotFound
	}
	address, err := ParseAddress(typed)
	if err != nil {
		return "", err
	}
	return address, s.requests.Take(ctx, caller.From(ctx).Network(), 1, requestsPerClient)
}

// withinLimit counts a mail for whom, which is an address or an account. The hours are the clock's, so that asking cannot prolong one.
func (s *Service) withinLimit(ctx context.Context, k kind, whom string, most int) (bool, error) {
	key := fmt.Sprint("mails:", k, ":", secret.Token(whom).Digest(), ":", time.Now().Truncate(time.Hour).Unix())
	count, err := s.store.TTLStore().Count(ctx, cache.Key(key), time.Hour)
	if count > most {
		s.count(k, limited)
	}
	return err == nil && count <= most, err
}

type outcome string

const (
	sent    outcome = "sent"
	failed  outcome = "failed"
	limited outcome = "limited"
)

func (s *Service) count(k kind, o outcome) {
	s.metrics.Mails.WithLabelValues(string(k), string(o)).Inc()
}
