package testkit

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"sync"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// XboxAccount is a Microsoft account as Mojang's services see it.
type XboxAccount struct {
	// Player is zero until a name is chosen.
	Player profile.Ref
	// Bought is false for a Game Pass player, who has a profile and no entitlements.
	Bought bool
	// UnapprovedApp marks a token issued to an application that Mojang has not approved.
	UnapprovedApp bool
	// Banned is a ban by Mojang. NoMultiplayer is a restriction set by a parent.
	Banned, NoMultiplayer bool
}

// Services is a strict stand-in for the routes by which Mojang signs in an Xbox identity.
type Services struct {
	mu         sync.Mutex
	identities map[secret.Token]XboxAccount
	sessions   map[secret.Token]XboxAccount
}

// ServeServices adds login_with_xbox, minecraft/profile, player/attributes and entitlements/mcstore
// to a Mojang upstream, as its RouteOther.
func (u *Upstream) ServeServices() *Services {
	s := &Services{identities: map[secret.Token]XboxAccount{}, sessions: map[secret.Token]XboxAccount{}}
	routes := http.NewServeMux()
	routes.HandleFunc("POST /minecraftservices/authentication/login_with_xbox", s.login)
	routes.HandleFunc("GET /minecraftservices/minecraft/profile", s.signedIn(ownProfile))
	routes.HandleFunc("GET /minecraftservices/entitlements/mcstore", s.signedIn(entitlements))
	routes.HandleFunc("GET /minecraftservices/player/attributes", s.signedIn(attributes))
	u.Override(routes.ServeHTTP, RouteOther)
	return s
}

// Add registers an account under a user hash and an XSTS token, and returns the identity token that combines them.
func (s *Services) Add(userHash string, xsts secret.Token, account XboxAccount) secret.Token {
	identity := secret.Token("XBL3.0 x="+userHash+";") + xsts
	s.mu.Lock()
	defer s.mu.Unlock()
	s.identities[identity] = account
	return identity
}

// Issued returns the access tokens given out so far.
func (s *Services) Issued() (tokens []secret.Token) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for token := range s.sessions {
		tokens = append(tokens, token)
	}
	return tokens
}

func (s *Services) login(w http.ResponseWriter, r *http.Request) {
	var request map[string]secret.Token // a struct would match the field in any case
	err := json.NewDecoder(r.Body).Decode(&request)
	s.mu.Lock()
	defer s.mu.Unlock()
	account, known := s.identities[request["identityToken"]]
	switch {
	case r.Header.Get("Content-Type") != "application/json":
		w.WriteHeader(http.StatusUnsupportedMediaType)
	case err != nil || request["identityToken"] == "":
		Respond(http.StatusBadRequest, `{"error":"CONSTRAINT_VIOLATION"}`)(w, r)
	case !known:
		unauthorized(w, r)
	case account.UnapprovedApp:
		Respond(http.StatusForbidden, fmt.Sprintf(`{"path":%q,"errorMessage":"Invalid app registration"}`, r.URL.Path))(w, r)
	default:
		token := secret.NewToken()
		s.sessions[token] = account
		Respond(http.StatusOK, fmt.Sprintf(`{"username":%q,"roles":[],"access_token":%q,"token_type":"Bearer","expires_in":86400}`,
			profile.RandomID().Dashed(), string(token)))(w, r)
	}
}

func (s *Services) signedIn(answer func(XboxAccount) http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		token, isBearer := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer ")
		s.mu.Lock()
		account, known := s.sessions[secret.Token(token)]
		s.mu.Unlock()
		if !isBearer || !known {
			unauthorized(w, r)
			return
		}
		answer(account)(w, r)
	}
}

func unauthorized(w http.ResponseWriter, r *http.Request) {
	Respond(http.StatusUnauthorized, fmt.Sprintf(`{"path":%q}`, r.URL.Path))(w, r)
}

func ownProfile(account XboxAccount) http.HandlerFunc {
	if account.Player.ID.IsZero() {
		return Respond(http.StatusNotFound, `{"path":"/minecraft/profile","error":"NOT_FOUND"}`)
	}
	return Respond(http.StatusOK, fmt.Sprintf(`{"id":%q,"name":%q,"skins":[],"capes":[]}`, account.Player.ID, account.Player.Name))
}

func entitlements(account XboxAccount) http.HandlerFunc {
	items := ""
	if account.Bought {
		items = `{"name":"product_minecraft","signature":"a.b.c"},{"name":"game_minecraft","signature":"a.b.c"}`
	}
	return Respond(http.StatusOK, `{"items":[`+items+`],"signature":"a.b.c","keyId":"1"}`)
}

func attributes(account XboxAccount) http.HandlerFunc {
	scopes := ""
	if account.Banned {
		scopes = `"MULTIPLAYER":{"banId":"579aa46b-e6a3-4a4f-9f0e-a1f3d3a1b0c2","expires":null,"reason":"5"}`
	}
	return Respond(http.StatusOK, fmt.Sprintf(`{"privileges":{"multiplayerServer":{"enabled":%t}},"banStatus":{"bannedScopes":{%s}}}`,
		!account.NoMultiplayer, scopes))
}
