package web

import (
	"strings"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/store"
)

// legacyAuditMessage describes an audit row from before schema 7, which has only English text.
// It translates the most common forms of that text, and returns any other text unchanged.
func legacyAuditMessage(action store.Action, detail string) i18n.Message {
	switch action {
	case store.ActionCreate:
		if name, ok := strings.CutSuffix(detail, ", for a local account"); ok {
			return i18n.New("old_history.created_local", name)
		}
		if name, identity, ok := strings.Cut(detail, ", for "); ok {
			return i18n.New("old_history.created", name, identity)
		}
	case store.ActionRename:
		if from, to, ok := strings.Cut(detail, " to "); ok && !strings.HasPrefix(detail, "identity ") {
			return i18n.New("old_history.renamed", from, to)
		}
	case store.ActionBan:
		return legacyBanMessage(detail)
	case store.ActionDeactivate:
		if replacement, ok := strings.CutPrefix(detail, "for "); ok {
			return i18n.New("old_history.deactivated", replacement)
		}
	case store.ActionReactivate:
		if replaced, ok := strings.CutPrefix(detail, "in place of "); ok {
			return i18n.New("old_history.activated", replaced)
		}
	case store.ActionAdopt:
		if identity, ok := strings.CutPrefix(detail, "by proof of "); ok {
			return i18n.New("old_history.adopted", identity)
		}
	case store.ActionSetTexture, store.ActionRemoveTexture:
		if detail == "skin" || detail == "cape" {
			return i18n.New(i18n.Key("profile." + detail))
		}
	default:
	}
	return i18n.Verbatim(detail)
}

// legacyBanMessage reads "for good" or "until TIME". Either may be followed by ": REASON".
func legacyBanMessage(detail string) i18n.Message {
	term, reason, hasReason := strings.Cut(detail, ": ")
	end, temporary := strings.CutPrefix(term, "until ")
	switch {
	case temporary && hasReason:
		return i18n.New("old_history.banned_until_with_reason", end, reason)
	case temporary:
		return i18n.New("old_history.banned_until", end)
	case term != "for good":
		return i18n.Verbatim(detail)
	case hasReason:
		return i18n.New("old_history.banned_with_reason", reason)
	}
	return i18n.New("old_history.banned")
}
