package mail

import (
	"context"
	"crypto/tls"
	"errors"
	netmail "net/mail"
	"strings"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine checks the mail server for the doctor command. It signs in, and starts a mail from mail.from to the same
// address. It disconnects before the content, so no mail is sent.
func Examine(ctx context.Context, cfg *config.Config) (found finding.List) {
	server, _ := cfg.Mail.Server() // The URL was validated when the config was loaded.
	err := withSMTPClient(ctx, cfg, func(_ *gomail.Client, session *smtp.Client) error {
		found.OK("connected to %s, port %d, with %s", server.Host, server.Port, server.Security)
		found = append(found, examineSender(cfg, session)...)
		return nil
	})
	if err != nil {
		found.Fault(connectionFix(err), "%s, port %d, with %s: %s", server.Host, server.Port, server.Security, redactError(cfg, err))
		return found
	}
	if !cfg.Mail.TrustLogins {
		found.OK("reset links go only to addresses that players have confirmed on their account's page")
	}
	return found
}

func connectionFix(err error) string {
	const ports = "Port 465 usually takes smtps://, and 587 smtp://."
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	switch code := replyCode(err); {
	case code == 530 || code == 534 || code == 535: // These codes refuse a sign-in.
		return "Check the user and password in mail.url. Many providers want an app password, and SMTP switched on for the mailbox."
	case code != 0:
		return "The server refused the connection or the sign-in. Its reply gives the reason."
	case notTLS:
		return "The server does not start with TLS on this port. " + ports
	}
	return finding.ConnectionFix(err, "Check the host and port in mail.url, and that your hosting provider does not block the port. "+ports)
}

func examineSender(cfg *config.Config, session *smtp.Client) (found finding.List) {
	const fix = "Set mail.from to an address that the user in mail.url may send from. QQ Mail and 163 accept only the user's own address."
	from, err := netmail.ParseAddress(cfg.Mail.From)
	if err != nil {
		found.Fault(fix, "mail.from: %v", err)
		return found
	}
	envelope := (&netmail.Address{Address: from.Address}).String()
	err = session.Mail(envelope)
	aboutSender := err != nil
	if err == nil {
		// Postfix and other servers delay the refusal of a sender until the recipient is given.
		err = session.Rcpt(envelope)
		aboutSender = err != nil && (replyCode(err) == 553 || strings.Contains(strings.ToLower(err.Error()), "sender"))
	}
	switch {
	case err == nil:
		found.OK("the server accepts mail from %s", from.Address)
	case replyCode(err) == 530:
		found.Fault("Add the user and password to mail.url.", "the server requires a sign-in: %s", redactError(cfg, err))
	case replyCode(err) < firstPermanentCode:
		found.Warn("Run doctor again later.", "the server cannot take mail now: %s", redactError(cfg, err))
	case aboutSender:
		found.Fault(fix, "the server rejects mail.from (%s): %s", from.Address, redactError(cfg, err))
	default:
		found.Warn("If that address has no mailbox, this is harmless. Otherwise, check that the user in mail.url may send mail.",
			"the server would not deliver a mail to %s: %s", from.Address, redactError(cfg, err))
	}
	return found
}
