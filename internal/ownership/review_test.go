package ownership_test

import (
	"testing"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func TestDoctorListsTheAdminsLinksThatAnUpgradeEnded(t *testing.T) {
	target, who := profile.RandomID(), profile.IdentityKey{Backend: "a", ID: profile.RandomID()}
	boss, detail := caller.Account("boss"), who.String()+" (Bob)"
	adopt := store.AuditEntry{Actor: boss, Action: store.ActionAdopt, Profile: target, Detail: "by proof of a:" + target.String()}
	link := store.AuditEntry{Actor: boss, Action: store.ActionLink, Profile: target, Detail: detail}
	leave := store.AuditEntry{Actor: "cli", Action: store.ActionDeleteAccount, Detail: "boss"}
	upgrade := store.AuditEntry{Actor: "upgrade", Action: store.ActionUnlink, Profile: target, Detail: detail}
	relink := store.AuditEntry{Actor: "cli", Action: store.ActionLink, Profile: target, Detail: detail}
	remove := store.AuditEntry{Actor: "cli", Action: store.ActionDelete, Profile: target}
	want := "To restore it, run: yggate profile link " + target.String() + " " + who.String()
	for name, test := range map[string]struct {
		history []store.AuditEntry
		listed  int
	}{
		"an admin's link":   {[]store.AuditEntry{link, leave, upgrade}, 1},
		"an owner's link":   {[]store.AuditEntry{adopt, link, leave, upgrade}, 0},
		"a restored link":   {[]store.AuditEntry{link, leave, upgrade, relink}, 0},
		"a deleted profile": {[]store.AuditEntry{link, leave, upgrade, remove}, 0},
	} {
		for i := range test.history {
			test.history[i].ID = int64(i + 1)
		}
		found := ownership.Review(store.Leftovers{History: test.history})
		if len(found) != test.listed {
			t.Errorf("%s: doctor lists %v", name, found)
		} else if test.listed > 0 && found[0].Fix != want {
			t.Errorf("%s: the advice is %q, want %q", name, found[0].Fix, want)
		}
	}
}
