package yggdrasil

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// recordJoinWithoutProfile adds a refusal to the log and the history if a join failed because its token is valid but
// has no profile. The XMCL launcher selects no profile if the account has several. The specification requires the
// reply "Invalid token.", so the player cannot be told the cause, but the operator can.
func (h *handlers) recordJoinWithoutProfile(ctx context.Context, accessToken secret.Token, requested profile.ID) {
	token, err := h.Auth.Validate(ctx, localauth.Bearer{AccessToken: accessToken})
	if err != nil || !token.Profile.IsZero() {
		return
	}
	attempt := store.Attempt{Backend: token.Identity.Backend, ID: token.Account}
	if !token.Account.IsZero() {
		// Record the refusal under the requested profile if the account owns it, and otherwise under the first profile.
		owned, _ := h.Records.ProfilesInPlay(ctx, token.Account) // On failure, the refusal is recorded without a name.
		for i, p := range owned {
			if i == 0 || p.ID == requested {
				attempt.ID, attempt.Name, attempt.Profile = p.ID, p.Name, p.ID
			}
		}
	}
	h.LoginLog.Record(attempt, profile.Refuse(profile.ReasonNoProfile, "reason.no_profile"))
}
