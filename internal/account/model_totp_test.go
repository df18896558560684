package account_test

import (
	"fmt"
	"time"

	"github.com/pquerna/otp/totp"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/testkit"
)

var (
	onSecondFactorAdded   = rule{own: []kind{portalSession, launcherSession}}
	onSecondFactorRemoved = rule{own: []kind{portalSession, launcherSession}, secondFactor: true}
)

func (w *world) enableTOTP() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	next, seed := w.plan(v.credential), secret.Token(fmt.Sprint(w.random.Uint64()))
	setup, err := w.g.Accounts.PrepareTOTP(v.by.Account(), seed)
	testkit.Must(w.t, err)
	return newOperation(fmt.Sprint("enable-totp ", v.credential), func() error {
		code, err := totp.GenerateCode(string(setup.Secret), time.Now())
		if err != nil {
			return err
		}
		recovery, session, err := w.g.Accounts.EnableTOTP(v.ctx, v.by, seed, secret.Token(code))
		if err == nil {
			w.recoveryCodes.Store(v.owner, recovery)
		}
		return w.keep(next)(session, err)
	}, func(s *state) bool { return v.signedIn(s) && !s.users[v.owner].secondFactor }, func(s *state) {
		s.apply(onSecondFactorAdded, v.owner)
		s.users[v.owner].secondFactor = true
		adds(next)(s)
	})
}

func (w *world) disableTOTP() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	next := w.plan(v.credential)
	return newOperation(fmt.Sprint("disable-totp ", v.credential),
		func() error { return w.keep(next)(w.g.Accounts.DisableTOTP(v.ctx, v.by)) },
		func(s *state) bool { return v.signedIn(s) && s.users[v.owner].secondFactor }, func(s *state) {
			s.apply(onSecondFactorRemoved, v.owner)
			adds(next)(s)
		})
}

func (w *world) removeTOTP() *operation {
	o, id := w.operator(), w.anyUser()
	return newOperation(fmt.Sprint("remove-totp ", id, o.credential),
		func() error { return w.g.Accounts.RemoveTOTP(o.ctx, o.by, w.accounts[id].ID) },
		func(s *state) bool { return o.mayManage(s, id) && s.users[id].secondFactor },
		func(s *state) { s.apply(onSecondFactorRemoved, id) })
}

// signInWithCode checks the password and a recovery code at once. Only the start of the session can be overtaken.
func (w *world) signInWithCode() *operation {
	id := w.anyUser()
	stored, _ := w.recoveryCodes.Load(id)
	codes, _ := stored.([]string)
	typed := w.state.users[id].password
	if !w.state.users[id].secondFactor || !w.state.canSignIn(id) || typed == "" || len(codes) == 0 {
		return nil
	}
	w.recoveryCodes.Store(id, codes[1:])
	attempt := account.Attempt{Login: w.accounts[id].Login, Password: secret.Password(typed), Code: secret.Token(codes[0])}
	match, err := w.g.Accounts.CheckPassword(w.t.Context(), attempt)
	testkit.Must(w.t, err)
	session := w.plan(credential{kind: portalSession, owner: id})
	return newOperation(fmt.Sprint("sign-in-with-code ", id),
		func() error { return w.keep(session)(w.g.Accounts.StartSession(w.t.Context(), match)) },
		func(s *state) bool { return s.canSignIn(id) && s.users[id].password == typed }, adds(session))
}
