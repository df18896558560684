package account_test

import "slices"

// kind is a kind of credential in the model.
type kind string

const (
	portalSession    kind = "portal session"
	launcherSession  kind = "launcher session"
	launcherPassword kind = "launcher password"
	resetLink        kind = "reset link"
	addressLink      kind = "address link"
	ssoIdentity      kind = "SSO identity"
	invite           kind = "invite"
	adminToken       kind = "admin token"
)

// Users and credentials are numbered from 1, so that zero means none.
type (
	userID       int
	credentialID int
)

type user struct {
	exists, admin, locked bool
	password, address     string
	secondFactor          bool
}

// credential is one secret. A session whose secret is replaced continues as a new credential with the same origin.
type credential struct {
	id, origin credentialID
	kind       kind
	owner      userID
	// issuer is the administrator who issued the credential. parent is the admin token that issued it, or the launcher
	// password that started the session.
	issuer userID
	parent credentialID
	// limited marks an admin token that lacks a scope, and a reset link that such a token issued.
	limited bool
	address string
}

// state is what the model expects the database to hold. It lists only the credentials that still work.
type state struct {
	users []user
	live  []credential
}

func (s *state) clone() *state { return &state{slices.Clone(s.users), slices.Clone(s.live)} }

func (s *state) has(c credential) bool {
	return slices.ContainsFunc(s.live, func(other credential) bool { return other.id == c.id })
}

// canSignIn reports whether the user exists and is not locked.
func (s *state) canSignIn(id userID) bool { return s.users[id].exists && !s.users[id].locked }

// needsNoCode reports whether a password or an SSO identity alone lets the user sign in.
func (s *state) needsNoCode(id userID) bool { return s.canSignIn(id) && !s.users[id].secondFactor }

func (s *state) isLastAdmin(id userID) bool {
	for other := range s.users {
		if userID(other) != id && s.users[other].admin && s.canSignIn(userID(other)) {
			return false
		}
	}
	return s.users[id].admin
}

// end removes the matching credentials, and whatever a removed admin token issued.
func (s *state) end(matches func(credential) bool) {
	var tokens []credentialID
	s.live = slices.DeleteFunc(s.live, func(c credential) bool {
		if matches(c) && c.kind == adminToken {
			tokens = append(tokens, c.id)
		}
		return matches(c)
	})
	if len(tokens) > 0 {
		s.end(func(c credential) bool { return slices.Contains(tokens, c.parent) })
	}
}

// rule is one row of the revocation table, as the manual states it.
type rule struct {
	own, issued           []kind
	address, secondFactor bool
}

var (
	allIssued = []kind{resetLink, invite, adminToken}
	allOwn    = []kind{portalSession, launcherSession, launcherPassword, resetLink, addressLink, ssoIdentity}

	onNewPassword = rule{
		own: []kind{portalSession, launcherSession, launcherPassword, resetLink, addressLink}, issued: []kind{resetLink},
	}
	onSignOut         = rule{own: []kind{portalSession, launcherSession}}
	onLauncherSignOut = rule{own: []kind{launcherSession}}
	onAddressChange   = rule{own: []kind{resetLink, addressLink}}
	onProviderDetach  = rule{own: []kind{portalSession}}
	onFullDetach      = rule{own: allOwn, issued: []kind{resetLink}, address: true}
	onLock            = rule{own: []kind{portalSession, launcherSession, resetLink, addressLink}, issued: allIssued}
	onDemotion        = rule{issued: allIssued}
	onTheftOrDeletion = rule{own: allOwn, issued: allIssued, address: true, secondFactor: true}
)

func (s *state) apply(r rule, id userID) {
	s.end(func(c credential) bool {
		return c.owner == id && slices.Contains(r.own, c.kind) || c.issuer == id && slices.Contains(r.issued, c.kind)
	})
	if r.address {
		s.users[id].address = ""
	}
	if r.secondFactor {
		s.users[id].secondFactor = false
	}
}

// resetWorks reports whether a reset link can be used. A limited token's link does not work for an administrator.
func (s *state) resetWorks(link credential) bool {
	return s.has(link) && (!link.limited || !s.users[link.owner].admin)
}
