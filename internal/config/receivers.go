package config

import (
	"encoding/base64"
	"fmt"
	"net"
	"net/url"
	"regexp"
	"strings"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	maxRCONServers   = 32
	maxWebhooks      = 16
	maxLoginCommands = 16
	// maxCommandBytes leaves room for the placeholders' values in an RCON packet, which holds 1,446 bytes of text.
	maxCommandBytes = 1000
	maxWebhookURL   = 2000
	// The Standard Webhooks specification sets these limits on a signing key, in bytes.
	minWebhookKey, maxWebhookKey = 24, 64
)

// RCONServer is a game server that receives kicks and login commands.
type RCONServer struct {
	Name     string   `yaml:"name"`
	Address  string   `yaml:"address"`
	Password Secret   `yaml:"password"`
	OnLogin  []string `yaml:"on_login"`
	Language Language `yaml:"language"`
}

// Webhook is a URL that receives events.
type Webhook struct {
	Name     string        `yaml:"name"`
	URL      Secret        `yaml:"url"`
	Secret   Secret        `yaml:"secret"`
	Events   []EventType   `yaml:"events"` // empty means all
	Format   WebhookFormat `yaml:"format"`
	Language Language      `yaml:"language"`
}

// Key returns the key that signs the webhook's requests. It returns nil if the secret is missing or malformed.
func (w Webhook) Key() []byte {
	encoded, ok := strings.CutPrefix(w.Secret.Reveal(), "whsec_")
	key, err := base64.StdEncoding.DecodeString(encoded)
	if !ok || err != nil || len(key) < minWebhookKey || len(key) > maxWebhookKey {
		return nil
	}
	return key
}

// WebhookFormat is the form of a webhook's requests.
type WebhookFormat string

// The values of a webhook's format.
const (
	FormatStandard WebhookFormat = "standard"
	FormatDiscord  WebhookFormat = "discord"
)

func (WebhookFormat) choices() []string {
	return []string{string(FormatStandard), string(FormatDiscord)}
}

// Language is the language of text whose reader cannot choose one. The zero value means English.
type Language string

func (Language) choices() (tags []string) {
	for _, language := range i18n.Languages() {
		tags = append(tags, string(language.Tag))
	}
	return tags
}

// Text translates a message.
func (l Language) Text(message i18n.Message) string { return i18n.Match(string(l)).Text(message) }

// EventType is a kind of event. The values appear in the configuration and in webhooks.
type EventType string

// The events that a webhook can receive.
const (
	EventRequested   EventType = "allowlist.requested"
	EventBanned      EventType = "ban.added"
	EventUnbanned    EventType = "ban.lifted"
	EventLinked      EventType = "identity.linked"
	EventRegistered  EventType = "account.registered"
	EventAdminAdded  EventType = "account.promoted"
	EventSuspended   EventType = "account.suspended"
	EventRestored    EventType = "account.restored"
	EventQuarantined EventType = "backend.quarantined"
	EventReleased    EventType = "backend.released"
)

// WebhookEvents lists the events that a webhook can receive.
var WebhookEvents = []EventType{
	EventRequested, EventBanned, EventUnbanned, EventLinked, EventRegistered,
	EventAdminAdded, EventSuspended, EventRestored, EventQuarantined, EventReleased,
}

func (EventType) choices() (names []string) {
	for _, kind := range WebhookEvents {
		names = append(names, string(kind))
	}
	return names
}

// requireIn is like require, for a field of a list item. A missing field is reported on the item's first line.
func (l *loader) requireIn(item string, ok bool, field, message string) {
	key := item + "." + field
	if !ok && !l.given(key) {
		l.origins[key] = l.origins[item]
	}
	l.require(ok, key, message)
}

func (l *loader) requireUniqueName(item, name string, taken map[string]bool) {
	l.requireIn(item, profile.Backend(name).Valid(), "name",
		"write a name of 1 to 32 lower-case letters, digits, _ or -, starting with a letter or digit")
	l.requireIn(item, !taken[name], "name", "another entry in this list already has this name; choose a different name")
	taken[name] = true
}

var commandPlaceholder = regexp.MustCompile(`\{\w+\}`)

func (l *loader) validateRCON(servers []RCONServer) {
	taken := map[string]bool{}
	for i, server := range servers {
		item := element("rcon", i)
		if l.failed[item] {
			continue
		}
		l.requireUniqueName(item, server.Name, taken)
		host, port, _ := net.SplitHostPort(server.Address) // validListen reports a malformed address.
		l.requireIn(item, validListen(server.Address) && host != "" && port != "0", "address",
			"write the game server's host and its rcon.port, such as 127.0.0.1:25575")
		l.requireIn(item, server.Password != "" && len(server.Password) <= maxCommandBytes, "password",
			fmt.Sprintf("write the rcon.password from the game server's server.properties, of at most %d bytes", maxCommandBytes))
		l.requireIn(item, len(server.OnLogin) <= maxLoginCommands, "on_login",
			fmt.Sprintf("the list is too long; the limit is %d commands", maxLoginCommands))
		for j, command := range server.OnLogin {
			field := element("on_login", j)
			l.requireIn(item, command != "" && len(command) <= maxCommandBytes && textfile.IsLine(command, maxCommandBytes), field,
				fmt.Sprintf("write one command on one line, of at most %d bytes", maxCommandBytes))
			for _, found := range commandPlaceholder.FindAllString(command, -1) {
				l.requireIn(item, found == "{name}" || found == "{uuid}" || found == "{backend}", field,
					quoted(found)+" is not a placeholder; use {name}, {uuid} or {backend}")
			}
		}
	}
}

func (l *loader) validateWebhooks(webhooks []Webhook) {
	taken := map[string]bool{}
	for i, webhook := range webhooks {
		item := element("webhooks", i)
		if l.failed[item] {
			continue
		}
		l.requireUniqueName(item, webhook.Name, taken)
		// The message does not quote the URL, because a Discord URL contains a token.
		parsed, err := url.Parse(webhook.URL.Reveal())
		isURL := err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Hostname() != ""
		l.requireIn(item, isURL && len(webhook.URL) <= maxWebhookURL, "url",
			fmt.Sprintf("write a full http:// or https:// URL of at most %d bytes", maxWebhookURL))
		l.requireIn(item, webhook.Key() != nil || webhook.Secret == "" && webhook.Format == FormatDiscord, "secret",
			fmt.Sprintf("write whsec_ and then %d to %d random bytes in Base64, such as the output of openssl rand -base64 32",
				minWebhookKey, maxWebhookKey))
	}
}
