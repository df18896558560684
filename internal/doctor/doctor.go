// Package doctor implements `yggate doctor`, which checks a whole setup with or without a running server. It stores
// nothing. Optional features keep their checks in their own packages, in a function named Examine.
package doctor

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log/slog"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/account/microsoft"
	"github.com/yggate/yggate/internal/account/sso"
	"github.com/yggate/yggate/internal/app/acmecert"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/notify/membership"
	"github.com/yggate/yggate/internal/notify/rcon"
	"github.com/yggate/yggate/internal/notify/webhook"
	"github.com/yggate/yggate/internal/skin/mineskin"
	"github.com/yggate/yggate/internal/textfile"
)

const checkTimeout = 10 * time.Second

var quiet = slog.New(slog.DiscardHandler)

// Run prints the findings. It returns an error if any finding is a fault.
func Run(ctx context.Context, cfg *config.Config, out io.Writer) error {
	faults := 0
	report := func(subject string, found finding.List) {
		fmt.Fprintln(out, subject)
		for _, f := range found {
			fmt.Fprintf(out, "  %-5s  %s\n", f.Level, textfile.OneLine(f.Text))
			if f.Fix != "" {
				fmt.Fprintf(out, "         %s\n", f.Fix)
			}
			if f.Level == finding.Fault {
				faults++
			}
		}
	}
	report("config", checkConfig(cfg))
	found, seen, key := checkDatabase(ctx, cfg)
	report("database", found)
	if cfg.Redis != "" {
		report("redis", checkRedis(ctx, cfg))
	}
	found, obtained := acmecert.Examine(seen.ACME, time.Now())
	if cfg.TLS.ACME.Enabled {
		report("tls.acme "+cfg.CertifiedHost(), found)
	}
	report("public_url "+string(cfg.PublicURL), checkPublicURL(ctx, cfg, obtained))
	if cfg.AdminListen != "" {
		report("admin_listen "+cfg.AdminListen, checkAdminListen(ctx, cfg))
	}
	if address := cfg.HelpAddress(); address != "" {
		report("help_server "+address, checkHelpServer(ctx, cfg))
	}

	options := backends.Options{
		Config: config.NewLive(cfg), Players: seen, GatewayID: caller.GatewayID(rand.Text()), Log: quiet, Metrics: metrics.New(),
	}
	results := make([]finding.List, len(cfg.Backends))
	var examinations sync.WaitGroup
	for i, settings := range cfg.Backends {
		examinations.Go(func() { results[i] = backends.Examine(ctx, settings, options, key) })
	}
	examinations.Wait()
	for i, settings := range cfg.Backends {
		report("backend "+string(settings.Name), results[i])
	}
	if len(seen.Imports) > 0 {
		report("imported profiles", checkImports(ctx, options, seen.Imports))
	}
	if cfg.Portal.Enabled && cfg.Portal.Microsoft.ClientID != "" {
		report("portal.microsoft", microsoft.Examine(ctx, cfg.Portal.Microsoft))
	}
	if cfg.MineSkin.Enabled {
		report("mineskin "+string(cfg.MineSkin.URL), mineskin.Examine(ctx, cfg))
	}
	for _, provider := range cfg.Portal.Providers {
		report("provider "+string(provider.Name), sso.Examine(ctx, cfg, provider))
	}
	for _, provider := range membership.Watched(cfg) {
		report("Discord bot "+string(provider.Name), membership.Examine(ctx, provider))
	}
	for _, server := range cfg.RCON {
		report("rcon "+server.Name, rcon.Examine(ctx, server))
	}
	for _, hook := range cfg.Webhooks {
		report("webhook "+hook.Name, webhook.Examine(ctx, hook))
	}
	if cfg.Mail.URL != "" {
		report("mail", mail.Examine(ctx, cfg))
	}
	if cfg.Portal.Enabled && seen.Schema == seen.KnownSchema {
		report("two-factor authentication", account.ExamineTOTP(cfg, seen.AdminsWithoutTOTP))
	}
	if cfg.Portal.Enabled {
		report("Yggdrasil Connect", connect.Examine(cfg))
	}

	if faults > 0 {
		return fmt.Errorf("faults found: %d; see the lines marked %s", faults, finding.Fault)
	}
	return nil
}
