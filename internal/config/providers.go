package config

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	maxProviders  = 16
	discordIssuer = "https://discord.com"
)

// ProviderName is a provider's part of the portal's addresses.
type ProviderName string

// Provider is an outside service through which people sign in to the portal.
type Provider struct {
	Name         ProviderName `yaml:"name"`
	Title        string       `yaml:"title"`
	Type         ProviderType `yaml:"type"`
	Issuer       URL          `yaml:"issuer"`
	ClientID     string       `yaml:"client_id"`
	ClientSecret Secret       `yaml:"client_secret"`
	Registration Registration `yaml:"registration"`
	Scopes       string       `yaml:"scopes"`
	// These are Discord's.
	Guild string `yaml:"guild"`
	Role  string `yaml:"role"`
	// These are for plain OAuth2.
	AuthorizeURL URL    `yaml:"authorize_url"`
	TokenURL     URL    `yaml:"token_url"`
	UserURL      URL    `yaml:"user_url"`
	IDField      string `yaml:"id_field"`
	NameField    string `yaml:"name_field"`
}

// ProviderType is the protocol that a provider speaks.
type ProviderType string

// The values of a provider's type.
const (
	ProviderOIDC    ProviderType = "oidc"
	ProviderDiscord ProviderType = "discord"
	ProviderOAuth2  ProviderType = "oauth2"
)

func (ProviderType) choices() []string {
	return []string{string(ProviderOIDC), string(ProviderDiscord), string(ProviderOAuth2)}
}

// Label is what players see.
func (p Provider) Label() string { return cmp.Or(p.Title, string(p.Name)) }

// Provider finds one by its name.
func (c *Config) Provider(name ProviderName) (Provider, bool) {
	return c.findProvider(func(p Provider) bool { return p.Name == name })
}

// ProviderOf finds one through which an issuer's users sign in.
func (c *Config) ProviderOf(issuer URL) (Provider, bool) {
	return c.findProvider(func(p Provider) bool { return p.Issuer == issuer })
}

func (c *Config) findProvider(wanted func(Provider) bool) (Provider, bool) {
	if at := slices.IndexFunc(c.Portal.Providers, wanted); at >= 0 {
		return c.Portal.Providers[at], true
	}
	return Provider{}, false
}

// RedirectURL is what the operator registers at a provider. Each has its own, so that none can answer for another.
func (c *Config) RedirectURL(p Provider) string {
	return string(c.PublicURL) + "/web/providers/" + string(p.Name) + "/callback"
}

// IssuerLabel is what pages call an issuer, whether or not it is configured.
func (c *Config) IssuerLabel(issuer URL) string {
	provider, _ := c.ProviderOf(issuer)
	return cmp.Or(provider.Label(), string(issuer))
}

// ParseIssuer spells an issuer from elsewhere as a provider's is spelt.
func ParseIssuer(text string) (URL, error) { return parseURL(text) }

// completeProviders fills in the defaults, some of which depend on other keys.
func completeProviders(cfg *Config) {
	for i := range cfg.Portal.Providers {
		p := &cfg.Portal.Providers[i]
		p.Type, p.Registration = cmp.Or(p.Type, ProviderOIDC), cmp.Or(p.Registration, cfg.Accounts.Registration)
		switch p.Type {
		case ProviderOIDC:
		case ProviderDiscord:
			p.Issuer = cmp.Or(p.Issuer, discordIssuer)
		case ProviderOAuth2:
			p.Issuer, p.IDField, p.NameField = cmp.Or(p.Issuer, p.UserURL), cmp.Or(p.IDField, "id"), cmp.Or(p.NameField, "login")
		}
	}
}

var discordID = regexp.MustCompile(`^\d{0,20}$`)

func (l *loader) validateProviders(providers []Provider) {
	taken := map[ProviderName]bool{}
	for i, p := range providers {
		key := element("portal.providers", i)
		if l.failed[key] || l.failed[key+".type"] {
			continue
		}
		need := func(ok bool, field, message string) {
			if field = key + "." + field; !ok && !l.given(field) {
				l.origins[field] = l.origins[key] // a missing key is reported on the provider's first line
			}
			l.require(ok, field, message)
		}
		onlyFor := func(kind ProviderType, fields ...string) {
			for _, field := range fields {
				need(p.Type == kind || !l.given(key+"."+field), field, fmt.Sprintf("this is for type: %s; remove it, or set that type", kind))
			}
		}
		need(profile.Backend(p.Name).Valid(), "name", "give a name of 1 to 32 lower-case letters, digits, _ or -, starting with a letter or digit")
		need(!taken[p.Name], "name", "an earlier provider has this name; give each its own")
		taken[p.Name] = true
		need(textfile.IsLine(p.Title, maxTitleLength), "title", fmt.Sprintf("write one line of at most %d characters", maxTitleLength))
		need(p.ClientID != "", "client_id", "add the ID of the application that you registered there")
		onlyFor(ProviderDiscord, "guild", "role")
		onlyFor(ProviderOAuth2, "authorize_url", "token_url", "user_url", "id_field", "name_field")
		switch p.Type {
		case ProviderOIDC:
			need(p.Issuer != "", "issuer", "add the URL under which it serves /.well-known/openid-configuration")
		case ProviderDiscord:
			const copyID = "write the number that Discord's Copy ID gives in developer mode"
			need(discordID.MatchString(p.Guild), "guild", copyID)
			need(discordID.MatchString(p.Role), "role", copyID)
			need(p.Role == "" || p.Guild != "", "guild", "add the server that the role belongs to")
		case ProviderOAuth2:
			need(p.AuthorizeURL != "", "authorize_url", "add the page where its users approve a sign-in")
			need(p.TokenURL != "", "token_url", "add the URL that exchanges a code for a token")
			need(p.UserURL != "", "user_url", "add the URL that describes the user in JSON")
		}
	}
}
