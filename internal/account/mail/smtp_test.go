//go:debug x509usefallbackroots=1

package mail

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"log/slog"
	"net"
	"net/textproto"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/metrics"
)

// trustedCertificate is the only root that this test binary trusts, because of the directive above.
var trustedCertificate = sync.OnceValues(func() (tls.Certificate, error) {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		return tls.Certificate{}, err
	}
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return tls.Certificate{}, err
	}
	leaf, err := x509.ParseCertificate(der)
	if err != nil {
		return tls.Certificate{}, err
	}
	roots := x509.NewCertPool()
	roots.AddCert(leaf)
	x509.SetFallbackRoots(roots)
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key}, nil
})

// scriptedServer is an SMTP server whose replies a test chooses.
type scriptedServer struct {
	// replies replaces the usual reply to a command.
	replies map[string]string
	// With a suite, the server uses TLS 1.2 and only that suite: after STARTTLS, or from the start if implicitTLS is set.
	suite       uint16
	implicitTLS bool
	mails       atomic.Int32
}

func (s *scriptedServer) start(t *testing.T) *config.Config {
	certificate, err := trustedCertificate()
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	settings := &tls.Config{Certificates: []tls.Certificate{certificate}, MaxVersion: tls.VersionTLS12, CipherSuites: []uint16{s.suite}}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go s.serve(conn, settings)
		}
	}()
	address := "smtp://user:hunter2@" + listener.Addr().String()
	if s.implicitTLS {
		address = strings.Replace(address, "smtp", "smtps", 1)
	} else if s.suite != 0 {
		address += "?tls=on"
	}
	cfg := config.Default()
	cfg.PublicURL, cfg.Mail.URL, cfg.Mail.From = "https://auth.example.com", config.Secret(address), "Server <auth@example.com>"
	return cfg
}

func (s *scriptedServer) serve(conn net.Conn, settings *tls.Config) {
	defer conn.Close()
	usual := map[string]string{
		"EHLO": "250-test\r\n250-STARTTLS\r\n250 AUTH PLAIN", "STARTTLS": "220 ready", "AUTH": "235 ok",
		"MAIL": "250 ok", "RCPT": "250 ok", "DATA": "354 go on", "QUIT": "221 bye",
	}
	text := textproto.NewConn(conn)
	if s.implicitTLS && s.suite != 0 {
		text = textproto.NewConn(tls.Server(conn, settings))
	}
	for reply := "220 test"; text.PrintfLine("%s", reply) == nil; {
		if reply == usual["STARTTLS"] {
			text = textproto.NewConn(tls.Server(conn, settings))
		}
		if reply == usual["DATA"] {
			if _, err := text.ReadDotBytes(); err == nil {
				s.mails.Add(1)
			}
			reply = "250 queued"
			continue
		}
		line, err := text.ReadLine()
		if err != nil {
			return
		}
		command, _, _ := strings.Cut(line, " ")
		reply = "502 not implemented" // This includes NOOP and RSET.
		for _, replies := range []map[string]string{usual, s.replies} {
			if replies[command] != "" {
				reply = replies[command]
			}
		}
	}
}

// deliverOne makes one attempt to send a mail, and returns the log.
func deliverOne(t *testing.T, cfg *config.Config) string {
	var log strings.Builder
	service := &Service{config: config.NewLive(cfg), log: slog.New(slog.NewTextHandler(&log, nil)), metrics: metrics.New()}
	service.letters = make(chan letter, 1)
	service.deliver(t.Context(), letter{kind: resetKind, to: "ann@example.com", subject: "Subject", body: "Body"})
	return log.String()
}

func TestMailReachesLimitedServers(t *testing.T) {
	for name, server := range map[string]*scriptedServer{
		"without NOOP":                   {},
		"RSA key exchange":               {suite: tls.TLS_RSA_WITH_AES_128_GCM_SHA256, implicitTLS: true},
		"RSA key exchange with STARTTLS": {suite: tls.TLS_RSA_WITH_AES_256_CBC_SHA},
		"forward secrecy":                {suite: tls.TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256},
	} {
		if log := deliverOne(t, server.start(t)); log != "" || server.mails.Load() != 1 {
			t.Errorf("%s: %d mails arrived: %s", name, server.mails.Load(), log)
		}
	}
}

func TestOnlyATemporaryRefusalIsRetried(t *testing.T) {
	for _, command := range []string{"AUTH", "MAIL", "RCPT", "DATA"} {
		for reply, retried := range map[string]bool{"535 refused hunter2": false, "454 try later": true} {
			log := deliverOne(t, (&scriptedServer{replies: map[string]string{command: reply}}).start(t))
			if strings.Contains(log, "tried again") != retried || !strings.Contains(log, reply[:3]) || strings.Contains(log, "hunter2") {
				t.Errorf("after %q in reply to %s, the log is: %s", reply, command, log)
			}
		}
	}
}

func TestDoctorNamesTheCauseAndSendsNothing(t *testing.T) {
	replying := func(command, reply string) *scriptedServer {
		return &scriptedServer{replies: map[string]string{command: reply}}
	}
	for name, test := range map[string]struct {
		server *scriptedServer
		worst  finding.Level
		text   string
	}{
		"healthy":          {&scriptedServer{}, finding.OK, "accepts mail from auth@example.com"},
		"wrong password":   {replying("AUTH", "535 no"), finding.Fault, "app password"},
		"wrong sender":     {replying("MAIL", "501 must be the authorized user"), finding.Fault, "Set mail.from"},
		"delayed refusal":  {replying("RCPT", "554 5.7.1 Sender address rejected"), finding.Fault, "Set mail.from"},
		"no such mailbox":  {replying("RCPT", "550 5.1.1 User unknown"), finding.Warning, "no mailbox"},
		"greylisting":      {replying("RCPT", "450 4.2.0 Greylisted"), finding.Warning, "again later"},
		"no common cipher": {&scriptedServer{suite: tls.TLS_RSA_WITH_RC4_128_SHA}, finding.Fault, "TLS handshake failed"},
		"no TLS":           {&scriptedServer{implicitTLS: true}, finding.Fault, "does not start with TLS"},
	} {
		found, worst := Examine(t.Context(), test.server.start(t)), finding.OK
		for _, f := range found {
			if f.Level != finding.OK {
				worst = f.Level
			}
		}
		if worst != test.worst || !strings.Contains(fmt.Sprint(found), test.text) || test.server.mails.Load() != 0 {
			t.Errorf("%s: got %+v, want %s with %q", name, found, test.worst, test.text)
		}
	}
}
