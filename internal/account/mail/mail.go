// Package mail lets players confirm an e-mail address, and reset their password by e-mail. Mails are sent in the
// background, so a request never waits for the mail server, and its timing does not reveal whether an address is
// known. The text of the mails is in the i18n catalogue, under "letter.".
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
	"github.com/yggate/yggate/internal/account"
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
	// mailsPerHour limits the reset requests for one address, and the confirmations for one account, across all
	// replicas.
	mailsPerHour = 3
	// confirmationsPerAddress is higher, so that a single account cannot use up the limit of someone else's address.
	confirmationsPerAddress = 2 * mailsPerHour
)

// Service sends mails. It is safe for concurrent use, and sends nothing until Run is called.
type Service struct {
	config   *config.Live
	store    *store.Store
	accounts *account.Service
	log      *slog.Logger
	metrics  *metrics.Metrics
	requests *limit.Quota[netip.Prefix]
	// resets is a separate queue, so that requests for unknown addresses neither wait for the mail server nor delay
	// real mails.
	resets  chan resetRequest
	letters chan letter
}

// New returns a Service.
func New(live *config.Live, db *store.Store, accounts *account.Service, log *slog.Logger, m *metrics.Metrics) *Service {
	for _, k := range []kind{resetKind, confirmationKind} {
		for _, o := range []outcome{sent, failed, limited} {
			m.Mails.WithLabelValues(string(k), string(o))
		}
	}
	return &Service{
		config: live, store: db, accounts: accounts, log: log, metrics: m,
		requests: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.Mails, m)),
		resets:   make(chan resetRequest, maxWaiting), letters: make(chan letter, maxWaiting),
	}
}

// Run sends mails until ctx ends. Mails that are still queued are then lost, and the player must ask again.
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

// ParseAddress accepts a single e-mail address without a display name.
func ParseAddress(text string) (store.Address, error) {
	parsed, err := netmail.ParseAddress(text)
	if err != nil || parsed.Address != text || profile.Login(strings.ReplaceAll(text, "#", "_")).Check() != nil {
		return "", fault.BadAddress
	}
	return store.Address(text), nil
}

// checkRequest parses the address and applies the client's rate limit. Its result does not depend on who owns the
// address.
func (s *Service) checkRequest(ctx context.Context, typed string) (store.Address, error) {
	if !s.config.Load().SendsMail() {
		return "", fault.NotFound
	}
	address, err := ParseAddress(typed)
	if err != nil {
		return "", err
	}
	return address, s.requests.Take(ctx, caller.From(ctx).Network(), 1, limit.MailRate)
}

// withinLimit counts a mail for an address or an account, and reports whether the hourly limit allows it. The
// count restarts on the hour, so further requests cannot extend a block.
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
