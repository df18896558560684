package doctor_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/mailbox"
)

func TestTheMailServerIsTried(t *testing.T) {
	t.Parallel()
	box, cfg := mailbox.Start(t, nil, false), unserved(t)
	box.Use(cfg)
	examine(t, cfg, true, "connected to ")
	cfg.Mail.URL = config.Secret(box.URL("smtp") + "?tls=on")
	examine(t, cfg, false, "STARTTLS")
	cfg.Mail.URL = config.Secret("smtp://me:hunter2@" + box.Address)
	testkit.Equal(t, "the password is shown", strings.Contains(examine(t, cfg, false, "app password"), "hunter2"), false)
	testkit.Equal(t, "mails sent", len(box.Mails), 0)
}

func TestProvidersAreTried(t *testing.T) {
	t.Parallel()
	routes := http.NewServeMux()
	routes.Handle("/", testkit.Respond(http.StatusUnauthorized, "{}"))
	routes.Handle("/api/oauth2/token", testkit.Respond(http.StatusBadRequest, `{"error":"invalid_grant"}`))
	refusing := httptest.NewServer(routes)
	defer refusing.Close()
	cfg := unserved(t)
	cfg.Portal.Providers = []config.Provider{{Name: "chat", Type: config.ProviderDiscord, Issuer: config.URL(refusing.URL)}}
	examine(t, cfg, true, "refuses a made-up token", string(cfg.PublicURL)+"/web/providers/chat/callback")
	cfg.Portal.Providers[0].Type = config.ProviderOIDC
	examine(t, cfg, false, "discovery failed")
}
