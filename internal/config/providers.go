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

// ProviderName identifies an SSO provider in the portal's URLs.
type ProviderName string

// Provider is a single sign-on (SSO) provider, through which people sign in to the portal.
type Provider struct {
	Name         ProviderName `yaml:"name"`
	Title        string       `yaml:"title"`
	Type         ProviderType `yaml:"type"`
	Issuer       URL          `yaml:"issuer"`
	ClientID     string       `yaml:"client_id"`
	ClientSecret Secret       `yaml:"client_secret"`
	Registration Registration `yaml:"registration"`
	Scopes       string       `yaml:"scopes"`
	// These settings apply only to Discord.
	Guild    string `yaml:"guild"`
	Role     string `yaml:"role"`
	BotToken Secret `yaml:"bot_token"`
	// MaxSuspensions limits one round of membership checks. 0 selects a limit from the number of accounts.
	MaxSuspensions int `yaml:"max_suspensions"`
	// These settings apply only to plain OAuth2.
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

// Label returns the provider's name as players see it.
func (p Provider) Label() string { return cmp.Or(p.Title, string(p.Name)) }

// Provider returns the provider with the given name.
func (c *Config) Provider(name ProviderName) (Provider, bool) {
	return c.findProvider(func(p Provider) bool { return p.Name == name })
}

// ProviderOf returns the first provider with the given issuer.
func (c *Config) ProviderOf(issuer URL) (Provider, bool) {
	return c.findProvider(func(p Provider) bool { return p.Issuer == issuer })
}

func (c *Config) findProvider(wanted func(Provider) bool) (Provider, bool) {
	if at := slices.IndexFunc(c.Portal.Providers, wanted); at >= 0 {
		return c.Portal.Providers[at], true
	}
	return Provider{}, false
}

// RedirectURL returns the callback URL that the operator registers at a provider. Each provider has its own URL, so that
// one provider cannot answer for another.
func (c *Config) RedirectURL(p Provider) string {
	return string(c.PublicURL) + "/web/providers/" + string(p.Name) + "/callback"
}

// IssuerLabel returns the name that pages show for an issuer, even if the issuer is no longer configured.
func (c *Config) IssuerLabel(issuer URL) string {
	provider, _ := c.ProviderOf(issuer)
	return cmp.Or(provider.Label(), string(issuer))
}

// ParseIssuer normalises an imported issuer URL, so that it can be compared with a provider's Issuer.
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

var (
	discordID = regexp.MustCompile(`^\d{0,20}$`)
	botToken  = regexp.MustCompile(`^[!-~]{0,512}$`)
)

func (l *loader) validateProviders(providers []Provider) {
	taken := map[ProviderName]bool{}
	for i, p := range providers {
		key := element("portal.providers", i)
		if l.failed[key] || l.failed[key+".type"] {
			continue
		}
		need := func(ok bool, field, message string) {
			field = key + "." + field
			if !ok && !l.given(field) {
				l.origins[field] = l.origins[key] // a missing key is reported on the provider's first line
			}
			l.require(ok, field, message)
		}
		onlyFor := func(kind ProviderType, fields ...string) {
			for _, field := range fields {
				need(p.Type == kind || !l.given(key+"."+field), field,
					fmt.Sprintf("this key applies only to type: %s; remove the key, or change the type", kind))
			}
		}
		need(profile.Backend(p.Name).Valid(), "name",
			"write a name of 1 to 32 lower-case letters, digits, _ or -, starting with a letter or digit")
		need(!taken[p.Name], "name", "another provider already has this name; choose a different name")
		taken[p.Name] = true
		need(textfile.IsLine(p.Title, maxTitleLength), "title", fmt.Sprintf("write one line of at most %d characters", maxTitleLength))
		need(p.ClientID != "", "client_id", "add the client ID of the application that you registered at the provider")
		onlyFor(ProviderDiscord, "guild", "role", "bot_token", "max_suspensions")
		onlyFor(ProviderOAuth2, "authorize_url", "token_url", "user_url", "id_field", "name_field")
		switch p.Type {
		case ProviderOIDC:
			need(p.Issuer != "", "issuer", "add the provider's issuer URL, which is the part before /.well-known/openid-configuration")
		case ProviderDiscord:
			const copyID = "write the numeric ID; to get it, turn on developer mode in Discord and use Copy ID"
			need(discordID.MatchString(p.Guild), "guild", copyID)
			need(discordID.MatchString(p.Role), "role", copyID)
			need(p.Role == "" || p.Guild != "", "guild", "add the ID of the Discord server that the role belongs to")
			need(p.BotToken == "" || p.Guild != "", "guild", "add the ID of the Discord server whose members the bot should check")
			need(botToken.MatchString(p.BotToken.Reveal()), "bot_token", `write only the token, without "Bot" or spaces`)
			need(p.MaxSuspensions >= 0, "max_suspensions", "must be positive, or 0 for the default")
			// An account does not record which of the providers with one issuer it used.
			hasBot := func(other Provider) bool { return other.Issuer == p.Issuer && other.BotToken != "" }
			need(p.BotToken != "" || !slices.ContainsFunc(providers, hasBot), "bot_token",
				"another Discord provider has a bot_token; add one here too, or the users of this provider would be suspended")
		case ProviderOAuth2:
			need(p.AuthorizeURL != "", "authorize_url", "add the URL of the provider's authorization page")
			need(p.TokenURL != "", "token_url", "add the URL of the provider's token endpoint")
			need(p.UserURL != "", "user_url", "add the URL at which the provider returns the user's details as JSON")
		}
	}
}
