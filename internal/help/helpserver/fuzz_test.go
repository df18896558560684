package helpserver

import (
	"bytes"
	"io"
	"log/slog"
	"net"
	"testing"
	"time"

	"github.com/Tnze/go-mc/net/packet"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

// script is a connection that sends fixed bytes.
type script struct {
	net.Conn
	in  io.Reader
	out bytes.Buffer
}

func (s *script) Read(p []byte) (int, error)  { return s.in.Read(p) }
func (s *script) Write(p []byte) (int, error) { return s.out.Write(p) }
func (s *script) SetDeadline(time.Time) error { return nil }

func FuzzConversation(f *testing.F) {
	s, err := New(Options{Config: config.NewLive(config.Default()), Log: slog.New(slog.DiscardHandler), Metrics: metrics.New()})
	if err != nil {
		f.Fatal(err)
	}
	for _, version := range []protocol{lastOf17, 47, firstOf1205} {
		var listing, login bytes.Buffer
		_ = send(&listing, handshakeID, version, blob{}, packet.UnsignedShort(1), packet.VarInt(wantsStatus))
		_, _ = send(&listing, statusID), send(&listing, pingID, packet.Long(1))
		_ = send(&login, handshakeID, version, blob{}, packet.UnsignedShort(1), packet.VarInt(wantsLogin))
		_, _ = send(&login, loginStartID, blob{data: []byte("Steve")}), send(&login, encryptionID, blob{make([]byte, 128), version == lastOf17})
		f.Add(listing.Bytes())
		f.Add(login.Bytes())
	}
	f.Add([]byte{0xfe, 0x01})                                            // the ping of 1.6
	f.Add([]byte{0xff, 0xff, 0xff, 0xff, 0x07})                          // a packet of 2 GiB
	f.Add([]byte{7, 0, 47, 0xff, 0xff, 0xff, 0xff, 0x0f})                // a host of length -1
	s.visits.Charge(caller.Caller{}.Network(), 1e9, limit.HelpVisitRate) // so that a whole login ends before the directory
	f.Fuzz(func(t *testing.T, input []byte) {
		conn := &script{in: bytes.NewReader(input)}
		result := s.runProtocol(t.Context(), conn)
		if result != broken && result != listed && result != limited || conn.out.Len() > 1024 ||
			bytes.Contains(conn.out.Bytes(), []byte("Too many")) {
			t.Fatalf("%s, after %q", result, conn.out.Bytes())
		}
	})
}

func TestServerIDIsSigned(t *testing.T) {
	for name, want := range map[string]string{
		"Notch": "4ed1f46bbe04bc756bcb17c0c7ce3e4632f06a48",
		"jeb_":  "-7c9d5b0044c130109a5d7b5fb5c317c02b4e28c1",
		"simon": "88e16a1019277b15d58faf0541e11910eb756f6",
	} {
		if got := serverID([]byte(name), nil, nil); string(got) != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
