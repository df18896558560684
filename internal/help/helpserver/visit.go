package helpserver

import (
	"context"
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"io"
	"net"
	"time"

	"github.com/Tnze/go-mc/net/packet"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
)

const (
	greetWithin = 5 * time.Second
	// joinWithin includes the game's own request to its session server.
	joinWithin = 25 * time.Second
	// confirmedRefund is the part of a visit's rate limit cost that is refunded when a backend confirms the player. It
	// allows forty real players from one IP address, but only ten unconfirmed visits.
	confirmedRefund = 0.8
)

func (s *Server) runProtocol(ctx context.Context, conn net.Conn) outcome {
	_ = conn.SetDeadline(time.Now().Add(greetWithin)) // fails only once it is closed
	var version, wants packet.VarInt
	if scan(conn, handshakeID, &version, &blob{}, new(packet.UnsignedShort), &wants) != nil {
		return broken
	}
	if wants == wantsStatus {
		return s.list(conn, version)
	}
	var name blob
	if wants != wantsLogin && wants != wantsTransfer || scan(conn, loginStartID, &name) != nil {
		return broken
	}
	_ = conn.SetDeadline(time.Now().Add(joinWithin))
	secret, server, err := s.negotiateEncryption(conn, version)
	if err != nil {
		return broken
	}
	result, shown := s.judge(ctx, backends.Join{Name: profile.Name(name.data), ServerID: server})
	_ = conn.SetDeadline(time.Now().Add(greetWithin))
	_ = sendJSON(encrypting(conn, secret), disconnectID, shown.render(i18n.Languages())) // This fails only if the player has disconnected.
	return result
}

func sendJSON[T text | status](w io.Writer, id int, value T) error {
	encoded, _ := json.Marshal(value) // These types always encode.
	return send(w, id, blob{data: encoded})
}

// list answers a server list request. It reports the client's own version, so that every game shows the server as compatible.
func (s *Server) list(conn net.Conn, version protocol) outcome {
	var entry status
	entry.Version.Name, entry.Version.Protocol, entry.Players.Max = Program, version, maxConnections
	entry.Description.Text = help.Fit(s.Config.Load().Name, listColumns) + "\n" + invitation()
	if scan(conn, statusID) != nil || sendJSON(conn, statusID, entry) != nil {
		return broken
	}
	var sentAt packet.Long
	if scan(conn, pingID, &sentAt) == nil {
		_ = send(conn, pingID, sentAt)
	}
	return listed
}

// negotiateEncryption returns the shared secret and the server ID.
//
// The server ID depends on our public key. A server that relays a player here must either forward our key, and
// then cannot read the reply, or use its own key, and then the backend does not confirm the login. The server ID
// also depends on a nonce, which prevents replays. The protocol's verify token therefore needs no check.
func (s *Server) negotiateEncryption(conn net.Conn, version protocol) ([]byte, profile.ServerID, error) {
	nonce, short := []byte(rand.Text()[:16]), version <= lastOf17
	request := []packet.FieldEncoder{blob{data: nonce}, blob{s.publicKey, short}, blob{nonce[:4], short}}
	if hasAuthenticateField(version) {
		request = append(request, packet.Boolean(true))
	}
	sealed := blob{short: short}
	if err := send(conn, encryptionID, request...); err != nil {
		return nil, "", err
	}
	if err := scan(conn, encryptionID, &sealed); err != nil {
		return nil, "", err
	}
	// If the padding is bad, the random secret stays in place, so the sender learns nothing about the key.
	secret := make([]byte, secretSize)
	rand.Read(secret)
	err := rsa.DecryptPKCS1v15SessionKey(nil, s.key, sealed.data, secret) //nolint:staticcheck // The game's protocol requires PKCS #1 v1.5.
	return secret, serverID(nonce, secret, s.publicKey), err
}

// judge checks the login, and returns the screen to disconnect the player with.
func (s *Server) judge(ctx context.Context, join backends.Join) (outcome, screen) {
	cfg, client := s.Config.Load(), caller.From(ctx).Network()
	if s.visits.Take(ctx, client, 1, limit.HelpVisitRate) != nil {
		return limited, explanation(cfg, i18n.New("help_screen.rate_limited"))
	}
	verdict, err := s.Directory.Explain(ctx, join, s.Joins)
	if errors.Is(err, fault.NotFound) {
		return unconfirmed, explanation(cfg, i18n.New("help_screen.unconfirmed"))
	}
	if err != nil {
		s.Log.Warn("help server could not verify a login", "name", join.Name, "cause", err)
		return unavailable, explanation(cfg, i18n.New("help_screen.unavailable"))
	}
	s.visits.Charge(client, -confirmedRefund, limit.HelpVisitRate)
	shown := screen{{"gold", i18n.Verbatim(help.Heading(cfg, verdict))}}
	shown = append(shown, explanation(cfg, help.Explain(verdict)...)...)
	// A player who joined with one of yggate's own tokens gets no code, because no backend has just confirmed them.
	if cfg.HelpPage() != "" && !verdict.SignedInHere {
		code, err := s.Help.Issue(ctx, ownership.Who{Backend: verdict.Backend, Ref: verdict.Player})
		if err != nil {
			s.Log.Warn("help server could not issue a verification code", "cause", err)
			return unavailable, append(shown, paragraph{"gray", i18n.New("help_screen.unavailable")})
		}
		shown = append(shown, paragraph{"yellow", i18n.Verbatim(string(code))}, paragraph{"gray", i18n.New("help_screen.about_code")})
	}
	if verdict.Obstacle != nil {
		return refused, shown
	}
	return welcome, shown
}
