package testkit

import (
	"encoding/json"
	"net/http"
	"path"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
)

type upstreamSession struct {
	login    profile.Login
	selected profile.ID
}

// RevokeSessions ends every sign-in, as a ban or a new password would.
func (u *Upstream) RevokeSessions() {
	u.mu.Lock()
	defer u.mu.Unlock()
	clear(u.sessions)
}

// Sessions returns the access tokens that are valid.
func (u *Upstream) Sessions() (tokens []secret.Token) {
	u.mu.Lock()
	defer u.mu.Unlock()
	for token := range u.sessions {
		tokens = append(tokens, token)
	}
	return tokens
}

func (u *Upstream) auth(w http.ResponseWriter, r *http.Request) {
	var request struct {
		yggclient.Session
		Login    profile.Login   `json:"username"`
		Password secret.Password `json:"password"`
	}
	_ = json.NewDecoder(r.Body).Decode(&request) // a bad body is refused below
	u.mu.Lock()
	defer u.mu.Unlock()
	session, accepted := u.sessions[request.AccessToken]
	delete(u.sessions, request.AccessToken)
	switch path.Base(r.URL.Path) {
	case "authenticate":
		session, accepted = upstreamSession{login: request.Login}, request.Password == Password
	case "refresh":
		if !request.Selected.ID.IsZero() {
			accepted, session.selected = accepted && session.selected.IsZero(), request.Selected.ID
		}
	default:
		w.WriteHeader(http.StatusNoContent)
		return
	}
	reply := yggclient.Session{AccessToken: secret.NewToken(), ClientToken: request.ClientToken}
	for _, player := range u.players {
		if player.Login == session.login {
			reply.Available = append(reply.Available, player.Ref)
		}
	}
	for _, player := range reply.Available {
		if player.ID == session.selected || len(reply.Available) == 1 {
			reply.Selected, session.selected = player, player.ID
		}
	}
	if !accepted || len(reply.Available) == 0 {
		Respond(http.StatusForbidden, invalidToken)(w, r)
		return
	}
	u.sessions[reply.AccessToken] = session
	RespondJSON(reply)(w, r)
}
