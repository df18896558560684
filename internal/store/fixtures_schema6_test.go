package store

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/signing"
)

// Secrets that the schema 6 fixtures hold as digests. They protect nothing.
const (
	schema6Session          secret.Token = "5c0e1901b0d7546fa551b99113ffd240"
	schema6AccessToken      secret.Token = "0a1fb19a084b6ae56387a6a2133702e3"
	schema6RelayedToken     secret.Token = "88e2664848dcc6105afb348723f1b0cb"
	schema6ConnectToken     secret.Token = "91b5baa0c40de3b17d3a9ff11fa748d8"
	schema6RefreshToken     secret.Token = "cbb5e38c31907388dd11f91ab160e493"
	schema6AdminToken       secret.Token = "596b2dc34228faff7de819bdfd9e326c"
	schema6LauncherPassword secret.Token = "yg_9dba87cf08a5e7637eac3aa5dd323c13"
)

func schema6Backup(t *testing.T, fresh databases) {
	checkSchema6(t, fromBackup(t, fresh(t), "schema6"))
}

func schema6Dump(t *testing.T, fresh databases) { checkSchema6(t, fromDump(t, fresh(t), "schema6")) }

func checkSchema6(t *testing.T, s *Store) {
	checkSchema6Rows(t, s)
	checkSchema6Accounts(t, s)
	checkSchema6Profiles(t, s)
}

// backupRow maps the names of a row's columns to their values in JSON.
type backupRow map[string]string

func rowsByTable(t *testing.T, file []byte) map[string][]backupRow {
	tables := map[string][]backupRow{}
	must(t, got(newBackupReader(bytes.NewReader(file))).ok(t).each(func(table *backupMark, values []any) error {
		row := backupRow{}
		for i, c := range table.Columns {
			row[c.Name] = string(got(json.Marshal(values[i])).ok(t))
		}
		tables[table.Table] = append(tables[table.Table], row)
		return nil
	}))
	return tables
}

// keeps reports whether the row has all the values of an older row. It may have more columns.
func (r backupRow) keeps(old backupRow) bool {
	for name, value := range old {
		if r[name] != value {
			return false
		}
	}
	return true
}

// checkSchema6Rows checks that every value in every durable table has survived the upgrade.
func checkSchema6Rows(t *testing.T, s *Store) {
	released := rowsByTable(t, got(os.ReadFile("testdata/schema6.backup")).ok(t))
	upgraded := rowsByTable(t, backup(t, s, quietly))
	equal(t, len(released), 21) // Schema 6 has this many durable tables.
	for table, rows := range released {
		equal(t, len(upgraded[table]), len(rows))
		for _, old := range rows {
			if !slices.ContainsFunc(upgraded[table], func(row backupRow) bool { return row.keeps(old) }) {
				t.Errorf("%s has lost or changed the row %.60v", table, old)
			}
		}
	}
}

func checkSchema6Accounts(t *testing.T, s *Store) {
	ctx := t.Context()
	account := func(login profile.Login) Account { return got(s.AccountByLogin(ctx, login)).ok(t) }
	token := func(plain secret.Token) Token { return got(s.Token(ctx, plain.Digest())).ok(t) }
	own, sso := account("own"), account("sso")
	equal(t, account("root").Admin, true)
	equal(t, account("locked").Locked, true)
	matches, _ := own.PasswordHash.Check("correct horse")
	equal(t, matches, true)
	got(s.AddressOf(ctx, own.ID)).is(t, "Own@example.com")
	equal(t, got(s.SSOIdentity(ctx, OutsideKey{"https://id.example", "7"})).ok(t).Account, sso.ID)

	equal(t, token(schema6Session).Kind, PortalToken)
	equal(t, token(schema6AccessToken).Account, own.ID)
	got(s.TokenByRefresh(ctx, schema6RefreshToken.Digest())).is(t, token(schema6ConnectToken))
	got(schema6RelayedToken.Open(token(schema6RelayedToken).Relay)).ok(t)
	got(s.StoredSecret(ctx, AdminTokenSecret, schema6AdminToken.Digest())).ok(t)
	laptop := (secret.Token(sso.ID.String()) + schema6LauncherPassword).Digest()
	equal(t, got(s.StoredSecret(ctx, LauncherPasswordSecret, laptop)).ok(t).Label, "laptop")
	for _, name := range []Setting{SigningKey, ConnectKey} {
		got(signing.ParsePrivateKey(got(s.Setting(ctx, name)).ok(t))).ok(t)
	}
}

func checkSchema6Profiles(t *testing.T, s *Store) {
	ctx := t.Context()
	named := func(name profile.NameKey) *profile.Profile { return got(s.ProfileByName(ctx, name)).ok(t) }
	for name, want := range map[profile.NameKey]struct {
		playsAs  profile.Name
		linkedBy profile.LinkMaker
	}{"bycli": {"Op", profile.ByOperator}, "ownaway": {"Own", profile.ByAccount}, "mover": {"Keeper", profile.ByProofs}} {
		who := got(s.NameUse(ctx, name)).ok(t).Identities[0].IdentityKey
		p := got(s.ProfileByIdentity(ctx, who)).ok(t)
		equal(t, p.Name, want.playsAs)
		equal(t, p.Identity(who).LinkedBy, want.linkedBy)
	}
	equal(t, named("aside").IsInactive(), true)
	equal(t, named("griefer").Identities[0].Ban.Reason, "破坏")
	equal(t, named("timed").Ban.Until.Year(), 2126)
	equal(t, got(s.BansOfDeleted(ctx, time.Now())).ok(t)[0].On.Name, "Gone")
	got(s.AllowlistEntry(ctx, named("listed").Identities[0].IdentityKey)).ok(t)
	equal(t, got(s.Requests(ctx)).ok(t)[0].Name, "Asker")
	equal(t, got(s.LastRefusal(ctx, named("griefer").ID, "griefer")).ok(t).Reason, "banned")

	own := named("own")
	got(s.ChatKey(ctx, own.ID)).ok(t)
	got(s.Image(ctx, own.Uploads.Images[profile.Cape])).ok(t)
	got(s.Image(ctx, named("plain").Identities[0].Mirrors.Images[profile.Skin])).ok(t)
	signedSkinOf := func(p *profile.Profile) SignedSkin {
		address := "http://127.0.0.1:37859/textures/" + profile.URL(p.Uploads.Images[profile.Skin])
		return got(s.SignedSkin(ctx, SkinSource{address, p.Uploads.Slim})).ok(t)
	}
	equal(t, signedSkinOf(own).Result.Signature != "", true)
	equal(t, signedSkinOf(named("op")).Refused, true)

	log := got(s.AuditLog(ctx, profile.ID{}, Page{Limit: 100})).ok(t)
	equal(t, len(log), 50)
	equal(t, log[0].Detail, "skin")
	equal(t, log[0].Message.IsZero(), true)
}
