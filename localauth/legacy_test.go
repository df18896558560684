package localauth_test

import (
	"errors"
	"testing"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

// The gateway no longer calls these, but they were released.
func TestReleasedCallsStillWork(t *testing.T) {
	t.Parallel()
	up := testkit.StartUpstream(t, "site", testkit.Standard)
	g, ctx := testkit.StartGateway(t, testkit.With(up.Backend())), t.Context()
	id := g.AddAccount("ann", "Ann")[0].ID
	session, err := g.Auth.SignInToPortal(ctx, localauth.Credentials{Login: "ann", Password: testkit.Password})
	testkit.Must(t, err)
	v, err := g.Auth.Visitor(ctx, session)
	testkit.Must(t, err)
	p, err := g.Auth.OwnProfile(ctx, v, id)
	testkit.Must(t, err)
	testkit.Must(t, g.Auth.RenameOwn(ctx, p, "Anne"))

	step, err := g.Auth.AcceptProof(ctx, v, "site", up.Add("Alex").Ref)
	testkit.Must(t, err)
	options, err := g.Auth.LinkOptions(ctx, v, step)
	testkit.Must(t, err)
	testkit.Equal(t, "the profile to link to", options[0].Ours.Name, "Anne")

	testkit.Equal(t, "a wrong password is refused", errors.Is(g.Auth.DeleteOwnAccount(ctx, v, "wrong"), fault.BadCredentials), true)
	testkit.Must(t, g.Auth.DeleteOwnAccount(ctx, v, testkit.Password))
	testkit.Equal(t, "the account is gone", errors.Is(testkit.ErrorOf(g.Auth.Account(ctx, "ann")), fault.NotFound), true)
}

func TestReleasedAccountCallsStillWork(t *testing.T) {
	t.Parallel()
	g, ctx := testkit.StartGateway(t), t.Context()
	ann, err := g.Auth.AddAccount(ctx, localauth.Credentials{Login: "ann", Password: testkit.Password}, false)
	testkit.Must(t, err)
	session, err := g.Auth.StartSession(ctx, ann)
	testkit.Must(t, err)
	v, err := g.Auth.Visitor(ctx, session)
	testkit.Must(t, err)
	testkit.Must(t, g.Auth.SetPassword(ctx, v, "a second password"))
	testkit.Must(t, g.Auth.ConfirmPassword(ctx, v, "a second password"))
	testkit.Must(t, g.Auth.RevokeOwn(ctx, v, session.Digest()))
	testkit.Equal(t, "the session has ended", errors.Is(testkit.ErrorOf(g.Auth.Visitor(ctx, session)), fault.BadToken), true)

	code, err := g.Auth.IssueResetCode(ctx, ann)
	testkit.Must(t, err)
	testkit.Must(t, g.Auth.ResetPassword(ctx, code, "a third password"))
	testkit.Must(t, testkit.ErrorOf(g.Auth.SignInToPortal(ctx, localauth.Credentials{Login: "ann", Password: "a third password"})))

	token, stored, err := g.Auth.IssuePass(ctx, store.AdminTokenSecret, "panel", 0)
	testkit.Must(t, err)
	found, err := g.Auth.CheckPass(ctx, store.AdminTokenSecret, token)
	testkit.Must(t, err)
	testkit.Equal(t, "scopes", found.Scopes, store.AllScopes)
	testkit.Must(t, g.Auth.RevokePass(ctx, store.AdminTokenSecret, stored.ID))
}
