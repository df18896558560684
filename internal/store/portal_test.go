package store

import (
	"errors"
	"testing"

	"github.com/yggate/yggate/internal/profile"
)

func portalQueries(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	got(s.HasAdmin(ctx)).is(t, true)
	got(s.ProfilesInPlay(ctx, ann.ID)).is(t, []*profile.Profile{alex()})

	demoted, aside, later, session := ann, alex(), launcherToken, launcherToken
	demoted.Admin = false
	aside.SetAsideAt = at(21)
	later.Digest, later.IssuedAt = digest("4"), at(20)
	session.Digest, session.Kind = digest("5"), PortalToken
	write(t, s, func(tx *Tx) error {
		return errors.Join(
			tx.SaveAccount(ctx, demoted), tx.AddToken(ctx, later, 10), tx.AddToken(ctx, session, 10),
			tx.AddSecret(ctx, digest("6"), StoredSecret{Kind: ResetSecret, Account: bob.ID}),
			tx.AddSecret(ctx, digest("7"), StoredSecret{Kind: SetUpSecret}),
			tx.DeleteSecretsOf(ctx, bob.ID),
		)
	})
	got(s.HasAdmin(ctx)).is(t, false)
	got(s.TokensOf(ctx, AccountOwner(ann.ID), LauncherToken)).is(t, []Token{later, launcherToken})
	got(s.TokensOf(ctx, AccountOwner(ann.ID), PortalToken)).is(t, []Token{session})
	got(s.TokensOf(ctx, AccountOwner(bob.ID), LauncherToken)).is(t, []Token{})
	got(s.StoredSecret(ctx, ResetSecret, digest("6"))).missing(t)
	got(s.StoredSecret(ctx, SetUpSecret, digest("7"))).ok(t)
	got(s.StoredSecret(ctx, InviteSecret, digest("3"))).is(t, invite)

	write(t, s, func(tx *Tx) error { return tx.UpdateProfile(ctx, aside) })
	got(s.ProfilesOf(ctx, ann.ID)).is(t, []*profile.Profile{aside})
	got(s.ProfilesInPlay(ctx, ann.ID)).is(t, nil)
	got(s.TokensOf(ctx, AccountOwner(ann.ID), LauncherToken)).is(t, []Token{}) // they were bound to it
}
