package web

import (
	"time"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/ownership"
)

type grantLine struct {
	At   time.Time
	Text string
}

type recoveryData struct {
	Login, URL string
	Locked     bool
	Remaining  ownership.Effects
	Grants     []grantLine
}

var recoverAccount = confirmation{
	name: "recover", back: toAccounts, change: checkOthersAccount,
	apply: func(r *request, by account.Reauth) error {
		recovery, err := r.Accounts.Recover(r.ctx, by, r.id())
		if err != nil {
			return err
		}
		data := recoveryData{Login: r.subject(), URL: string(recovery.ResetLink), Locked: recovery.Locked, Remaining: recovery.Remaining}
		for _, grant := range recovery.Grants {
			data.Grants = append(data.Grants, grantLine{grant.At, r.language.Text(grant.Message())})
		}
		return show(r, "admin_recovery", data)
	},
}
