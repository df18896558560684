// Package mailbox is a real SMTP server on loopback, which keeps what it is sent.
package mailbox

import (
	"crypto/tls"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/mail"
	"regexp"
	"sync/atomic"
	"testing"
	"time"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
)

// Password needs percent-encoding in a URL.
const Password = "p@ss/word"

// Mail is a message that the server received.
type Mail struct{ To, Subject, Body string }

// Link returns the first URL in the body.
func (m Mail) Link() string { return regexp.MustCompile(`http\S+`).FindString(m.Body) }

// Server is an SMTP server that requires authentication.
type Server struct {
	t       testing.TB
	Address string
	Mails   chan Mail
	// Refusal, unless it is nil, answers the next mail.
	Refusal atomic.Pointer[smtp.SMTPError]
}

// Start serves until the test ends. With a certificate, the server offers STARTTLS and accepts passwords only over TLS.
func Start(t testing.TB, certificate *tls.Config, implicitTLS bool) *Server {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	testkit.Must(t, err)
	s := &Server{t: t, Address: listener.Addr().String(), Mails: make(chan Mail, 64)}
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &session{Server: s}, nil }))
	server.TLSConfig, server.AllowInsecureAuth = certificate, certificate == nil
	if implicitTLS {
		listener = tls.NewListener(listener, certificate)
	}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return s
}

// URL is the value of mail.url for a scheme.
func (s *Server) URL(scheme string) string {
	return scheme + "://auth%40example.com:p%40ss%2Fword@" + s.Address
}

// Use is the testkit.Option that makes a gateway send its mail to this server.
func (s *Server) Use(cfg *config.Config) {
	cfg.Mail.URL, cfg.Mail.From = config.Secret(s.URL("smtp")), "方块 <auth@example.com>"
}

// Next waits for a mail.
func (s *Server) Next() Mail {
	s.t.Helper()
	select {
	case next := <-s.Mails:
		return next
	case <-time.After(time.Minute):
		s.t.Fatal("no mail came")
		return Mail{}
	}
}

type session struct {
	*Server
	signedIn bool
	to       string
}

func (*session) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, user, password string) error {
		s.signedIn = user == "auth@example.com" && password == Password
		if !s.signedIn {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if !s.signedIn {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.to = to
	return nil
}

func (s *session) Data(content io.Reader) error {
	if refusal := s.Refusal.Swap(nil); refusal != nil {
		return refusal
	}
	message, err := mail.ReadMessage(content)
	if err != nil {
		return err
	}
	subject, err := new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject"))
	if err != nil {
		return err
	}
	body, err := io.ReadAll(quotedprintable.NewReader(message.Body))
	s.Mails <- Mail{s.to, subject, string(body)}
	return err
}

func (*session) Reset()        {}
func (*session) Logout() error { return nil }
