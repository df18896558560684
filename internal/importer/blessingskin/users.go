package blessingskin

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

var (
	javaLocale = regexp.MustCompile(`^[a-z]{2,3}(_[A-Z]{2})?$`)
	// Times are stored without a zone, and Blessing Skin's default zone is Asia/Shanghai.
	siteZone = time.FixedZone("UTC+8", 8*60*60)
)

func (r *reader) readUsers(ctx context.Context) error {
	passwords, err := sitePasswords(r.settings, r.options)
	if err != nil {
		return err
	}
	firstNames := map[int64]profile.Login{}
	for _, p := range slices.Backward(r.players) {
		firstNames[p.uid] = profile.Login(p.Name)
	}
	r.users = map[int64]int{}
	users := table{
		name: "users", required: []string{"uid", "email", "password", "permission"},
		optional: []string{"verified", "locale", "register_at", "salt"},
	}
	return r.db.each(ctx, users, func(row record) {
		uid := row.number("uid")
		var a importer.Account
		// Users who registered through AuthMe have no e-mail address.
		a.Login = cmp.Or(profile.Login(row["email"]), firstNames[uid])
		a.Row, a.CreatedAt = rowName("users", uid, string(a.Login)), parseTime(row["register_at"])
		// The ID depends on more than the e-mail address. Otherwise, accounts that two people created with the same
		// address on two sites would be merged.
		a.ID = stableID(fmt.Sprintf("user:%d:%d:%s", uid, a.CreatedAt.Unix(), a.Login.Key()))
		if javaLocale.MatchString(row["locale"]) {
			a.Language = row["locale"]
		}
		a.PasswordHash = passwords.convert(row["password"], row["salt"])
		if a.PasswordHash == "" {
			r.Skip(a.Row, "only its password: the hash is empty, is too slow to check, or matches no method in .env; "+
				"set a password with `yggate user passwd`")
		}
		r.setAccess(&a, row)
		r.users[uid] = len(r.Accounts)
		r.Accounts = append(r.Accounts, a)
	})
}

func (r *reader) setAccess(a *importer.Account, row record) {
	switch permission := row.number("permission"); {
	case permission < 0:
		a.Locked = true
		r.Note("%s is imported as locked, because the user is banned", a.Row)
	case isTrue(r.options["require_verification"]) && !isTrue(row["verified"]):
		a.Locked = true
		r.Note("%s is imported as locked, because the site requires a verified e-mail address and the user has none", a.Row)
	case permission > 0:
		a.Admin = true
		r.Note("%s is imported as an administrator", a.Row)
	}
}

// parseTime returns the zero time for invalid text. Some drivers add a T and a zone that the column does not have.
func parseTime(text string) time.Time {
	text = strings.Replace(text[:min(len(text), len(time.DateTime))], "T", " ", 1)
	parsed, _ := time.ParseInLocation(time.DateTime, text, siteZone)
	return parsed
}
