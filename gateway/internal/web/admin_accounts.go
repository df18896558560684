package web

import (
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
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
		err := r.Accounts.SetLocked(r.ctx, r.id(), locked)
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
	apply: func(r *request, by account.Reauth) error {
		a, err := r.Records.Account(r.ctx, r.id())
		if err != nil {
			return err
		}
		code, err := r.Accounts.IssueResetCode(r.ctx, by, a.ID)
		if err != nil {
			return err
		}
		return r.showLink("reset", string(a.Login), "/reset", code)
	},
}

var errOwnAccount = fault.New(fault.Conflict, "portal.change_own_account")

func toAccounts(*request) string { return "/admin/accounts" }

func addAccount(r *request) error {
	_, err := r.Accounts.CreateUnclaimed(r.ctx, profile.Login(r.field("login")))
	return r.finish(err, "/admin/accounts", "added")
}

func giveProfile(r *request) error {
	a, err := r.Accounts.Find(r.ctx, profile.Login(r.field("owner")))
	if err == nil {
		_, err = r.Auth.AddProfile(r.ctx, a.ID, profile.Name(r.field("name")), profile.ID{})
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

func setAdmin(admin bool) func(*request, account.Reauth) error {
	return func(r *request, by account.Reauth) error {
		_, err := r.Accounts.Change(r.ctx, by, r.id(), account.Change{Admin: &admin})
		return r.finish(err, "/admin/accounts", "saved")
	}
}

var (
	promote = confirmation{name: "promote", back: toAccounts, change: checkOthersAccount, apply: setAdmin(true)}
	demote  = confirmation{name: "demote", back: toAccounts, change: checkOthersAccount, apply: setAdmin(false)}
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
	apply: func(r *request, by account.Reauth) error {
		return r.finish(r.Accounts.DetachAll(r.ctx, by, r.id()), "/admin/accounts", "saved")
	},
}
