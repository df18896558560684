package connect

import (
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

const (
	// ClientID identifies the only OAuth client. It is a public client, which all launchers share.
	ClientID = "yggate"
	// DeviceGrant and RefreshGrant are the values of grant_type.
	DeviceGrant, RefreshGrant = "urn:ietf:params:oauth:grant-type:device_code", "refresh_token"

	selectScope = "Yggdrasil.PlayerProfiles.Select"
	readScope   = "Yggdrasil.PlayerProfiles.Read"
	// grantedScope is the scope of every token, even if the launcher asked for less.
	grantedScope = "openid offline_access " + selectScope + " Yggdrasil.Server.Join"
)

func issuer(cfg *config.Config) config.URL { return cfg.PublicURL + "/connect" }

// DiscoveryURL is where launchers find the Discovery, or "" while the portal is off.
func DiscoveryURL(cfg *config.Config) config.URL {
	if !cfg.Portal.Enabled {
		return ""
	}
	return issuer(cfg) + "/.well-known/openid-configuration"
}

// Discovery is the OpenID configuration.
type Discovery struct {
	Issuer config.URL `json:"issuer"`
	// Authorization refuses every request. It is listed because the MSAL library, which XMCL uses, requires it.
	Authorization config.URL `json:"authorization_endpoint"`
	// Device must equal Token with /token replaced by /devicecode, because that is how MSAL finds it.
	Device        config.URL `json:"device_authorization_endpoint"`
	Token         config.URL `json:"token_endpoint"`
	UserInfo      config.URL `json:"userinfo_endpoint"`
	Keys          config.URL `json:"jwks_uri"`
	ClientID      string     `json:"shared_client_id"`
	Scopes        []string   `json:"scopes_supported"`
	Grants        []string   `json:"grant_types_supported"`
	ResponseTypes []string   `json:"response_types_supported"`
	SubjectTypes  []string   `json:"subject_types_supported"`
	Algorithms    []string   `json:"id_token_signing_alg_values_supported"`
	AuthMethods   []string   `json:"token_endpoint_auth_methods_supported"`
	Claims        []string   `json:"claims_supported"`
}

// Discover describes the provider.
func Discover(cfg *config.Config) Discovery {
	root := issuer(cfg)
	return Discovery{
		Issuer: root, Authorization: root + "/authorize",
		Device: root + "/devicecode", Token: root + "/token", UserInfo: root + "/userinfo", Keys: root + "/keys",
		ClientID: ClientID, Scopes: strings.Fields(grantedScope), Grants: []string{DeviceGrant, RefreshGrant}, ResponseTypes: []string{"none"},
		SubjectTypes: []string{"public"}, Algorithms: []string{"RS256"}, AuthMethods: []string{"none"},
		Claims: []string{"iss", "sub", "aud", "iat", "exp", "preferred_username", "selectedProfile"},
	}
}

// Examine checks, for the doctor command, whether public_url works with every launcher.
func Examine(cfg *config.Config) (found finding.List) {
	switch root := string(cfg.PublicURL); {
	case !strings.HasPrefix(root, "https:"):
		found.OK("launchers are offered sign-in through the browser; XMCL, and probably PCL-CE, need an https public_url")
	case root != strings.ToLower(root) || strings.Contains(root, "/token"):
		found.Warn("Use a public_url in lower case, in which no part starts with token.",
			"XMCL rewrites this address, so it can sign in only with a password")
	default:
		found.OK("launchers are offered sign-in through the browser")
	}
	return found
}
