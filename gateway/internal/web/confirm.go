package web

import (
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// confirmation is a change that grants or removes lasting access. Its page previews the effects, and its form
// asks for the password again, so that someone with a stolen session cannot make the change.
type confirmation struct {
	// name selects the page's heading and explanation, which are "confirm.<name>" and "confirm_means.<name>".
	name string
	// change runs as a dry run for the page, and again to apply the change when the form is sent.
	change func(*request, *ownership.Service) (ownership.Effects, error)
	// then sends the response after the change has been applied.
	then func(*request, ownership.Effects) error
	// apply replaces then, for a change that package account makes. change then only checks that the page makes sense.
	apply func(*request, account.Reauth) error
	// back returns the path that the Cancel button leads to.
	back func(*request) string
	// subject returns the name for the heading. If it is nil, the heading names the profile or account in the path.
	subject func(*request) string
}

type confirmData struct {
	// What is the confirmation's name. Subject is the affected username or profile name, and may be empty.
	What, Back, Subject string
	Effects             ownership.Effects
}

// confirmed adds the page and the action of a confirmation.
func (a routeGroup) confirmed(path string, c confirmation) {
	a.form(path, func(r *request) error {
		effects, err := c.change(r, r.Ownership.Preview())
		if err != nil {
			return err
		}
		subject := (*request).subject
		if c.subject != nil {
			subject = c.subject
		}
		return show(r, "confirm", confirmData{c.name, c.back(r), subject(r), effects})
	}, func(r *request) error {
		by, err := r.reauthenticate()
		if err != nil {
			return err
		}
		effects, err := c.change(r, r.Ownership)
		if err != nil {
			return err
		}
		if c.apply != nil {
			return c.apply(r, by)
		}
		return c.then(r, effects)
	})
}

func (r *request) subject() string {
	if p, err := r.Records.Profile(r.ctx, r.id()); err == nil {
		return string(p.Name)
	}
	a, _ := r.Records.Account(r.ctx, r.id())
	return string(a.Login)
}

// reauthenticate requires the account's password, or a recent confirmation through single sign-on. An account that has
// a second factor needs a code too.
func (r *request) reauthenticate() (account.Reauth, error) {
	by, confirmed, err := r.Accounts.ReauthenticateBySSO(r.ctx, r.visitor.Token, r.cookie(reauthCookie), r.totpCode())
	if confirmed || err != nil {
		return by, err
	}
	if r.visitor.PasswordHash == "" {
		return account.Reauth{}, errUnconfirmed
	}
	if !r.c.Request.PostForm.Has("current") { // The page asked for no password, because none was needed when it was shown.
		return account.Reauth{}, fault.New(errUnconfirmed, "portal.confirm_again")
	}
	return r.Accounts.Reauthenticate(r.ctx, r.visitor.Token, account.Attempt{Password: r.password("current"), Code: r.totpCode()})
}

// playerActor returns the visitor with a player's rights, even if the visitor is an administrator.
func (r *request) playerActor() ownership.Actor { return ownership.Bearer(r.visitor.Token.Digest) }

type outcomeData struct {
	Done, Next string
	Effects    ownership.Effects
}

// report works like finish, but first shows a page with the change's effects if there are any.
func (r *request) report(effects ownership.Effects, err error, path, done string) error {
	if err != nil || len(effects) == 0 {
		return r.finish(err, path, done)
	}
	return show(r, "outcome", outcomeData{done, path, effects})
}

// reportRemainingAccess runs after a password change or a lock. It lists the access to the account and its profiles that still works.
func (r *request) reportRemainingAccess(id profile.ID, err error, path, done string) error {
	if err != nil {
		return err
	}
	remaining, err := r.Ownership.RemainingAccess(r.ctx, id)
	return r.report(remaining, err, path, done)
}
