package localauth

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// maxLabel is in characters.
const maxLabel = 100

// IssuePass creates a secret, such as an invite or an admin token. Only its digest is stored, so it cannot be
// shown again. A lifetime of zero means that it never expires.
func (s *Service) IssuePass(
	ctx context.Context, kind store.SecretKind, label string, lifetime time.Duration,
) (secret.Token, store.StoredSecret, error) {
	return s.issueSecret(ctx, store.StoredSecret{Kind: kind, Label: label}, lifetime)
}

func (s *Service) issueSecret(
	ctx context.Context, stored store.StoredSecret, lifetime time.Duration,
) (secret.Token, store.StoredSecret, error) {
	if !textfile.IsLine(stored.Label, maxLabel) {
		return "", stored, fault.New(fault.Invalid, "auth.bad_label", maxLabel)
	}
	if lifetime < 0 {
		return "", stored, fault.New(fault.Invalid, "auth.negative_lifetime", lifetime.String())
	}
	code := secret.NewToken()
	stored.ID, stored.CreatedAt = store.SecretIDOf(code.Digest()), time.Now().UTC()
	if lifetime > 0 {
		stored.ExpiresAt = stored.CreatedAt.Add(lifetime)
	}
	return code, stored, s.store.Write(ctx, func(tx *store.Tx) error { return tx.IssueSecret(ctx, code.Digest(), stored, stored.Label) })
}

// RevokePass revokes a secret before it expires.
func (s *Service) RevokePass(ctx context.Context, kind store.SecretKind, id store.SecretID) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		err := error(fault.NotFound)
		if strings.Trim(string(id), "0123456789abcdef") == "" {
			err = tx.RevokeSecret(ctx, kind, id)
		}
		if errors.Is(err, fault.NotFound) {
			return unknownSecretID(kind, id)
		}
		return err
	})
}

// CheckPass looks up a secret without using it up. It fails with fault.BadInvite if the secret is not valid.
func (s *Service) CheckPass(ctx context.Context, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	return findSecret(ctx, s.store.Queries, kind, code)
}

// consumeSecret looks up a one-time secret and deletes it.
func consumeSecret(ctx context.Context, tx *store.Tx, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	stored, err := findSecret(ctx, tx.Queries, kind, code)
	if err != nil {
		return stored, err
	}
	return stored, tx.DeleteSecret(ctx, kind, stored.ID)
}

func findSecret(ctx context.Context, q store.Queries, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	stored, err := q.StoredSecret(ctx, kind, secret.Token(strings.TrimSpace(string(code))).Digest())
	if errors.Is(err, fault.NotFound) {
		err = invalidSecret(kind)
	}
	return stored, err
}

// invalidSecret is the error for a secret that is wrong, used or expired.
func invalidSecret(kind store.SecretKind) error {
	switch kind {
	case store.InviteSecret:
		return fault.New(fault.BadInvite, "auth.bad_invite")
	case store.SetUpSecret:
		return fault.New(fault.BadInvite, "auth.bad_setup_link")
	case store.ResetSecret:
		return fault.New(fault.BadInvite, "auth.bad_reset_link")
	default:
		return fault.New(fault.BadInvite, "auth.bad_secret")
	}
}

// unknownSecretID is the error for an ID that no secret of this kind has.
func unknownSecretID(kind store.SecretKind, id store.SecretID) error {
	quoted := fmt.Sprintf("%.32q", id)
	switch kind {
	case store.InviteSecret:
		return fault.New(fault.NotFound, "auth.no_invite", quoted)
	case store.AdminTokenSecret:
		return fault.New(fault.NotFound, "auth.no_admin_token", quoted)
	default:
		return fault.New(fault.NotFound, "auth.no_secret", quoted)
	}
}
