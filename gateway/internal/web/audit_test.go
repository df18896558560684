package web

import (
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/store"
)

func chinesePage() pageContext { return pageContext{r: &request{language: i18n.Match("zh-CN")}} }

func TestOldAuditRowsAreShown(t *testing.T) {
	for _, c := range []struct {
		action       store.Action
		detail, want string
	}{
		{store.ActionCreate, "Ann, for a local account", "Ann，属于本站账号"},
		{store.ActionCreate, "Ann, for site:1234", "Ann，属于 site:1234"},
		{store.ActionRename, "Ann to Anne", "Ann 改为 Anne"},
		{store.ActionRename, "identity site:1234: Ann to Anne", "identity site:1234: Ann to Anne"},
		{store.ActionBan, "for good", "永久"},
		{store.ActionBan, "for good: until {1}: x", "永久。原因：until {1}: x"},
		{store.ActionBan, "until 2026-01-02T03:04:05Z", "至 2026-01-02T03:04:05Z"},
		{store.ActionBan, "until 2026-01-02T03:04:05Z: griefing", "至 2026-01-02T03:04:05Z。原因：griefing"},
		{store.ActionBan, "an unknown form: x", "an unknown form: x"},
		{store.ActionDeactivate, "for Alex", "改用 Alex"},
		{store.ActionReactivate, "in place of Alex", "替换 Alex"},
		{store.ActionAdopt, "by proof of site:1234", "已验证 site:1234"},
		{store.ActionSetTexture, "cape", "披风"},
		{store.ActionLink, "site:1234 (Ann)", "site:1234 (Ann)"},
	} {
		if got := chinesePage().AuditDetail(store.AuditEntry{Action: c.action, Detail: c.detail}); got != c.want {
			t.Errorf("%s %q is shown as %q, want %q", c.action, c.detail, got, c.want)
		}
	}
}

func TestActorsAreTranslated(t *testing.T) {
	for actor, key := range actorKeys {
		if !i18n.Has(key) {
			t.Errorf("the actor %q needs the entry %s", actor, key)
		}
	}
	for actor, want := range map[caller.Actor]string{"cli": "命令行", "account:ann": "账号 ann", "token:12": "管理令牌 12", "other": "other"} {
		if got := chinesePage().AuditActor(store.AuditEntry{Actor: actor}); got != want {
			t.Errorf("%q is shown as %q, want %q", actor, got, want)
		}
	}
}
