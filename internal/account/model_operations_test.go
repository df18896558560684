package account_test

import (
	"context"
	"fmt"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/localauth"
)

// nextOperation prepares a random operation on the current state. Operations that create credentials are more
// frequent, so that the others have something to end.
func (w *world) nextOperation() operation {
	choices := []struct {
		weight  int
		prepare func() *operation
	}{
		{8, w.signIn}, {4, w.signInBySSO}, {5, w.signInLauncher}, {4, w.refresh}, {2, w.signOut}, {3, w.revokeSession},
		{2, w.changePassword}, {5, w.addLauncherPassword}, {2, w.revokeLauncherPassword}, {5, w.attach}, {3, w.detach},
		{5, w.proposeAddress}, {6, w.confirmAddress}, {2, w.removeAddress}, {4, w.mailReset}, {3, w.useReset},
		{14, w.issue}, {2, w.revokeIssued}, {5, w.setLocked}, {5, w.setAdmin}, {1, w.setPassword}, {1, w.detachAll},
		{1, w.recoverAccount}, {1, w.deleteAccount},
		{2, w.enableTOTP}, {4, w.disableTOTP}, {4, w.removeTOTP}, {8, w.signInWithCode},
	}
	for {
		choice := choices[w.random.IntN(len(choices))]
		if w.random.IntN(14) >= choice.weight {
			continue
		}
		if op := choice.prepare(); op != nil {
			return *op
		}
	}
}

func (w *world) anyUser() userID {
	ids := w.existingUsers()
	return ids[w.random.IntN(len(ids))]
}

// pick returns a random live credential of a kind. If owner is not zero, the credential belongs to that user.
func (w *world) pick(k kind, owner userID) (credential, bool) {
	var found []credential
	for _, c := range w.state.live {
		if c.kind == k && (owner == 0 || c.owner == owner) {
			found = append(found, c)
		}
	}
	if len(found) == 0 {
		return credential{}, false
	}
	return found[w.random.IntN(len(found))], true
}

// plan numbers a credential that an operation will create if it succeeds.
func (w *world) plan(c credential) credential {
	c.id = credentialID(len(w.created) + 1)
	if c.origin == 0 {
		c.origin = c.id
	}
	w.created = append(w.created, c)
	return c
}

// keep returns a function that takes the results of the call that creates c.
func (w *world) keep(c credential) func(secret.Token, error) error {
	return func(code secret.Token, err error) error {
		if err == nil {
			w.secrets.Store(c.id, code)
		}
		return err
	}
}

func (w *world) newPassword() string { return fmt.Sprint("password ", w.random.Uint32()) }

// newOperation builds an operation. The model applies effect only if allowed returns true.
func newOperation(name string, run func() error, allowed func(*state) bool, effect func(*state)) *operation {
	return &operation{name, run, func(s *state) bool {
		if !allowed(s) {
			return false
		}
		effect(s)
		return true
	}}
}

func adds(c credential) func(*state) { return func(s *state) { s.live = append(s.live, c) } }

func (s *state) remove(c credential) { s.end(func(other credential) bool { return other.id == c.id }) }

// visitor is a portal session that has re-authenticated.
type visitor struct {
	credential
	ctx context.Context
	by  account.Reauth
}

func (v visitor) signedIn(s *state) bool { return s.has(v.credential) }

func (w *world) visitor(owner userID, admin bool) (visitor, bool) {
	session, ok := w.pick(portalSession, owner)
	if !ok {
		return visitor{}, false
	}
	v, err := w.g.Auth.Visitor(w.t.Context(), w.secretOf(session))
	testkit.Must(w.t, err)
	by, ok := account.RecentSignIn(v.Account, v.Token)
	return visitor{session, store.WithAuthority(w.t.Context(), store.Authority{Session: v.Token.Digest, Admin: admin}), by}, ok
}

// ownerOf returns a random credential of a kind, and a session of its owner.
func (w *world) ownerOf(k kind) (credential, visitor, bool) {
	c, ok := w.pick(k, 0)
	if !ok {
		return c, visitor{}, false
	}
	v, ok := w.visitor(c.owner, false)
	return c, v, ok
}

func (w *world) signIn() *operation {
	id := w.anyUser()
	typed, session := w.state.users[id].password, w.plan(credential{kind: portalSession, owner: id})
	attempt := account.Attempt{Login: w.accounts[id].Login, Password: secret.Password(typed)}
	return newOperation(fmt.Sprint("sign-in ", id),
		func() error { return w.keep(session)(w.g.Accounts.SignIn(w.t.Context(), attempt)) },
		func(s *state) bool { return s.needsNoCode(id) && typed != "" && s.users[id].password == typed }, adds(session))
}

func (w *world) signInBySSO() *operation {
	identity, ok := w.pick(ssoIdentity, 0)
	if !ok {
		return nil
	}
	session := w.plan(credential{kind: portalSession, owner: identity.owner})
	return newOperation(fmt.Sprint("sso-sign-in ", identity),
		func() error { return w.keep(session)(w.g.Accounts.SignInBySSO(w.t.Context(), ssoKey(identity))) },
		func(s *state) bool { return s.has(identity) && s.needsNoCode(identity.owner) }, adds(session))
}

// launcherCredentials uses one of the user's launcher passwords if there is one, or else the main password.
func (w *world) launcherCredentials(id userID) (_ localauth.Credentials, used credential, valid func(*state) bool) {
	used, ok := w.pick(launcherPassword, id)
	if ok {
		return localauth.Credentials{Login: w.accounts[id].Login, Password: secret.Password(w.secretOf(used))}, used,
			func(s *state) bool { return s.canSignIn(id) && s.has(used) }
	}
	typed := w.state.users[id].password
	return localauth.Credentials{Login: w.accounts[id].Login, Password: secret.Password(typed)}, used,
		func(s *state) bool { return s.needsNoCode(id) && typed != "" && s.users[id].password == typed }
}

func (w *world) signInLauncher() *operation {
	id := w.anyUser()
	credentials, used, valid := w.launcherCredentials(id)
	session := w.plan(credential{kind: launcherSession, owner: id, parent: used.id})
	return newOperation(fmt.Sprint("launcher-sign-in ", session), func() error {
		grant, err := w.g.Auth.Authenticate(w.t.Context(), credentials, "")
		return w.keep(session)(grant.AccessToken, err)
	}, valid, adds(session))
}

func (w *world) signOut() *operation {
	id := w.anyUser()
	credentials, used, valid := w.launcherCredentials(id)
	ends := onSignOut
	if used.id != 0 {
		ends = onLauncherSignOut
	}
	return newOperation(fmt.Sprint("sign-out ", id, used), func() error { return w.g.Auth.SignOut(w.t.Context(), credentials) },
		valid, func(s *state) { s.apply(ends, id) })
}

func (w *world) refresh() *operation {
	old, ok := w.pick(launcherSession, 0)
	if !ok {
		return nil
	}
	next := w.plan(old)
	return newOperation(fmt.Sprint("refresh ", old), func() error {
		grant, err := w.g.Auth.Refresh(w.t.Context(), localauth.Bearer{AccessToken: w.secretOf(old)}, nil)
		return w.keep(next)(grant.AccessToken, err)
	}, func(s *state) bool { return s.has(old) }, func(s *state) {
		s.remove(old)
		adds(next)(s)
	})
}

// revokeSession uses the ID that the session had when it started.
func (w *world) revokeSession() *operation {
	target, v, ok := w.ownerOf([]kind{launcherSession, launcherSession, portalSession}[w.random.IntN(3)])
	if !ok {
		return nil
	}
	id := store.Token{Digest: w.secretOf(credential{id: target.origin}).Digest()}.SessionID()
	sameSession := func(c credential) bool { return c.origin == target.origin }
	return &operation{fmt.Sprint("revoke-session ", target, v.credential),
		func() error { return w.g.Accounts.RevokeSession(v.ctx, v.by.Session(), id) },
		func(s *state) bool {
			before := len(s.live)
			if v.signedIn(s) {
				s.end(sameSession)
			}
			return len(s.live) < before
		}}
}

func (w *world) changePassword() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	wanted, next := w.newPassword(), w.plan(v.credential)
	return newOperation(fmt.Sprint("change-password ", v.credential),
		func() error { return w.keep(next)(w.g.Accounts.ChangePassword(v.ctx, v.by, secret.Password(wanted))) },
		v.signedIn, func(s *state) {
			s.users[v.owner].password = wanted
			s.apply(onNewPassword, v.owner)
			adds(next)(s)
		})
}

func (w *world) addLauncherPassword() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	added := w.plan(credential{kind: launcherPassword, owner: v.owner})
	return newOperation(fmt.Sprint("add-launcher-password ", v.credential), func() error {
		plain, err := w.g.Accounts.IssueLauncherPassword(v.ctx, v.by, fmt.Sprint(added.id))
		return w.keep(added)(secret.Token(plain), err)
	}, v.signedIn, adds(added))
}

func (w *world) revokeLauncherPassword() *operation {
	target, v, ok := w.ownerOf(launcherPassword)
	if !ok {
		return nil
	}
	id := store.SecretIDOf(w.launcherPasswordDigest(target))
	return newOperation(fmt.Sprint("revoke-launcher-password ", target),
		func() error { return w.g.Accounts.RevokeLauncherPassword(v.ctx, v.by.Session(), id) },
		func(s *state) bool { return v.signedIn(s) && s.has(target) },
		func(s *state) { s.end(func(c credential) bool { return c.id == target.id || c.parent == target.id }) })
}

func (w *world) attach() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	identity := w.plan(credential{kind: ssoIdentity, owner: v.owner})
	return newOperation(fmt.Sprint("attach ", v.credential),
		func() error {
			return w.g.Accounts.AttachSSO(v.ctx, v.by, store.SSOIdentity{OutsideKey: ssoKey(identity)})
		},
		v.signedIn, adds(identity))
}

func (w *world) detach() *operation {
	identity, v, ok := w.ownerOf(ssoIdentity)
	if !ok {
		return nil
	}
	next := w.plan(v.credential)
	return newOperation(fmt.Sprint("detach ", identity, v.credential),
		func() error { return w.keep(next)(w.g.Accounts.DetachSSO(v.ctx, v.by, ssoKey(identity))) },
		func(s *state) bool { return v.signedIn(s) && s.has(identity) }, func(s *state) {
			s.remove(identity)
			s.apply(onProviderDetach, v.owner)
			adds(next)(s)
		})
}

func (w *world) proposeAddress() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	link := w.plan(credential{kind: addressLink, owner: v.owner, address: fmt.Sprint(w.random.Uint32(), "@example.com")})
	return newOperation(fmt.Sprint("propose-address ", v.credential),
		func() error {
			return w.keep(link)(w.g.Accounts.ProposeAddress(v.ctx, v.by, store.Address(link.address), ""))
		},
		v.signedIn, func(s *state) {
			s.apply(rule{own: []kind{addressLink}}, v.owner)
			adds(link)(s)
		})
}

func (w *world) confirmAddress() *operation {
	link, v, ok := w.ownerOf(addressLink)
	if !ok {
		return nil
	}
	return newOperation(fmt.Sprint("confirm-address ", link),
		func() error { return w.g.Accounts.ConfirmAddress(v.ctx, v.by.Session(), w.secretOf(link)) },
		func(s *state) bool { return v.signedIn(s) && s.has(link) }, func(s *state) {
			s.apply(onAddressChange, v.owner)
			s.users[v.owner].address = link.address
		})
}

func (w *world) removeAddress() *operation {
	v, ok := w.visitor(0, false)
	if !ok {
		return nil
	}
	return newOperation(fmt.Sprint("remove-address ", v.credential), func() error { return w.g.Accounts.RemoveAddress(v.ctx, v.by) },
		v.signedIn, func(s *state) {
			s.apply(rule{own: []kind{addressLink}}, v.owner)
			if s.users[v.owner].address != "" {
				s.apply(onAddressChange, v.owner)
				s.users[v.owner].address = ""
			}
		})
}

func (w *world) mailReset() *operation {
	id := w.anyUser()
	address := w.state.users[id].address
	if address == "" {
		return nil
	}
	link := w.plan(credential{kind: resetLink, owner: id})
	return newOperation(fmt.Sprint("mail-reset ", id), func() error {
		reset, err := w.g.Accounts.IssueMailedReset(w.t.Context(), w.accounts[id].ID, store.Address(address))
		return w.keep(link)(reset.Code, err)
	}, func(s *state) bool { return s.canSignIn(id) && s.users[id].address == address }, adds(link))
}

func (w *world) useReset() *operation {
	link, ok := w.pick(resetLink, 0)
	if !ok {
		return nil
	}
	wanted := w.newPassword()
	return newOperation(fmt.Sprint("use-reset ", link),
		func() error {
			return testkit.ErrorOf(w.g.Accounts.ResetPassword(w.t.Context(), w.secretOf(link), secret.Password(wanted)))
		},
		func(s *state) bool { return s.resetWorks(link) }, func(s *state) {
			s.users[link.owner].password = wanted
			s.apply(onNewPassword, link.owner)
		})
}

// operator is a portal session, an admin token, or the command line, whose credential is zero.
type operator visitor

func (w *world) operator() operator {
	switch w.random.IntN(5) {
	case 0, 1:
		if v, ok := w.visitor(0, true); ok {
			return operator(v)
		}
	case 2, 3:
		if token, ok := w.pick(adminToken, 0); ok {
			authority := store.Authority{Token: w.secretOf(token).Digest(), Scopes: store.ScopeAccounts}
			return operator{token, store.WithAuthority(w.t.Context(), authority), account.WithoutSession}
		}
	}
	return operator{ctx: w.t.Context(), by: account.WithoutSession}
}

func (o operator) authorized(s *state) bool {
	return o.id == 0 || s.has(o.credential) && (o.kind == adminToken || s.users[o.owner].admin)
}

func (o operator) mayManage(s *state, id userID) bool {
	return o.authorized(s) && s.users[id].exists && (!o.limited || !s.users[id].admin)
}

func (o operator) mayRemove(s *state, id userID) bool { return o.id == 0 || !s.isLastAdmin(id) }

// issuing plans a credential that the operator issues.
func (w *world) issuing(o operator, c credential) credential {
	if o.kind == adminToken {
		c.parent = o.id
	} else {
		c.issuer = o.owner
	}
	return w.plan(c)
}

func (w *world) issue() *operation {
	o, id := w.operator(), w.anyUser()
	switch w.random.IntN(3) {
	case 0:
		link := w.issuing(o, credential{kind: resetLink, owner: id, limited: o.limited})
		return newOperation(fmt.Sprint("issue-reset ", link, o.credential),
			func() error { return w.keep(link)(w.g.Accounts.IssueResetCode(o.ctx, o.by, w.accounts[id].ID)) },
			func(s *state) bool { return o.mayManage(s, id) }, adds(link))
	case 1:
		c := w.issuing(o, credential{kind: invite})
		return newOperation(fmt.Sprint("issue-invite ", o.credential), func() error {
			issued, err := w.g.Accounts.IssueInvite(o.ctx, "", 0)
			return w.keep(c)(issued.Code, err)
		}, o.authorized, adds(c))
	}
	token, scopes := w.issuing(o, credential{kind: adminToken, limited: w.random.IntN(3) == 0}), store.AllScopes
	if token.limited {
		scopes = store.ScopeAccounts
	}
	return newOperation(fmt.Sprint("issue-token ", token, o.credential), func() error {
		issued, err := w.g.Accounts.IssueToken(o.ctx, o.by, "", scopes, 0)
		return w.keep(token)(issued.Code, err)
	}, func(s *state) bool { return o.authorized(s) && !o.limited }, adds(token))
}

func (w *world) revokeIssued() *operation {
	k, stored := adminToken, store.AdminTokenSecret
	if w.random.IntN(3) == 0 {
		k, stored = invite, store.InviteSecret
	}
	target, ok := w.pick(k, 0)
	if !ok {
		return nil
	}
	o := w.operator()
	return newOperation(fmt.Sprint("revoke-issued ", target, o.credential),
		func() error { return w.g.Accounts.Revoke(o.ctx, stored, store.SecretIDOf(w.secretOf(target).Digest())) },
		func(s *state) bool { return o.authorized(s) && s.has(target) }, func(s *state) { s.remove(target) })
}

func (w *world) change(o operator, id userID, change account.Change) func() error {
	return func() error { return testkit.ErrorOf(w.g.Accounts.Change(o.ctx, o.by, w.accounts[id].ID, change)) }
}

func (w *world) setLocked() *operation {
	o, id := w.operator(), w.anyUser()
	locked := w.random.IntN(4) == 0
	return newOperation(fmt.Sprint("set-locked ", id, locked, o.credential), w.change(o, id, account.Change{Locked: &locked}),
		func(s *state) bool {
			return o.mayManage(s, id) && (!locked || s.users[id].locked || o.mayRemove(s, id))
		},
		func(s *state) {
			if locked && !s.users[id].locked {
				s.apply(onLock, id)
			}
			s.users[id].locked = locked
		})
}

func (w *world) setAdmin() *operation {
	o, id := w.operator(), w.anyUser()
	admin := w.random.IntN(2) == 0
	return newOperation(fmt.Sprint("set-admin ", id, admin, o.credential), w.change(o, id, account.Change{Admin: &admin}),
		func(s *state) bool {
			return o.mayManage(s, id) && (admin && !o.limited || !admin && o.mayRemove(s, id))
		},
		func(s *state) {
			if !admin && s.users[id].admin {
				s.apply(onDemotion, id)
			}
			s.users[id].admin = admin
		})
}

func (w *world) setPassword() *operation {
	o, id, wanted := w.operator(), w.anyUser(), w.newPassword()
	return newOperation(fmt.Sprint("set-password ", id, o.credential),
		w.change(o, id, account.Change{Password: new(secret.Password(wanted))}),
		func(s *state) bool { return o.mayManage(s, id) }, func(s *state) {
			s.users[id].password = wanted
			s.apply(onNewPassword, id)
		})
}

func (w *world) detachAll() *operation {
	o, id := w.operator(), w.anyUser()
	return newOperation(fmt.Sprint("detach-all ", id, o.credential),
		func() error { return w.g.Accounts.DetachAll(o.ctx, o.by, w.accounts[id].ID) },
		func(s *state) bool { return o.mayManage(s, id) && (s.users[id].password != "" || s.users[id].locked) },
		func(s *state) { s.apply(onFullDetach, id) })
}

func (w *world) recoverAccount() *operation {
	o, id := w.operator(), w.anyUser()
	link := w.issuing(o, credential{kind: resetLink, owner: id, limited: o.limited})
	return newOperation(fmt.Sprint("recover ", id, o.credential), func() error {
		recovery, err := w.g.Accounts.Recover(o.ctx, o.by, w.accounts[id].ID)
		return w.keep(link)(recovery.ResetLink[max(len(recovery.ResetLink)-len(secret.NewToken()), 0):], err)
	}, func(s *state) bool {
		after := s.clone()
		after.apply(onTheftOrDeletion, id)
		return o.mayManage(s, id) && o.authorized(after)
	}, func(s *state) {
		s.users[id].password = ""
		s.apply(onTheftOrDeletion, id)
		adds(link)(s)
	})
}

func (w *world) deleteAccount() *operation {
	o, id := w.operator(), w.anyUser()
	return newOperation(fmt.Sprint("delete ", id, o.credential),
		func() error {
			return testkit.ErrorOf(w.g.Ownership.DeleteAccount(o.ctx, ownership.Operator, w.accounts[id].ID))
		},
		func(s *state) bool { return o.mayManage(s, id) && o.mayRemove(s, id) }, func(s *state) {
			s.apply(onTheftOrDeletion, id)
			s.users[id] = user{}
		})
}
