package connect

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/localauth"
)

// Allow lets the launcher play as one of the visitor's profiles. The caller must have re-authenticated the visitor.
//
// Deprecated: Use Approve.
func (s *Service) Allow(ctx context.Context, v *localauth.Visitor, typed secret.Code, chosen profile.ID) error {
	return s.allow(ctx, v.Account, v.Token, typed, chosen)
}
