package web

import (
	"cmp"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

func forgotPage(r *request) error {
	if !r.cfg.SendsMail() {
		return fault.NotFound
	}
	return show(r, "forgot", struct{}{})
}

func forgot(r *request) error {
	return r.finish(r.Mail.RequestReset(r.ctx, r.field("address"), r.mailLanguage()), "/login", "reset_sent")
}

// offerConfirmation sends a confirmation mail to a new account whose username is an e-mail address.
func (r *request) offerConfirmation(v *localauth.Visitor) {
	_ = r.Mail.SetLanguage(r.ctx, v.Account, r.mailLanguage())
	if by, ok := account.RecentSignIn(v.Account, v.Token); ok {
		_ = r.Mail.SendConfirmation(r.ctx, by, string(v.Login), r.mailLanguage())
	}
}

// addresses holds the visitor's e-mail addresses. Each may be empty.
type addresses struct{ Confirmed, Waiting, Suggested store.Address }

func (r *request) addresses() (a addresses, err error) {
	if a.Confirmed, err = r.Records.ResetAddressOf(r.ctx, r.visitor.Account, r.cfg.Mail); err != nil {
		return a, err
	}
	waiting, err := r.Records.StoredSecretsOf(r.ctx, r.visitor.ID, store.AddressSecret)
	if len(waiting) > 0 {
		a.Waiting = store.Address(waiting[0].Label)
	}
	login, _ := mail.ParseAddress(string(r.visitor.Login))
	a.Suggested = cmp.Or(a.Waiting, a.Confirmed, login)
	return a, err
}

func addressPage(r *request) error {
	if !r.cfg.SendsMail() {
		return fault.NotFound
	}
	current, err := r.addresses()
	if err != nil {
		return err
	}
	return show(r, "address", current)
}

func changeAddress(r *request) error {
	by, err := r.reauthenticate()
	if err != nil {
		return err
	}
	if r.field("remove") != "" {
		return r.finish(r.Accounts.RemoveAddress(r.ctx, by), "/account", "saved")
	}
	err = r.Mail.SendConfirmation(r.ctx, by, r.field("address"), r.mailLanguage())
	return r.finish(err, "/account", "confirmation_sent")
}

// confirmAddressPage only shows a form, because mail scanners open links automatically.
func confirmAddressPage(r *request) error {
	address, err := account.ProposedAddress(r.ctx, r.Records, r.visitor.ID, r.code())
	if err != nil {
		return err
	}
	return show(r, "confirm_address", address)
}

func confirmAddress(r *request) error {
	return r.finish(r.Accounts.ConfirmAddress(r.ctx, r.visitor.Token, r.code()), "/account", "address_confirmed")
}
