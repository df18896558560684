package notify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/notify/rcon"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	// kickDelay gives every replica time to learn of the change, and to save the logins that came just before it.
	// Otherwise a kicked player could log in again at once.
	kickDelay = time.Second
	// arrivalTime is how long a player may take from hasJoined to a game server, as when they download a resource pack.
	arrivalTime = time.Minute
	// A login is presumed to have ended if the same profile logged in again this much later. A newer login does not
	// prove it, because a proxy may refuse the newcomer and keep the player who is already connected.
	supersededAfter = 24 * time.Hour
)

// gameServer is a receiver with an RCON connection that is opened on first use.
type gameServer struct {
	receiver
	conn *rcon.Conn
}

func (g *gameServer) connect(ctx context.Context) (err error) {
	if g.conn == nil {
		g.conn, err = rcon.Dial(ctx, *g.server)
	}
	return err
}

func (g *gameServer) close() {
	if g.conn != nil {
		g.conn.Close()
		g.conn = nil
	}
}

// kickTarget is a login that would be refused now.
type kickTarget struct {
	store.GameLogin
	reason i18n.Message
}

// kick carries out store.EventAccessLost on one server. arriving is true if a player was not there, but logged in so
// recently that they may be on their way.
func (s *Service) kick(ctx context.Context, to *gameServer, event store.Event) (result outcome, arriving bool, err error) {
	targets, err := s.kickTargets(ctx, event)
	if err != nil || len(targets) == 0 {
		return skipped, false, err
	}
	if err := to.connect(ctx); err != nil {
		return failed, false, err
	}
	for _, target := range targets {
		reply, err := to.conn.Kick(ctx, target.Profile.Name, to.server.Language.Text(target.reason))
		if err != nil {
			to.close()
			return failed, false, err
		}
		s.log.Info("kick sent", "receiver", to.name, "name", target.Profile.Name, "reply", fmt.Sprintf("%.300s", reply))
		arriving = arriving || reply.PlayerMissing() && time.Since(target.At) < arrivalTime
	}
	return delivered, arriving, nil
}

// kickTargets decides whom to kick from the current state, so a kick that is out of date has no targets.
func (s *Service) kickTargets(ctx context.Context, event store.Event) ([]kickTarget, error) {
	p, err := fault.Optional(s.store.Profile(ctx, event.Data.Profile.ID))
	if err != nil {
		return nil, err
	}
	logins, err := s.affectedLogins(ctx, event, p)
	if err != nil {
		return nil, err
	}
	var targets []kickTarget
	for _, login := range logins {
		if slices.ContainsFunc(targets, func(t kickTarget) bool { return t.Profile.Name.Key() == login.Profile.Name.Key() }) {
			continue
		}
		reason, err := s.kickReason(ctx, p, login.Identity)
		if err != nil {
			return nil, err
		}
		if reason.IsZero() {
			continue
		}
		replaced, err := s.nameChangedHands(ctx, login, event, p)
		if err != nil {
			return nil, err
		}
		if !replaced {
			targets = append(targets, kickTarget{login, reason})
		}
	}
	return targets, nil
}

// affectedLogins lists the logins that an event is about and that may still be online, latest first. p is nil if the
// profile was deleted.
func (s *Service) affectedLogins(ctx context.Context, event store.Event, p *profile.Profile) ([]store.GameLogin, error) {
	var affected []profile.IdentityKey
	if who := event.Data.Identity; who.Backend != "" {
		affected = append(affected, who.Key())
	} else if p != nil {
		for _, identity := range p.Identities {
			affected = append(affected, identity.IdentityKey)
		}
		if !p.Account.IsZero() && !p.IsInactive() {
			affected = append(affected, profile.IdentityKey{Backend: profile.Local})
		}
	}
	logins, err := s.store.GameLoginsOf(ctx, event.Data.Profile.ID)
	if err != nil {
		return nil, err
	}
	if len(logins) == 0 {
		// The player may have logged in before RCON was set up, or so long ago that the record was pruned.
		for _, who := range affected {
			logins = append(logins, store.GameLogin{Profile: event.Data.Profile, Identity: who})
		}
		return logins, nil
	}
	latest := logins[0].At
	return slices.DeleteFunc(logins, func(login store.GameLogin) bool {
		return !slices.Contains(affected, login.Identity) || latest.Sub(login.At) > supersededAfter
	}), nil
}

// nameChangedHands reports whether a kick by the login's name would now hit a player who is entitled to be online.
func (s *Service) nameChangedHands(ctx context.Context, login store.GameLogin, event store.Event, p *profile.Profile) (bool, error) {
	last, err := s.store.LastGameLoginNamed(ctx, login.Profile.Name.Key())
	if errors.Is(err, fault.NotFound) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	if last.Profile.ID != login.Profile.ID {
		// Without a record of its own, a profile that still has the name is more likely to be online than a former holder.
		stillHolds := login.At.IsZero() && p != nil && p.Name.Key() == login.Profile.Name.Key()
		return !stillHolds, nil
	}
	if last.At.Before(event.At) {
		return false, nil
	}
	reason, err := s.kickReason(ctx, p, last.Identity)
	return reason.IsZero(), err
}

// kickReason says why an identity may no longer play as a profile. It is zero if the identity may stay.
func (s *Service) kickReason(ctx context.Context, p *profile.Profile, who profile.IdentityKey) (i18n.Message, error) {
	if p == nil {
		return i18n.New("kick.deleted"), nil
	}
	var refusal error
	switch {
	case who.Backend != profile.Local && p.Identity(who) != nil:
		_, refusal = s.admission.CheckAdmission(ctx, s.store.Queries, who)
	case who.Backend != profile.Local || p.Account.IsZero() || p.IsInactive():
		return i18n.New("kick.unlinked"), nil
	default:
		refusal = p.CheckLogin(who)
	}
	if refusal == nil && who.Backend == profile.Local {
		account, err := s.store.Account(ctx, p.Account)
		if err != nil || !account.Locked {
			return i18n.Message{}, err
		}
		return i18n.New("kick.locked"), nil
	}
	if refusal == nil {
		return i18n.Message{}, nil
	}
	switch profile.ReasonOf(refusal) {
	case profile.ReasonBanned:
		return banMessage(profile.BanOf(refusal)), nil
	case profile.ReasonSuspended:
		return i18n.New("auth.suspended"), nil
	case profile.ReasonNotAllowed:
		return i18n.New("kick.not_allowed"), nil
	case profile.ReasonQuarantined:
		// A quarantine alone kicks nobody. The admission check stops at it, so the allowlist has not been checked yet.
		return s.allowlistKickReason(ctx, who)
	case profile.ReasonUnverifiable:
		return i18n.Message{}, refusal
	default:
		return i18n.Message{}, nil
	}
}

// allowlistKickReason is zero unless the identity's backend has an allowlist that does not include the identity.
func (s *Service) allowlistKickReason(ctx context.Context, who profile.IdentityKey) (i18n.Message, error) {
	hasAllowlist := slices.ContainsFunc(s.config.Load().Backends, func(b config.Backend) bool { return b.Name == who.Backend && b.Allowlist })
	if !hasAllowlist {
		return i18n.Message{}, nil
	}
	allowed, err := fault.Exists(s.store.AllowlistEntry(ctx, who))
	if allowed || err != nil {
		return i18n.Message{}, err
	}
	return i18n.New("kick.not_allowed"), nil
}

func banMessage(ban profile.Ban) i18n.Message {
	message := i18n.New("kick.banned")
	if !ban.Until.IsZero() {
		message = i18n.New("kick.banned_until", ban.Until.UTC().Format("2006-01-02 15:04 UTC"))
	}
	if ban.Reason == "" {
		return message
	}
	return i18n.New("kick.with_reason", message, ban.Reason)
}
