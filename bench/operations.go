package main

import (
	"encoding/json"
	"net/http"
	"strconv"
	"sync/atomic"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/secret"
)

const session = "/sessionserver/session/minecraft"

var serial atomic.Int64

// unique returns a different string each time, like the server IDs of a game.
func unique() string { return strconv.FormatInt(serial.Add(1), 16) }

func hasJoined(s *server, name profile.Name, serverID string, want int) call {
	return call{to: s, path: session + "/hasJoined?username=" + string(name) + "&serverId=" + serverID, want: want}
}

func signedProfile(s *server, id profile.ID) operation {
	calls := []call{{to: s, path: session + "/profile/" + id.String() + "?unsigned=false", want: http.StatusOK}}
	return func(int) []call { return calls }
}

// localLogin joins at one server and calls hasJoined at another, which may be the same server. Each connection has its
// own player, because some servers keep only a player's latest join.
func localLogin(joinAt, askAt *server, players []yggclient.Session) operation {
	return func(n int) []call {
		signedIn := players[n%len(players)]
		body := `{"accessToken":"` + string(signedIn.AccessToken) + `","selectedProfile":"` + signedIn.Selected.ID.String() + `","serverId":"`
		serverID := unique()
		return []call{
			{to: joinAt, path: session + "/join", body: body + serverID + `"}`, want: http.StatusNoContent},
			hasJoined(askAt, signedIn.Selected.Name, serverID, http.StatusOK),
		}
	}
}

// upstreamLogin logs in an upstream's players, chosen by pick. It alternates between the servers.
func upstreamLogin(upstream int, pick func(n int) int, servers ...*server) operation {
	return func(n int) []call {
		return []call{hasJoined(servers[n%len(servers)], player(upstream, pick(n)).Name, joinedPrefix+unique(), http.StatusOK)}
	}
}

// among cycles through players 1 to count.
func among(count int) func(int) int { return func(n int) int { return 1 + n%count } }

// newcomers picks players who have never logged in.
func newcomers(int) int { return 2_000_000 + int(serial.Add(1)) }

func authenticate(s *server, login profile.Login, password secret.Password) []call {
	body, _ := json.Marshal(map[string]string{"username": string(login), "password": string(password)})
	return []call{{to: s, path: "/authserver/authenticate", body: string(body), want: http.StatusOK}}
}

// launcherLogin is what a player of the first upstream types to sign in at the gateway.
func launcherLogin(n int) profile.Login { return profile.Login(player(0, n).Name + "#up0") }

func unknownName(s *server) operation {
	return func(int) []call {
		return []call{{to: s, path: "/api/profiles/minecraft", body: `["x` + unique() + `"]`}}
	}
}

func madeUpLogin(s *server) operation {
	return func(int) []call { return []call{hasJoined(s, profile.Name("x"+unique()), unique(), 0)} }
}
