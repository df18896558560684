package ownership

import (
	"context"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Verified is an identity that a player has verified. Package link makes these values from its verifications.
type Verified struct {
	Backend backends.Backend
	Player  backends.Player
	// At is when the backend confirmed the player. It tells one verification from another.
	At time.Time
	// Move and Ours are read only by ApplyLinkChoice. Ours is the account's profile that is kept or replaced, or zero.
	Move LinkChoice
	Ours profile.ID
}

func (v Verified) who() profile.IdentityKey {
	return profile.IdentityKey{Backend: v.Backend.Settings().Name, ID: v.Player.ID}
}

// checkVerified fails unless the identity passes the admission check and its person is not banned. It returns the
// identity's profile, or nil.
func checkVerified(ctx context.Context, d Directory, q store.Queries, v Verified) (*profile.Profile, error) {
	p, err := d.CheckAdmission(ctx, q, v.who())
	if err != nil {
		return nil, err
	}
	return p, checkPerson(ctx, q, store.Member{Identity: v.who()})
}

func (c *change) checkVerified(v Verified) (*profile.Profile, error) {
	return checkVerified(c.ctx, c.directory, c.tx.Queries, v)
}

// checkVerifiedToUnlink is like checkVerified, but accepts a player who is not on the allowlist.
func (c *change) checkVerifiedToUnlink(v Verified) (*profile.Profile, error) {
	p, err := c.directory.CheckAdmission(c.ctx, c.tx.Queries, v.who())
	if err != nil && profile.ReasonOf(err) != profile.ReasonNotAllowed {
		return nil, err
	}
	return p, checkPerson(c.ctx, c.tx.Queries, store.Member{Identity: v.who()})
}

func checkUnspent(ctx context.Context, q store.Queries, v Verified, purpose store.VerificationPurpose) error {
	spent, err := q.VerificationIsSpent(ctx, v.who(), v.At, purpose)
	if err == nil && spent && !v.At.IsZero() {
		return fault.New(fault.Expired, "verification.used", v.Player.Name)
	}
	return err
}

// spend uses up a verification for one purpose, and cancels the identity's older verifications. There are separate
// purposes so that a player can register and then link, or take an identity back and then link, with one verification.
func spend(ctx context.Context, tx *store.Tx, v Verified, purpose store.VerificationPurpose) error {
	if v.At.IsZero() {
		return nil // Callers of the deprecated methods give no time.
	}
	if err := checkUnspent(ctx, tx.Queries, v, purpose); err != nil {
		return err
	}
	return tx.SpendVerification(ctx, v.who(), v.At, purpose)
}

// AskToBeAllowed sends the admins a request from a player who is refused only because of the allowlist.
func (s *Service) AskToBeAllowed(ctx context.Context, v Verified) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		_, err := s.directory.CheckAdmission(ctx, tx.Queries, v.who())
		if err == nil {
			return fault.New(fault.Conflict, "allowlist.request_not_needed", v.Player.Name)
		}
		if profile.ReasonOf(err) != profile.ReasonNotAllowed {
			return err
		}
		added, err := tx.AddRequest(ctx, v.who(), v.Player.Name)
		if err != nil {
			return err
		}
		if !added {
			return fault.New(fault.Conflict, "allowlist.too_many_requests")
		}
		return nil
	})
}

// Decline deletes an allowlist request. To grant a request, use Allow.
func (s *Service) Decline(ctx context.Context, who Who) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.DropRequest(ctx, who.Key()) })
}

// CheckSponsor returns the reason why a verified identity may not register an account, or nil. An identity has one such
// account at a time. A name clash is no obstacle, because registering under another name resolves the clash.
func (s *Service) CheckSponsor(ctx context.Context, q store.Queries, v Verified) error {
	played, err := checkVerified(ctx, s.directory, q, v)
	if err != nil {
		return err
	}
	registered, err := fault.Exists(q.RegisteredAccount(ctx, v.who()))
	if err != nil {
		return err
	}
	if registered || played != nil && !played.Account.IsZero() {
		return fault.New(fault.Conflict, "linking.has_account", v.Player.Name)
	}
	return checkUnspent(ctx, q, v, store.ToRegister)
}

// Sponsor records that a verified identity has registered an account, which makes them one person. Call it in the
// transaction that creates the account.
func (s *Service) Sponsor(ctx context.Context, tx *store.Tx, v Verified, account profile.ID) error {
	if err := s.CheckSponsor(ctx, tx.Queries, v); err != nil {
		return err
	}
	if err := spend(ctx, tx, v, store.ToRegister); err != nil {
		return err
	}
	if err := tx.SaveRegistrant(ctx, v.who(), v.Player.Name, account); err != nil {
		return err
	}
	played, err := fault.Optional(tx.Owner(ctx, v.who()))
	if err != nil {
		return err
	}
	return tx.Record(ctx, store.ActionVerify, played, i18n.New("history.registered_by", identityDetail(v.who(), v.Player.Name)))
}

// checkRegistrant stops an account from adding a profile while the identity that registered it is not on its backend's
// allowlist.
func (c *change) checkRegistrant(account profile.ID) error {
	registrant, err := fault.Optional(c.tx.Registrant(c.ctx, account))
	if err != nil || !c.isConfigured(registrant.Backend) {
		return err
	}
	_, refusal, err := c.admission(registrant.Key())
	if refusal != nil && profile.ReasonOf(refusal) != profile.ReasonQuarantined {
		return refusal
	}
	return err
}
