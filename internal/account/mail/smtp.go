package mail

import (
	"cmp"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"net"
	"net/netip"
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

const sendTimeout = 20 * time.Second

// retryAfter outlasts a restart of the mail server.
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
	err := withSMTPClient(ctx, cfg, func(client *gomail.Client) error { return send(client, cfg, l) })
	refusal, refused := errors.AsType[*gomail.SendError](err)
	switch {
	case err == nil:
		s.count(l.kind, sent)
	case ctx.Err() != nil:
	case l.retries == len(retryAfter) || refused && refusal.ErrorCode() >= 500:
		s.fail(l.kind, err)
	default:
		s.log.Warn("could not send a mail; it will be tried again", "kind", l.kind, "cause", redactError(cfg, err))
		l.retries++
		time.AfterFunc(retryAfter[l.retries-1], func() { s.enqueue(l) })
	}
}

func (s *Service) fail(k kind, err error) {
	s.count(k, failed)
	s.log.Warn("could not send a mail", "kind", k, "cause", redactError(s.config.Load(), err))
}

var codeInLink = regexp.MustCompile(`[0-9a-fA-F]{16,}`)

// explain hides what a server may quote: a link's code, and the password as it was sent.
func redactError(cfg *config.Config, err error) string {
	text := err.Error()
	if server, _ := cfg.Mail.Server(); server.Password != "" {
		password, encode := server.Password.Reveal(), base64.StdEncoding.EncodeToString
		text = strings.NewReplacer(encode([]byte("\x00"+server.User+"\x00"+password)), "…", encode([]byte(password)), "…", password, "…").Replace(text)
	}
	return fmt.Sprintf("%.300s", codeInLink.ReplaceAllString(textfile.OneLine(text), "…"))
}

func send(client *gomail.Client, cfg *config.Config, l letter) error {
	message := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	message.Subject(l.subject)
	message.SetMessageIDWithValue(string(secret.NewToken()) + "@" + heloName(cfg))
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	message.SetBodyString(gomail.TypeTextPlain, l.body)
	if err := cmp.Or(message.From(cfg.Mail.From), message.To(string(l.to))); err != nil {
		return err
	}
	return client.Send(message)
}

// greeting is how we name ourselves. Servers refuse a bare address there.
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
func withSMTPClient(ctx context.Context, cfg *config.Config, use func(*gomail.Client) error) error {
	server, err := cfg.Mail.Server()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	// The library leaves the connection open when the greeting or the sign-in fails, and does not watch ctx.
	dial := func(_ context.Context, network, address string) (conn net.Conn, err error) {
		if server.Security == config.MailTLS {
			conn, err = new(tls.Dialer).DialContext(ctx, network, address)
		} else {
			conn, err = new(net.Dialer).DialContext(ctx, network, address)
		}
		if err == nil {
			context.AfterFunc(ctx, func() { _ = conn.Close() })
		}
		return conn, err
	}
	options := []gomail.Option{gomail.WithPort(server.Port), gomail.WithHELO(heloName(cfg)), gomail.WithDialContextFunc(dial), gomail.WithoutRset()}
	if server.Security != config.MailStartTLS { // which the library insists on by default
		options = append(options, gomail.WithTLSPolicy(gomail.NoTLS))
	}
	if server.User != "" {
		options = append(options, gomail.WithSMTPAuthCustom(&smtpAuth{server: server}))
	}
	client, err := gomail.NewClient(server.Host, options...)
	if err != nil {
		return err
	}
	if err := client.DialWithContext(ctx); err != nil {
		return err
	}
	defer client.Close()
	return use(client)
}

// smtpAuth is PLAIN, or LOGIN where a server has only that. The URL has already settled whether the connection is encrypted.
type smtpAuth struct {
	server config.MailServer
	smtp.Auth
}

func (a *smtpAuth) Start(offered *smtp.ServerInfo) (string, []byte, error) {
	a.Auth = smtp.PlainAuth("", a.server.User, a.server.Password.Reveal(), offered.Name, true)
	if !slices.Contains(offered.Auth, "PLAIN") {
		a.Auth = smtp.LoginAuth(a.server.User, a.server.Password.Reveal(), offered.Name, true)
	}
	return a.Auth.Start(offered)
}
