package web

import (
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

// confirmation is a change that gives or ends lasting access. Its page says what it will
// do, and its form asks for the password again, so that a stolen session cannot make it.
type confirmation struct {
	// name picks the page's heading, "confirm.<name>".
	name string
	// change is run on a preview for the page, and then for real.
	change func(*request, *ownership.Service) (ownership.Effects, error)
	// then answers once the change is made.
	then func(*request, ownership.Effects) error
	// back is where Cancel leads.
	back func(*request) string
}

type confirmData struct {
	// Subject is the login or the name that the path stands for, or "".
	What, Back, Subject string
	Effects             ownership.Effects
}

func (a routeGroup) confirmed(path string, c confirmation) {
	a.form(path, func(r *request) error {
		effects, err := c.change(r, r.Ownership.Preview())
		if err != nil {
			return err
		}
		return show(r, "confirm", confirmData{c.name, c.back(r), r.subject(), effects})
	}, func(r *request) error {
		if err := r.reauthenticate(); err != nil {
			return err
		}
		effects, err := c.change(r, r.Ownership)
		if err != nil {
			return err
		}
		return c.then(r, effects)
	})
}

func (r *request) subject() string {
	if p, err := r.Records.Profile(r.ctx, r.id()); err == nil {
		return string(p.Name)
	}
	account, _ := r.Records.Account(r.ctx, r.id())
	return string(account.Login)
}

// confirmPassword insists on a fresh secret: the account's password, or its provider's word.
func (r *request) reauthenticate() error {
	if confirmed, err := r.reauthenticatedBySSO(); confirmed || err != nil {
		return err
	}
	if r.visitor.PasswordHash == "" {
		return errUnconfirmed
	}
	return r.Auth.ConfirmPassword(r.ctx, r.visitor, r.password("current"))
}

// asker is the visitor as a player, whatever else they are.
func (r *request) playerActor() ownership.Actor { return ownership.Bearer(r.visitor.Token.Digest) }

type outcomeData struct {
	Done, Next string
	Effects    ownership.Effects
}

// report is finish, but stops at a page of the effects if there are any.
func (r *request) report(effects ownership.Effects, err error, path, done string) error {
	if err != nil || len(effects) == 0 {
		return r.finish(err, path, done)
	}
	return show(r, "outcome", outcomeData{done, path, effects})
}

// reportWaysIn follows a new password or a lock with the links that those do not stop.
func (r *request) reportRemainingAccess(account profile.ID, err error, path, done string) error {
	if err != nil {
		return err
	}
	remaining, err := r.Ownership.RemainingAccess(r.ctx, account)
	return r.report(remaining, err, path, done)
}
