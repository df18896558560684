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
	// confirmedRefund lets forty players share an address, where only ten made-up visits can.
	confirmedRefund = 0.8
)

var visitRate = limit.Every(6*time.Second, 10)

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
	_ = sendJSON(encrypting(conn, secret), disconnectID, shown.render(i18n.Languages())) // they have left
	return result
}

func sendJSON[T text | status](w io.Writer, id int, value T) error {
	encoded, _ := json.Marshal(value) // holds nothing that can fail
	return send(w, id, blob{data: encoded})
}

// list claims the visitor's own version, so that every game shows the entry as one that it can join.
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

// agree turns encryption on. The server ID covers our key, so a server that relays a player here
// either passes that key on and cannot read the reply, or uses its own and is not confirmed.
// It also covers a nonce, so that a recorded answer is no good twice. That leaves the token nothing to prove.
func (s *Server) negotiateEncryption(conn net.Conn, version protocol) ([]byte, profile.ServerID, error) {
	nonce, short := []byte(rand.Text()[:16]), version <= lastOf17
	request := []packet.FieldEncoder{blob{data: nonce}, blob{s.publicKey, short}, blob{nonce[:4], short}}
	if version >= firstOf1205 {
		request = append(request, packet.Boolean(true))
	}
	sealed := blob{short: short}
	if err := send(conn, encryptionID, request...); err != nil {
		return nil, "", err
	}
	if err := scan(conn, encryptionID, &sealed); err != nil {
		return nil, "", err
	}
	// Bad padding leaves the random secret in place, and so tells the sender nothing.
	secret := make([]byte, secretSize)
	rand.Read(secret)
	err := rsa.DecryptPKCS1v15SessionKey(nil, s.key, sealed.data, secret) //nolint:staticcheck // the game has no other
	return secret, serverID(nonce, secret, s.publicKey), err
}

// judge checks the login, and returns the screen to disconnect the player with.
func (s *Server) judge(ctx context.Context, join backends.Join) (outcome, screen) {
	cfg, client := s.Config.Load(), caller.From(ctx).Network()
	if s.visits.Take(ctx, client, 1, visitRate) != nil {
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
	s.visits.Charge(client, -confirmedRefund, visitRate)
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
