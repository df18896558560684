package localauth

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

// maxLabel is in characters.
const maxLabel = 100

// IssuePass makes a secret, which is returned this once. It lasts for lifetime, or for good if that is zero.
func (s *Service) IssuePass(ctx context.Context, kind store.SecretKind, label string, lifetime time.Duration) (secret.Token, store.StoredSecret, error) {
	return s.issuePass(ctx, store.StoredSecret{Kind: kind, Label: label}, lifetime)
}

func (s *Service) issuePass(ctx context.Context, pass store.StoredSecret, lifetime time.Duration) (secret.Token, store.StoredSecret, error) {
	if !textfile.IsLine(pass.Label, maxLabel) {
		return "", pass, fault.New(fault.Invalid, "a label is one line of at most %d characters", maxLabel)
	}
	if lifetime < 0 {
		return "", pass, fault.New(fault.Invalid, "it cannot last %s", lifetime)
	}
	code := secret.NewToken()
	pass.ID, pass.CreatedAt = store.SecretIDOf(code.Digest()), time.Now().UTC()
	if lifetime > 0 {
		pass.ExpiresAt = pass.CreatedAt.Add(lifetime)
	}
	return code, pass, s.store.Write(ctx, func(tx *store.Tx) error { return tx.IssueSecret(ctx, code.Digest(), pass, pass.Label) })
}

// RevokePass ends a pass early.
func (s *Service) RevokePass(ctx context.Context, kind store.SecretKind, id store.SecretID) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		err := error(fault.NotFound)
		if strings.Trim(string(id), "0123456789abcdef") == "" {
			err = tx.RevokeSecret(ctx, kind, id)
		}
		if errors.Is(err, fault.NotFound) {
			return fault.New(fault.NotFound, "no %s has the ID %.32q", kind, id)
		}
		return err
	})
}

// CheckPass returns the pass that a secret is for, without spending it. It fails with fault.BadInvite.
func (s *Service) CheckPass(ctx context.Context, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	return findPass(ctx, s.store.Queries, kind, code)
}

// usePass spends a one-time pass.
func usePass(ctx context.Context, tx *store.Tx, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	pass, err := findPass(ctx, tx.Queries, kind, code)
	if err != nil {
		return pass, err
	}
	return pass, tx.DeleteSecret(ctx, kind, pass.ID)
}

func findPass(ctx context.Context, q store.Queries, kind store.SecretKind, code secret.Token) (store.StoredSecret, error) {
	pass, err := q.StoredSecret(ctx, kind, secret.Token(strings.TrimSpace(string(code))).Digest())
	if errors.Is(err, fault.NotFound) {
		err = fault.New(fault.BadInvite, "The %s is missing, used or expired.", kind)
	}
	return pass, err
}
