package web

import (
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

func accountsPage(r *request) error {
	accounts, err := loadPage(r, func(page store.Page) ([]localauth.AccountSummary, error) {
		return r.Auth.FindAccounts(r.ctx, r.value("q"), page)
	})
	if err == nil {
		accounts.Total, err = r.Records.CountAccounts(r.ctx, r.value("q"))
	}
	if err != nil {
		return err
	}
	return show(r, "admin_accounts", accounts)
}

func setLocked(locked bool) handler {
	return func(r *request) error {
		if r.id() == r.visitor.ID {
			return fault.New(fault.Conflict, "portal.lock_own_account")
		}
		_, err := r.Auth.ChangeAccount(r.ctx, r.id(), localauth.AccountChange{Locked: &locked})
		if locked {
			return r.reportRemainingAccess(r.id(), err, "/admin/accounts", "locked")
		}
		return r.finish(err, "/admin/accounts", "saved")
	}
}

// issueReset asks for the administrator's password, because a reset link gives full control of the account.
var issueReset = confirmation{
	name: "reset", back: toAccounts,
	change: func(r *request, _ *ownership.Service) (ownership.Effects, error) {
		_, err := r.Records.Account(r.ctx, r.id())
		return nil, err
	},
	then: func(r *request, _ ownership.Effects) error {
		account, err := r.Records.Account(r.ctx, r.id())
		if err != nil {
			return err
		}
		code, err := r.Auth.IssueResetCode(r.ctx, account)
		if err != nil {
			return err
		}
		return r.showLink("reset", string(account.Login), "/reset", code)
	},
}

var errOwnAccount = fault.New(fault.Conflict, "portal.change_own_account")

func toAccounts(*request) string { return "/admin/accounts" }

// addAccount creates an account with a random password. The administrator then sends its owner a reset link.
func addAccount(r *request) error {
	random := secret.Password(strings.Repeat(string(secret.NewToken()), 4)) // long enough for any minimum length
	_, err := r.Auth.AddAccount(r.ctx, localauth.Credentials{Login: profile.Login(r.field("login")), Password: random}, false)
	return r.finish(err, "/admin/accounts", "added")
}

func giveProfile(r *request) error {
	account, err := r.Auth.Account(r.ctx, profile.Login(r.field("owner")))
	if err == nil {
		_, err = r.Auth.AddProfile(r.ctx, account.ID, profile.Name(r.field("name")), profile.ID{})
	}
	return r.finish(err, "/admin/accounts", "saved")
}

// checkOthersAccount rejects a change to the administrator's own account, so that the last administrator cannot remove themselves.
func checkOthersAccount(r *request, _ *ownership.Service) (ownership.Effects, error) {
	if r.id() == r.visitor.ID {
		return nil, errOwnAccount
	}
	_, err := r.Records.Account(r.ctx, r.id())
	return nil, err
}

func setAdmin(admin bool) func(*request, ownership.Effects) error {
	return func(r *request, _ ownership.Effects) error {
		_, err := r.Auth.ChangeAccount(r.ctx, r.id(), localauth.AccountChange{Admin: &admin})
		return r.finish(err, "/admin/accounts", "saved")
	}
}

var (
	promote = confirmation{name: "promote", back: toAccounts, change: checkOthersAccount, then: setAdmin(true)}
	demote  = confirmation{name: "demote", back: toAccounts, change: checkOthersAccount, then: setAdmin(false)}
)

var removeAccount = confirmation{
	name: "remove_account", back: toAccounts,
	change: func(r *request, on *ownership.Service) (ownership.Effects, error) {
		if _, err := checkOthersAccount(r, on); err != nil {
			return nil, err
		}
		return on.DeleteAccount(r.ctx, ownership.Operator, r.id())
	},
	then: func(r *request, _ ownership.Effects) error { return r.redirect("/admin/accounts", "deleted") },
}

var detachAll = confirmation{
	name: "detach_all", back: toAccounts, change: checkOthersAccount,
	then: func(r *request, _ ownership.Effects) error {
		return r.finish(r.SSO.DetachAll(r.ctx, r.id()), "/admin/accounts", "saved")
	},
}
