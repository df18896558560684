package account

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base32"
	"strings"
	"time"

	"github.com/pquerna/otp/totp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	totpSecretBytes   = 20
	recoveryCodeCount = 10
)

// TOTPSetup is what a person enters into an authenticator app.
type TOTPSetup struct {
	// Secret is in Base32, for typing. URL is the otpauth address for a QR code.
	Secret, URL secret.Token
}

func totpSecret(seed secret.Token) []byte {
	sum := sha256.Sum256([]byte("totp " + seed))
	return sum[:totpSecretBytes]
}

// PrepareTOTP derives a TOTP secret from a random seed. Nothing is stored until EnableTOTP gets the same seed.
func (s *Service) PrepareTOTP(account store.Account, seed secret.Token) (TOTPSetup, error) {
	// In an otpauth address, a colon separates the issuer from the username.
	clean := strings.NewReplacer(":", " ", "/", " ").Replace
	key, err := totp.Generate(totp.GenerateOpts{
		Issuer: clean(s.config.Load().Name), AccountName: clean(string(account.Login)), Secret: totpSecret(seed),
	})
	if err != nil {
		return TOTPSetup{}, err
	}
	return TOTPSetup{secret.Token(key.Secret()), secret.Token(key.URL())}, nil
}

// EnableTOTP turns on two-factor authentication, if code shows that the authenticator app has the secret from
// PrepareTOTP. It ends the account's other sessions, and returns the recovery codes and the session's new secret.
func (s *Service) EnableTOTP(ctx context.Context, by Reauth, seed, code secret.Token) (recovery []string, session secret.Token, err error) {
	key := secret.Token(base32.StdEncoding.EncodeToString(totpSecret(seed)))
	step := matchingStep(key, normalizeCode(code))
	if step == 0 {
		return nil, "", fault.New(fault.Invalid, "totp.wrong_first_code")
	}
	err = s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		enabled, err := fault.Exists(tx.SecondFactor(ctx, account.ID))
		if err != nil {
			return err
		}
		if enabled {
			return fault.New(fault.Conflict, "totp.already_on")
		}
		now := time.Now()
		err = tx.SaveSecondFactor(ctx, store.SecondFactor{Account: account.ID, Secret: key, LastStep: step, RetryAt: now, AddedAt: now})
		if err != nil {
			return err
		}
		recovery, err = newRecoveryCodes(ctx, tx, account.ID)
		if err != nil {
			return err
		}
		if err := tx.RecordAccountChange(ctx, account, i18n.New("history.totp_enabled")); err != nil {
			return err
		}
		session, err = revokeOthers(ctx, tx, by, secondFactorAdded)
		return err
	})
	return recovery, session, err
}

// newRecoveryCodes replaces an account's recovery codes. Each code has 80 random bits.
func newRecoveryCodes(ctx context.Context, tx *store.Tx, id profile.ID) ([]string, error) {
	var codes []string
	var digests []secret.Digest
	for range recoveryCodeCount {
		code := strings.ToLower(rand.Text()[:16])
		codes = append(codes, code[:4]+"-"+code[4:8]+"-"+code[8:12]+"-"+code[12:])
		digests = append(digests, recoveryDigest(id, code))
	}
	return codes, tx.SetRecoveryCodes(ctx, id, digests)
}

func requireSecondFactor(ctx context.Context, tx *store.Tx, account store.Account) error {
	enabled, err := fault.Exists(tx.SecondFactor(ctx, account.ID))
	if err == nil && !enabled {
		return fault.New(fault.NotFound, "totp.not_on", account.Login)
	}
	return err
}

// ReplaceRecoveryCodes returns new recovery codes. The earlier codes stop working.
func (s *Service) ReplaceRecoveryCodes(ctx context.Context, by Reauth) (recovery []string, err error) {
	err = s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		if err := requireSecondFactor(ctx, tx, account); err != nil {
			return err
		}
		recovery, err = newRecoveryCodes(ctx, tx, account.ID)
		if err != nil {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.totp_recovery_replaced"))
	})
	return recovery, err
}

// DisableTOTP turns off the owner's two-factor authentication. It ends the account's other sessions, and returns the
// session's new secret. An administrator may do so even with accounts.require_totp, in order to move to a new phone.
func (s *Service) DisableTOTP(ctx context.Context, by Reauth) (session secret.Token, err error) {
	err = s.writeOwn(ctx, by, func(tx *store.Tx, account store.Account) error {
		if err := requireSecondFactor(ctx, tx, account); err != nil {
			return err
		}
		if err := tx.RecordAccountChange(ctx, account, i18n.New("history.totp_removed")); err != nil {
			return err
		}
		session, err = revokeOthers(ctx, tx, by, secondFactorRemoved)
		return err
	})
	return session, err
}

// RemoveTOTP lets an operator turn off two-factor authentication for someone who has lost their phone and their
// recovery codes. It ends the account's sessions.
func (s *Service) RemoveTOTP(ctx context.Context, by Reauth, id profile.ID) error {
	return s.manage(ctx, by, id, func(tx *store.Tx, account store.Account) error {
		if err := requireSecondFactor(ctx, tx, account); err != nil {
			return err
		}
		if err := tx.RecordAccountChange(ctx, account, i18n.New("history.totp_removed")); err != nil {
			return err
		}
		return revoke(ctx, tx, id, secondFactorRemoved)
	})
}

// TOTPStatus describes an account's two-factor authentication.
type TOTPStatus struct {
	Enabled bool
	Since   time.Time
	// RecoveryCodes is the number of recovery codes that have not been used.
	RecoveryCodes int
}

// TOTPStatus describes an account's two-factor authentication.
func (s *Service) TOTPStatus(ctx context.Context, id profile.ID) (TOTPStatus, error) {
	factor, err := fault.Optional(s.store.SecondFactor(ctx, id))
	if err != nil || factor.Secret == "" {
		return TOTPStatus{}, err
	}
	unused, err := s.store.RecoveryCodes(ctx, id)
	return TOTPStatus{Enabled: true, Since: factor.AddedAt, RecoveryCodes: len(unused)}, err
}

// MustEnableTOTP reports whether accounts.require_totp keeps an account out of the admin pages.
func (s *Service) MustEnableTOTP(ctx context.Context, account store.Account) (bool, error) {
	if !account.Admin || s.config.Load().Accounts.RequireTOTP != config.TOTPForAdmins {
		return false, nil
	}
	enabled, err := s.HasSecondFactor(ctx, account.ID)
	return !enabled, err
}

// ExamineTOTP reports, for the doctor command, the administrators who have no second factor.
func ExamineTOTP(cfg *config.Config, without []profile.Login) (found finding.List) {
	switch {
	case len(without) == 0:
		found.OK("no administrator is without two-factor authentication")
	case cfg.Accounts.RequireTOTP != config.TOTPForAdmins:
		found.OK("optional; administrators without it: %d; to require it, set accounts.require_totp to admins", len(without))
	default:
		for _, login := range without {
			found.Warn("Ask them to set it up at "+string(cfg.PublicURL)+"/web/account/totp. Until then, their password is enough to do that.",
				"the administrator %s has no second factor, and cannot open the admin pages", login)
		}
	}
	return found
}
