package webhook

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	// suppressEmbeds stops Discord from showing a preview of a link.
	suppressEmbeds = 1 << 2
	// maxQuoted keeps a line below Discord's limit of 2,000 characters. A line has at most one long value.
	maxQuoted = 500
)

type discordMessage struct {
	Content         string `json:"content"`
	Flags           int    `json:"flags"`
	AllowedMentions struct {
		Parse []string `json:"parse"`
	} `json:"allowed_mentions"`
}

func newDiscordMessage(line string) discordMessage {
	message := discordMessage{Content: line, Flags: suppressEmbeds}
	message.AllowedMentions.Parse = []string{} // An empty list allows no mentions.
	return message
}

// quoted puts a user's text in a code span, where Discord shows no mentions, links or formatting.
func quoted[T ~string](text T) string {
	return fmt.Sprintf("`%.*s`", maxQuoted, strings.ReplaceAll(textfile.OneLine(string(text)), "`", "'"))
}

// describe returns an event as a sentence.
func describe(cfg *config.Config, event store.Event) i18n.Message {
	data := event.Data
	player := quoted(cmp.Or(string(data.Profile.Name), string(data.Identity.Name), data.Profile.ID.String()))
	identity, site := quoted(data.Identity.Name), cfg.LabelOf(data.Identity.Backend)
	// A username may be an e-mail address, which the readers of a channel should not learn.
	username, _, isAddress := strings.Cut(string(data.Account.Login), "@")
	if isAddress {
		username += "@…"
	}
	account := quoted(username)
	switch event.Type {
	case config.EventRequested:
		return i18n.New("webhook.requested", identity, site, quoted(data.Identity.Key().String()))
	case config.EventBanned:
		return describeBan(player, data)
	case config.EventUnbanned:
		return i18n.New("webhook.unbanned", player)
	case config.EventLinked:
		return i18n.New("webhook.linked", identity, site, player)
	case config.EventRegistered:
		return i18n.New("webhook.registered", account)
	case config.EventAdminAdded:
		return i18n.New("webhook.promoted", account)
	case config.EventSuspended:
		return i18n.New("webhook.suspended", account)
	case config.EventRestored:
		return i18n.New("webhook.restored", account)
	case config.EventQuarantined:
		return i18n.New("webhook.quarantined", cfg.LabelOf(data.Backend))
	case config.EventReleased:
		return i18n.New("webhook.released", cfg.LabelOf(data.Backend))
	default:
		return i18n.Verbatim(string(event.Type))
	}
}

func describeBan(player string, data store.EventData) i18n.Message {
	until := fmt.Sprintf("<t:%d:f>", data.Until.Unix()) // Discord shows this in the reader's time zone.
	switch {
	case data.Until.IsZero() && data.Reason == "":
		return i18n.New("ban.permanent", player)
	case data.Until.IsZero():
		return i18n.New("ban.permanent_with_reason", player, quoted(data.Reason))
	case data.Reason == "":
		return i18n.New("ban.temporary", player, until)
	}
	return i18n.New("ban.temporary_with_reason", player, until, quoted(data.Reason))
}
