// Package membership keeps checking that the accounts with a Discord identity are still in the operator's Discord
// server, and have the required role. It suspends an account whose user leaves or loses the role, and lifts the
// suspension when the user qualifies again.
package membership

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	pollEvery = 10 * time.Second
	// roundPause separates two rounds, and requestPause two requests.
	roundPause   = 2 * time.Minute
	requestPause = 200 * time.Millisecond
	// A round waits for a rate limit of up to maxWait, at most maxTries times for one user. Otherwise it ends early.
	maxWait   = 10 * time.Second
	maxTries  = 3
	leaseTime = maxTries*(requestTimeout+maxWait) + 15*time.Second
	// alwaysAllowed is how many accounts one round may suspend on a server that is too small for a share to mean much.
	alwaysAllowed = 3
)

// Accounts changes accounts.
type Accounts interface {
	// SetSuspended reports whether it changed the account. It never suspends the last administrator.
	SetSuspended(ctx context.Context, id profile.ID, suspended bool) (bool, error)
}

// Checker runs the checks. All its fields are required.
type Checker struct {
	Config   *config.Live
	Store    *store.Store
	Accounts Accounts
	Log      *slog.Logger
	Metrics  *metrics.Metrics
}

// Watched lists the providers whose members are checked.
func Watched(cfg *config.Config) []config.Provider {
	return slices.DeleteFunc(slices.Clone(cfg.Portal.Providers), func(p config.Provider) bool { return p.BotToken == "" })
}

// Run checks the members every few minutes, on one replica at a time, until ctx ends.
func (c *Checker) Run(ctx context.Context) {
	holder := rand.Text()
	c.startSeries()
	background.Every(ctx, time.Second, pollEvery, func(ctx context.Context) {
		if err := c.runIfDue(ctx, holder); err != nil && ctx.Err() == nil && !c.Store.Down() {
			c.Log.Warn("could not complete the Discord membership check", "cause", err)
		}
	})
}

func (c *Checker) startSeries() {
	for _, p := range Watched(c.Config.Load()) {
		for _, outcome := range []string{"member", "not_member", "unavailable"} {
			c.Metrics.Notify.MembershipChecks.WithLabelValues(string(p.Name), outcome)
		}
	}
}

func (c *Checker) runIfDue(ctx context.Context, holder string) error {
	c.startSeries()
	if len(Watched(c.Config.Load())) == 0 {
		c.Metrics.Notify.MembershipFailing.Set(0)
		return c.Round(ctx) // This restores the accounts that were suspended before bot_token was removed.
	}
	state, err := c.Store.Receiver(ctx, store.MembershipLease)
	if errors.Is(err, fault.NotFound) {
		return c.Store.AddReceivers(ctx, []store.ReceiverName{store.MembershipLease})
	}
	if err != nil {
		return err
	}
	c.Metrics.Notify.MembershipFailing.Set(metrics.Flag(state.Failures > 0))
	if time.Now().Before(state.FreeAt) {
		return nil
	}
	state, err = fault.Optional(c.Store.LeaseReceiver(ctx, store.MembershipLease, holder, time.Now().Add(leaseTime)))
	if state.Name == "" {
		return err
	}
	err = c.round(ctx, func() error {
		state.FreeAt = time.Now().Add(leaseTime)
		return c.Store.SaveReceiver(ctx, holder, state)
	})
	state.FreeAt = time.Now().Add(max(roundPause, retryAfter(err)))
	if err != nil {
		state.Failures, state.Failure = state.Failures+1, fmt.Sprintf("%.300v", err)
	} else {
		state.Failures, state.Failure, state.ReachedAt = 0, "", time.Now()
	}
	return errors.Join(err, c.Store.SaveReceiver(ctx, holder, state))
}

// Round checks every account once, without a lease. If Discord does not answer for every account, nobody is suspended.
func (c *Checker) Round(ctx context.Context) error {
	return c.round(ctx, func() error { return nil })
}

func (c *Checker) round(ctx context.Context, renewLease func() error) error {
	ctx = caller.As(ctx, "discord")
	providers := Watched(c.Config.Load())
	suspended, err := c.Store.SuspendedAccounts(ctx)
	if err != nil {
		return err
	}
	if err := c.restoreLastAdmin(ctx, suspended); err != nil {
		return err
	}
	// One membership is enough for an account that has several Discord identities.
	isWelcome := map[profile.ID]bool{}
	for _, p := range providers {
		if err := c.askAbout(ctx, p, isWelcome, renewLease); err != nil {
			c.Metrics.Notify.MembershipChecks.WithLabelValues(string(p.Name), "unavailable").Inc()
			confirmed := slices.DeleteFunc(suspended, func(id profile.ID) bool { return !isWelcome[id] })
			return errors.Join(fmt.Errorf("provider %s: %w", p.Name, err), c.apply(ctx, confirmed, false))
		}
	}
	var restore, suspend []profile.ID
	for _, id := range suspended {
		// An account that is not listed has no identity left that is checked.
		if welcome, listed := isWelcome[id]; welcome || !listed {
			restore = append(restore, id)
		}
		delete(isWelcome, id)
	}
	for id, welcome := range isWelcome {
		if !welcome {
			suspend = append(suspend, id)
		}
	}
	if err := c.apply(ctx, restore, false); err != nil {
		return err
	}
	if len(suspend) > suspensionLimit(providers, len(isWelcome)) {
		return fmt.Errorf("%d of %d accounts lost their membership or role at once, so none was suspended; "+
			"if that is intended, set the provider's max_suspensions to %[1]d", len(suspend), len(isWelcome))
	}
	return c.apply(ctx, suspend, true)
}

// restoreLastAdmin restores a suspended administrator if the others have since been deleted, locked or demoted.
func (c *Checker) restoreLastAdmin(ctx context.Context, suspended []profile.ID) error {
	for _, id := range suspended {
		account, err := fault.Optional(c.Store.Account(ctx, id))
		if err != nil {
			return err
		}
		if !account.Admin || account.Locked {
			continue
		}
		others, err := c.Store.HasAdminBesides(ctx, id)
		if others || err != nil {
			return err
		}
		return c.apply(ctx, []profile.ID{id}, false)
	}
	return nil
}

// suspensionLimit returns how many of the active accounts one round may suspend. More than that is probably a mistake
// at Discord, such as a role that was taken from everyone.
func suspensionLimit(providers []config.Provider, active int) int {
	configured := 0
	for _, p := range providers {
		configured = max(configured, p.MaxSuspensions)
	}
	if configured > 0 {
		return configured
	}
	allButOne := max(active-1, 1)
	return min(max(alwaysAllowed, active/4), allButOne)
}

// askAbout asks Discord about each of a provider's users, and adds the answers to isWelcome.
func (c *Checker) askAbout(ctx context.Context, p config.Provider, isWelcome map[profile.ID]bool, renewLease func() error) error {
	if err := checkGuild(ctx, p); err != nil {
		return err
	}
	identities, err := c.Store.SSOIdentitiesAt(ctx, p.Issuer)
	if err != nil {
		return err
	}
	for _, identity := range identities {
		if isWelcome[identity.Account] {
			continue
		}
		if err := renewLease(); err != nil {
			return err
		}
		member, err := askPatiently(ctx, p, identity.Subject)
		if err != nil {
			return err
		}
		outcome := "not_member"
		if member {
			outcome = "member"
		}
		c.Metrics.Notify.MembershipChecks.WithLabelValues(string(p.Name), outcome).Inc()
		isWelcome[identity.Account] = member
	}
	return nil
}

// askPatiently is isMember with pauses that keep to Discord's rate limits.
func askPatiently(ctx context.Context, p config.Provider, user store.Subject) (member bool, err error) {
	pause := requestPause
	for try := 0; try < maxTries && pause > 0 && pause <= maxWait; try++ {
		if !background.Sleep(ctx, pause) {
			return false, ctx.Err()
		}
		member, err = isMember(ctx, p, user)
		pause = retryAfter(err)
	}
	return member, err
}

func (c *Checker) apply(ctx context.Context, accounts []profile.ID, suspended bool) error {
	for _, id := range accounts {
		changed, err := fault.Optional(c.Accounts.SetSuspended(ctx, id, suspended))
		if err != nil {
			return err
		}
		if changed && suspended {
			c.Log.Info("account suspended: it lost its Discord membership or role", "account", id)
		} else if changed {
			c.Log.Info("account restored", "account", id)
		}
	}
	return nil
}
