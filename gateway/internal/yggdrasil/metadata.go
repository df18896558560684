package yggdrasil

import (
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/protocol/javahost"
	"github.com/yggate/yggate/internal/version"
)

type metadata struct {
	Meta        meta     `json:"meta"`
	SkinDomains []string `json:"skinDomains"`
	PublicKey   string   `json:"signaturePublickey"`
}

type meta struct {
	ServerName            string `json:"serverName"`
	ImplementationName    string `json:"implementationName"`
	ImplementationVersion string `json:"implementationVersion"`
	Links                 links  `json:"links,omitzero"`
	NonEmailLogin         bool   `json:"feature.non_email_login"`
	LegacySkinAPI         bool   `json:"feature.legacy_skin_api"`
	AntiFeatures          bool   `json:"feature.enable_mojang_anti_features"`
	// ProfileKey is set even if chat is not signed. Without it, authlib-injector creates a fake certificate, and
	// unmodified clients are then kicked.
	ProfileKey bool `json:"feature.enable_profile_key"`
	// NoMojangNamespace stops authlib-injector from sending lookups directly to Mojang.
	NoMojangNamespace bool       `json:"feature.no_mojang_namespace"`
	OpenID            config.URL `json:"feature.openid_configuration_url,omitempty"`
}

type links struct {
	Homepage config.URL `json:"homepage"`
	Register config.URL `json:"register,omitempty"`
}

func linksOf(cfg *config.Config) (l links) {
	if cfg.Portal.Enabled {
		l.Homepage = cfg.PublicURL + "/web/"
		if cfg.Accounts.Registration != config.RegistrationClosed {
			l.Register = l.Homepage + "register"
		}
	}
	return l
}

func (h *handlers) metadata(c *gin.Context) error {
	cfg := h.Config.Load()
	// Send browsers to the portal. The Accept header cannot identify a browser, because Java also asks for HTML
	// first. Over plain HTTP, a browser sends Upgrade-Insecure-Requests but not Sec-Fetch-Mode.
	if cfg.Portal.Enabled && (c.GetHeader("Sec-Fetch-Mode") == "navigate" || c.GetHeader("Upgrade-Insecure-Requests") == "1") {
		c.Redirect(http.StatusFound, cfg.PublicURL.Parsed().EscapedPath()+"/web/")
		return nil
	}
	domains := h.Fleet.SkinDomains()
	if own, _ := javahost.Of(cfg.PublicURL.Parsed()); !slices.Contains(domains, own) {
		domains = slices.Insert(domains, 0, own)
	}
	return edge.JSON(c, http.StatusOK, metadata{
		Meta: meta{
			ServerName: cfg.Name, ImplementationName: "yggate", ImplementationVersion: version.String(), Links: linksOf(cfg),
			NonEmailLogin: true, LegacySkinAPI: true, AntiFeatures: true, ProfileKey: true, NoMojangNamespace: true,
			OpenID: connect.DiscoveryURL(cfg),
		},
		SkinDomains: domains,
		PublicKey:   h.Signer.PublicKey().PEM(),
	})
}
