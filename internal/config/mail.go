package config

import (
	"cmp"
	"errors"
	"net/mail"
	"net/url"
	"strconv"
)

// Mail lets players reset their passwords by e-mail. It is off if URL is empty.
type Mail struct {
	URL  Secret `yaml:"url"`
	From string `yaml:"from"`
	// TrustLogins treats a username that is an e-mail address as a confirmed address.
	TrustLogins bool `yaml:"trust_logins"`
}

// SendsMail reports whether players can request e-mails.
func (c *Config) SendsMail() bool { return c.Mail.URL != "" && c.Portal.Enabled }

// MailSecurity is how the connection to a mail server is protected.
type MailSecurity string

// The ways to protect the connection.
const (
	MailTLS      MailSecurity = "TLS"
	MailStartTLS MailSecurity = "STARTTLS"
	MailPlain    MailSecurity = "no encryption"
)

// MailServer is the parsed form of mail.url.
type MailServer struct {
	Host     string
	Port     int
	Security MailSecurity
	User     string
	Password Secret
}

// Server parses the URL. Its errors never quote the URL, because it contains a password.
func (m Mail) Server() (MailServer, error) {
	parsed, err := url.Parse(m.URL.Reveal())
	if err != nil || parsed.Scheme != "smtp" && parsed.Scheme != "smtps" || parsed.Hostname() == "" ||
		len(parsed.Path) > 1 || parsed.Fragment != "" || parsed.Port() != "" && !validPort(parsed.Port()) {
		return MailServer{}, errors.New("write smtps://USER:PASSWORD@HOST or smtp://USER:PASSWORD@HOST:587; " +
			"special characters in the password must be percent-encoded")
	}
	password, _ := parsed.User.Password()
	port, _ := strconv.Atoi(parsed.Port()) // 0 if there is none
	server := MailServer{
		Host: parsed.Hostname(), Port: cmp.Or(port, 587), Security: MailStartTLS,
		User: parsed.User.Username(), Password: Secret(password),
	}
	switch query := parsed.RawQuery; {
	case query == "" && parsed.Scheme == "smtps":
		server.Security, server.Port = MailTLS, cmp.Or(port, 465)
	case parsed.Scheme == "smtps" || query != "" && query != "tls=off" && query != "tls=on":
		return MailServer{}, errors.New("the only options are ?tls=on and ?tls=off, and they work only with smtp://")
	case query == "tls=off" || query == "" && IsLoopback(server.Host):
		server.Security = MailPlain
	}
	return server, nil
}

func (l *loader) validateMail(settings Mail) {
	if settings.URL == "" {
		return
	}
	if _, err := settings.Server(); err != nil {
		l.fail("mail.url", err.Error())
	}
	if !l.given("mail.from") {
		l.origins["mail.from"] = origin{line: l.origins["mail.url"].line}
	}
	_, err := mail.ParseAddress(settings.From)
	l.require(err == nil, "mail.from", "write the sender, such as auth@example.com or My Network <auth@example.com>")
}
