package store

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// ActionVerify is the audited action for a verification that created an account.
const ActionVerify Action = "verify"

// keepVerificationUse is much longer than a verification lasts.
const keepVerificationUse = time.Hour

// VerificationPurpose is what a player does with a verification.
type VerificationPurpose string

// The purposes.
const (
	ToLink     VerificationPurpose = "link"
	ToUnlink   VerificationPurpose = "unlink"
	ToRegister VerificationPurpose = "register"
)

// verificationUse is the newest verification of an identity that has been used. It is kept in the notes table, and is
// written in the same transaction as the change that it allowed.
type verificationUse struct {
	// at is the time of the verification in Unix microseconds.
	at       int64
	purposes []string
}

func verificationNote(who profile.IdentityKey) string { return "verification-use:" + who.String() }

func (q Queries) verificationUse(ctx context.Context, who profile.IdentityKey) (verificationUse, error) {
	return fault.Optional(one(ctx, q, func(row scanner) (use verificationUse, err error) {
		var purposes []byte
		err = row.Scan(&use.at, &purposes)
		use.purposes = strings.Fields(string(purposes))
		return use, err
	}, `SELECT tally, value FROM notes WHERE name = $1`, verificationNote(who)))
}

// VerificationIsSpent reports whether the verification that an identity got at a time has been used for a purpose, or
// whether a newer verification of the identity has been used for any purpose.
func (q Queries) VerificationIsSpent(
	ctx context.Context, who profile.IdentityKey, at time.Time, purpose VerificationPurpose,
) (bool, error) {
	use, err := q.verificationUse(ctx, who)
	return at.UnixMicro() < use.at || at.UnixMicro() == use.at && slices.Contains(use.purposes, string(purpose)), err
}

// SpendVerification records the use of a verification that is not spent yet.
func (tx *Tx) SpendVerification(ctx context.Context, who profile.IdentityKey, at time.Time, purpose VerificationPurpose) error {
	use, err := tx.verificationUse(ctx, who)
	if err != nil {
		return err
	}
	if use.at != at.UnixMicro() {
		use.purposes = nil
	}
	purposes := strings.Join(append(use.purposes, string(purpose)), " ")
	return tx.exec(ctx, `INSERT INTO notes (name, value, tally, expires_at) VALUES ($1, $2, $3, $4)
		ON CONFLICT (name) DO UPDATE SET value = excluded.value, tally = excluded.tally, expires_at = excluded.expires_at`,
		verificationNote(who), []byte(purposes), at.UnixMicro(), timeColumn(time.Now().Add(keepVerificationUse)))
}
