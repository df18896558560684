package web

import (
	"net/http"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/personaldata"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func (r *request) personalData() personaldata.Reader {
	return personaldata.Reader{Records: r.Records, LoginLog: r.LoginLog}
}

func accountDetailsPage(r *request) error {
	details, err := r.personalData().Details(r.ctx, r.id())
	if err != nil {
		return err
	}
	return show(r, "admin_account", details)
}

func exportOwnAccount(r *request) error { return r.sendExport(r.visitor.ID) }

func exportAccount(r *request) error { return r.sendExport(r.id()) }

func (r *request) sendExport(id profile.ID) error {
	export, err := r.personalData().Export(r.ctx, id)
	if err != nil {
		return err
	}
	r.c.Header("Content-Disposition", `attachment; filename="account-`+id.String()+`.json"`)
	r.c.Data(http.StatusOK, "application/json; charset=utf-8", export)
	return nil
}

// eraseAccount takes a username instead of a UUID, because it also works for an account that has been deleted.
var eraseAccount = confirmation{
	name: "erase_account", back: toAccounts,
	change: func(r *request, _ *ownership.Service) (ownership.Effects, error) {
		login := profile.Login(r.value("login"))
		if login.Key() == r.visitor.Login.Key() {
			return nil, errOwnAccount
		}
		return r.Accounts.PreviewErase(r.ctx, login)
	},
	apply: func(r *request, by account.Reauth) error {
		_, err := r.Accounts.Erase(r.ctx, by, profile.Login(r.value("login")))
		return r.finish(err, "/admin/accounts", "erased")
	},
}

// ErasableLogin returns the username in an audit entry that records the deletion of an account. It returns "" for any
// other entry, and if a new account has that username now.
func (f pageContext) ErasableLogin(entry store.AuditEntry) profile.Login {
	if entry.Action != store.ActionDeleteAccount || entry.Message.Key == "history.erased" {
		return ""
	}
	login := profile.Login(entry.Detail)
	if _, err := f.r.Records.AccountByLogin(f.r.ctx, login); err == nil {
		return ""
	}
	return login
}
