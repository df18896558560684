package mail

import (
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/textproto"
	"regexp"
	"slices"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	sendTimeout = 20 * time.Second
	// SMTP replies from firstPermanentCode up mean that a retry would fail too. Retrying a wrong password can also get
	// the mailbox locked.
	firstPermanentCode = 500
)

// retryAfter lists the delay before each retry. Together, the delays are long enough for a mail server to restart.
var retryAfter = []time.Duration{2 * time.Second, 30 * time.Second, 5 * time.Minute}

func (s *Service) enqueue(l letter) {
	select {
	case s.letters <- l:
	default:
		s.fail(l.kind, errors.New("too many mails are waiting"))
	}
}

func (s *Service) deliver(ctx context.Context, l letter) {
	cfg := s.config.Load()
	if !cfg.SendsMail() {
		s.fail(l.kind, errors.New("mail has been switched off"))
		return
	}
	err := withSMTPClient(ctx, cfg, func(client *gomail.Client, session *smtp.Client) error {
		message, err := newMessage(cfg, l)
		if err != nil {
			return err
		}
		return client.SendWithSMTPClient(session, message)
	})
	switch {
	case err == nil:
		s.count(l.kind, sent)
	case ctx.Err() != nil:
	case l.retries == len(retryAfter) || replyCode(err) >= firstPermanentCode:
		s.fail(l.kind, err)
	default:
		s.log.Warn("could not send a mail; it will be tried again", "kind", l.kind, "cause", redactError(cfg, err))
		l.retries++
		time.AfterFunc(retryAfter[l.retries-1], func() { s.enqueue(l) })
	}
}

// replyCode returns the SMTP code with which the server refused a command, or 0 for any other error.
func replyCode(err error) int {
	if refusal, ok := errors.AsType[*gomail.SendError](err); ok {
		return refusal.ErrorCode()
	}
	if refusal, ok := errors.AsType[*textproto.Error](err); ok {
		return refusal.Code
	}
	return 0
}

func (s *Service) fail(k kind, err error) {
	s.count(k, failed)
	s.log.Warn("could not send a mail", "kind", k, "cause", redactError(s.config.Load(), err))
}

var codeInLink = regexp.MustCompile(`[0-9a-fA-F]{16,}`)

// redactError returns an error's text for the log. It removes the secrets that a mail server may quote: a link's
// code, and the SMTP password in each form in which it was sent.
func redactError(cfg *config.Config, err error) string {
	text := err.Error()
	if server, _ := cfg.Mail.Server(); server.Password != "" {
		password, encode := server.Password.Reveal(), base64.StdEncoding.EncodeToString
		plainAuth := encode([]byte("\x00" + server.User + "\x00" + password))
		text = strings.NewReplacer(plainAuth, "…", encode([]byte(password)), "…", password, "…").Replace(text)
	}
	return fmt.Sprintf("%.300s", codeInLink.ReplaceAllString(textfile.OneLine(text), "…"))
}

func newMessage(cfg *config.Config, l letter) (*gomail.Msg, error) {
	message := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	message.Subject(l.subject)
	message.SetMessageIDWithValue(string(secret.NewToken()) + "@" + heloName(cfg))
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	message.SetBodyString(gomail.TypeTextPlain, l.body)
	if err := message.From(cfg.Mail.From); err != nil {
		return nil, err
	}
	if err := message.To(string(l.to)); err != nil {
		return nil, err
	}
	return message, nil
}

// tlsConfig adds RSA key exchange to Go's cipher suites, because some large Chinese mail services offer nothing else.
// Go chooses it only if the server has no suite with forward secrecy.
func tlsConfig(host string) *tls.Config {
	suites := []uint16{
		tls.TLS_RSA_WITH_AES_128_GCM_SHA256, tls.TLS_RSA_WITH_AES_256_GCM_SHA384,
		tls.TLS_RSA_WITH_AES_128_CBC_SHA, tls.TLS_RSA_WITH_AES_256_CBC_SHA,
	}
	for _, suite := range tls.CipherSuites() {
		suites = append(suites, suite.ID)
	}
	return &tls.Config{ServerName: host, MinVersion: tls.VersionTLS12, CipherSuites: suites}
}

// heloName is the host name that yggate gives to the mail server. Servers refuse an IP address without brackets.
func heloName(cfg *config.Config) string {
	host := cfg.PublicURL.Parsed().Hostname()
	if addr, err := netip.ParseAddr(host); err == nil && addr.Is6() {
		return "[IPv6:" + host + "]"
	} else if err == nil {
		return "[" + host + "]"
	}
	return host
}

// withSMTPClient connects and signs in, and then runs use.
func withSMTPClient(ctx context.Context, cfg *config.Config, use func(*gomail.Client, *smtp.Client) error) error {
	server, err := cfg.Mail.Server()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	// The library ignores ctx, and leaves the connection open if the greeting or the sign-in fails. This dialer closes
	// it when ctx ends.
	dial := func(_ context.Context, network, address string) (conn net.Conn, err error) {
		if server.Security == config.MailTLS {
			conn, err = (&tls.Dialer{Config: tlsConfig(server.Host)}).DialContext(ctx, network, address)
		} else {
			conn, err = new(net.Dialer).DialContext(ctx, network, address)
		}
		if err == nil {
			context.AfterFunc(ctx, func() { _ = conn.Close() })
		}
		return conn, err
	}
	options := []gomail.Option{
		gomail.WithPort(server.Port), gomail.WithHELO(heloName(cfg)), gomail.WithDialContextFunc(dial),
		gomail.WithTLSConfig(tlsConfig(server.Host)),
		// A connection sends one mail, so it needs neither command, and some servers reject them.
		gomail.WithoutNoop(), gomail.WithoutRset(),
	}
	if server.Security != config.MailStartTLS { // The library requires STARTTLS by default.
		options = append(options, gomail.WithTLSPolicy(gomail.NoTLS))
	}
	if server.User != "" {
		options = append(options, gomail.WithSMTPAuthCustom(&smtpAuth{server: server}))
	}
	client, err := gomail.NewClient(server.Host, options...)
	if err != nil {
		return err
	}
	session, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = client.CloseWithSMTPClient(session) }() // The result is known before QUIT.
	return use(client, session)
}

// smtpAuth uses PLAIN, LOGIN or CRAM-MD5 authentication, whichever of them the server offers, in that order. It allows
// an unencrypted connection, because mail.url has already decided whether to encrypt.
type smtpAuth struct {
	server config.MailServer
	smtp.Auth
}

func (a *smtpAuth) Start(offered *smtp.ServerInfo) (string, []byte, error) {
	user, password := a.server.User, a.server.Password.Reveal()
	switch {
	case slices.Contains(offered.Auth, "PLAIN"):
		a.Auth = smtp.PlainAuth("", user, password, offered.Name, true)
	case slices.Contains(offered.Auth, "CRAM-MD5") && !slices.Contains(offered.Auth, "LOGIN"):
		a.Auth = smtp.CRAMMD5Auth(user, password)
	default:
		a.Auth = smtp.LoginAuth(user, password, offered.Name, true)
	}
	return a.Auth.Start(offered)
}
