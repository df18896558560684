package account

import (
	"context"
	"crypto/subtle"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/pquerna/otp/hotp"
	"golang.org/x/text/width"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const (
	totpDigits      = 6
	totpStepSeconds = 30
	// maxTypedCode is in bytes. It leaves room for a recovery code in full-width characters.
	maxTypedCode = 100

	// After freeWrongCodes, each wrong code doubles the wait before the next one is checked. Someone who knows the
	// password can then try about 24 codes a day, from all IP addresses together.
	freeWrongCodes = 5
	firstCodeWait  = 30 * time.Second
	maxCodeWait    = time.Hour
)

var (
	errWrongCode  = fault.New(fault.BadCredentials, "totp.wrong_code")
	errUsedCode   = fault.New(fault.BadCredentials, "totp.used_code")
	errCodeNeeded = fault.New(fault.BadCredentials, "totp.code_needed")

	// passwordWithCode matches password:123456. A Chinese keyboard types the full-width colon.
	passwordWithCode = regexp.MustCompile(`(?s)^(.+)[:：](\d{6})$`)
)

// codeOutcome is the result of checking a code. It is also a metric label.
type codeOutcome string

const (
	codeAccepted  codeOutcome = "accepted"
	codeRecovery  codeOutcome = "recovery_code"
	codeRejected  codeOutcome = "rejected"
	codeThrottled codeOutcome = "throttled"
)

func (s *Service) startCodeSeries() {
	for _, outcome := range []codeOutcome{codeAccepted, codeRecovery, codeRejected, codeThrottled} {
		s.metrics.TOTPChecks.WithLabelValues(string(outcome))
	}
}

// HasSecondFactor reports whether an account uses two-factor authentication.
func (s *Service) HasSecondFactor(ctx context.Context, id profile.ID) (bool, error) {
	return fault.Exists(s.store.SecondFactor(ctx, id))
}

// checkBothFactors is the part of checkPassword for an account that has a second factor. The code is looked at only
// after the right password, so someone without the password can neither use up a code nor cause a wait.
func (s *Service) checkBothFactors(ctx context.Context, account store.Account, key cache.Key, attempt Attempt) (Match, error) {
	var code secret.Token
	err := s.Throttled(ctx, profile.Local, key, func() (err error) {
		code, err = s.verifyWithCode(ctx, &account, attempt)
		return err
	})
	if err != nil {
		return Match{}, err
	}
	if code == "" && attempt.Place == InPortal {
		return Match{}, s.askForCode(ctx, account, store.OutsideKey{})
	}
	err = s.checkCode(ctx, account, code)
	refused := errors.Is(err, fault.BadCredentials) || errors.Is(err, fault.RateLimited)
	if refused && code != "" && attempt.Place == InLauncher {
		err = errBadCredentials // The specification has one reply for wrong credentials and for too many attempts.
	}
	if err != nil {
		return Match{}, err
	}
	return Match{account: account, secondFactor: true}, nil
}

// verifyWithCode checks the main password of an account that has a second factor, and returns the code that came with
// it. Launchers have no field for a code, so the code may follow the password, as in password:123456. If the part
// before the colon is wrong, the whole text is tried as the password.
func (s *Service) verifyWithCode(ctx context.Context, account *store.Account, attempt Attempt) (secret.Token, error) {
	parts := passwordWithCode.FindStringSubmatch(string(attempt.Password))
	if attempt.Code == "" && parts != nil {
		err := s.verify(ctx, account, secret.Password(parts[1]))
		if !errors.Is(err, fault.BadCredentials) {
			return secret.Token(parts[2]), err
		}
	}
	return attempt.Code, s.verify(ctx, account, attempt.Password)
}

// normalizeCode removes spaces and hyphens, and converts full-width characters and capital letters.
func normalizeCode(typed secret.Token) string {
	if len(typed) > maxTypedCode {
		return ""
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, width.Fold.String(string(typed)))
}

// matchingStep returns the time step at which a secret produces the code, or 0. It allows for a clock that is one step
// early or late.
func matchingStep(key secret.Token, code string) int64 {
	now := time.Now().Unix() / totpStepSeconds
	for step := now + 1; step >= now-1; step-- {
		wanted, err := hotp.GenerateCode(string(key), uint64(step))
		if err == nil && subtle.ConstantTimeCompare([]byte(wanted), []byte(code)) == 1 {
			return step
		}
	}
	return 0
}

// checkCode uses up a code from the authenticator app, or a recovery code. It is the only function that accepts a second
// factor. The caller must have checked the first factor.
func (s *Service) checkCode(ctx context.Context, account store.Account, typed secret.Token) error {
	if typed == "" {
		return errCodeNeeded
	}
	ctx = context.WithoutCancel(ctx) // A client must not avoid the count of wrong codes by disconnecting.
	code, success := normalizeCode(typed), codeAccepted
	var err error
	if len(code) == totpDigits {
		err = s.useTOTP(ctx, account.ID, code)
	} else {
		success, err = codeRecovery, s.useRecoveryCode(ctx, account, code)
	}
	switch {
	case err == nil:
		s.metrics.TOTPChecks.WithLabelValues(string(success)).Inc()
	case errors.Is(err, fault.RateLimited):
		s.metrics.TOTPChecks.WithLabelValues(string(codeThrottled)).Inc()
	case errors.Is(err, fault.BadCredentials):
		s.metrics.TOTPChecks.WithLabelValues(string(codeRejected)).Inc()
	}
	return err
}

// checkableFactor returns an account's second factor, unless wrong codes have made it too soon to check another.
func checkableFactor(ctx context.Context, q store.Queries, id profile.ID) (store.SecondFactor, error) {
	factor, err := q.SecondFactor(ctx, id)
	if errors.Is(err, fault.NotFound) {
		return factor, errWrongCode
	}
	if wait := time.Until(factor.RetryAt); err == nil && wait > 0 {
		return factor, &fault.Error{Code: fault.RateLimited, Message: i18n.New("totp.too_many", wait), RetryAfter: wait}
	}
	return factor, err
}

// useTOTP checks and counts in one transaction. Transactions run one at a time across all replicas, so a code works
// once, and parallel guesses cannot get past the wait.
func (s *Service) useTOTP(ctx context.Context, id profile.ID, code string) error {
	// Read first, so that a throttled guess does not take the database's write lock.
	if _, err := checkableFactor(ctx, s.store.Queries, id); err != nil {
		return err
	}
	var refusal error
	err := s.store.Write(ctx, func(tx *store.Tx) error {
		factor, err := checkableFactor(ctx, tx.Queries, id)
		if err != nil {
			return err
		}
		switch step := matchingStep(factor.Secret, code); {
		case step == 0:
			refusal = errWrongCode // Returning this error would roll back the count.
			factor.Failures++
			if extra := factor.Failures - freeWrongCodes; extra >= 0 {
				factor.RetryAt = time.Now().Add(min(firstCodeWait<<min(extra, 16), maxCodeWait))
			}
		case step <= factor.LastStep:
			return errUsedCode
		default:
			factor.LastStep, factor.Failures = step, 0
		}
		return tx.SaveSecondFactor(ctx, factor)
	})
	if err != nil {
		return err
	}
	return refusal
}

// useRecoveryCode has no wait, because a recovery code is too long to guess. The owner can therefore still sign in
// while someone else is guessing codes.
func (s *Service) useRecoveryCode(ctx context.Context, account store.Account, code string) error {
	digest := recoveryDigest(account.ID, code)
	unused, err := s.store.RecoveryCodes(ctx, account.ID)
	if err != nil {
		return err
	}
	if !slices.Contains(unused, digest) {
		return errWrongCode
	}
	ctx = caller.As(ctx, caller.Account(account.Login))
	return s.store.Write(ctx, func(tx *store.Tx) error {
		used, err := tx.UseRecoveryCode(ctx, account.ID, digest)
		if err != nil {
			return err
		}
		if !used {
			return errWrongCode
		}
		factor, err := tx.SecondFactor(ctx, account.ID)
		if err != nil {
			return err
		}
		factor.Failures, factor.RetryAt = 0, time.Now()
		if err := tx.SaveSecondFactor(ctx, factor); err != nil {
			return err
		}
		return tx.RecordAccountChange(ctx, account, i18n.New("history.totp_recovery_used"))
	})
}

func recoveryDigest(id profile.ID, normalized string) secret.Digest {
	return secret.Token(id.String() + " " + normalized).Digest()
}
