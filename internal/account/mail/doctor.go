package mail

import (
	"context"

	gomail "github.com/wneessen/go-mail"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine checks the mail server for the doctor command. It sends no mail.
func Examine(ctx context.Context, cfg *config.Config) (found finding.List) {
	server, _ := cfg.Mail.Server() // The URL was validated when the config was loaded.
	if err := withSMTPClient(ctx, cfg, func(*gomail.Client) error { return nil }); err != nil {
		found.Fault("Check the host, user and password in mail.url. "+
			"Port 465 usually takes smtps://, and 587 smtp://. Many providers want an app password.",
			"%s, port %d, with %s: %s", server.Host, server.Port, server.Security, redactError(cfg, err))
		return found
	}
	found.OK("connected to %s, port %d, with %s", server.Host, server.Port, server.Security)
	if !cfg.Mail.TrustLogins {
		found.OK("reset links go only to addresses that players have confirmed on their account's page")
	}
	return found
}
