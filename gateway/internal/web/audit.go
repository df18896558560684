package web

import (
	"strings"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/store"
)

// actorKeys gives the catalogue entry for each fixed actor that the audit log stores.
var actorKeys = map[caller.Actor]i18n.Key{
	"gateway":         "actor.gateway",
	"cli":             "actor.cli",
	"console":         "actor.console",
	"upgrade":         "actor.upgrade",
	"discord":         "actor.discord",
	"mail":            "actor.mail",
	"reset link":      "actor.reset_link",
	"player":          "actor.player",
	store.ErasedActor: "actor.erased",
	verifiedPlayer:    "actor.verified_player",
}

// AuditDetail describes the change that an audit row records.
func (f pageContext) AuditDetail(entry store.AuditEntry) string {
	if entry.Message.IsZero() {
		return f.r.language.Text(legacyAuditMessage(entry.Action, entry.Detail))
	}
	return f.r.language.Text(entry.Message)
}

// AuditActor says who made the change.
func (f pageContext) AuditActor(entry store.AuditEntry) string {
	return f.r.language.Text(actorMessage(entry.Actor))
}

func actorMessage(actor caller.Actor) i18n.Message {
	if key, ok := actorKeys[actor]; ok {
		return i18n.New(key)
	}
	if actor.IsAccount() {
		return i18n.New("actor.account", actor.Login())
	}
	if id, ok := strings.CutPrefix(string(actor), "token:"); ok {
		return i18n.New("actor.token", id)
	}
	return i18n.Verbatim(string(actor))
}
