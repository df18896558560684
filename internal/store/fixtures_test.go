package store

import (
	"crypto/sha256"
	"fmt"
	"os"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
)

func TestReleasedFilesNeverChange(t *testing.T) {
	for path, want := range map[string]string{
		"migrations/0001_schema.sql":          "1650c7223a6b802d2d008ffbf2da9de526033df15398cea1a23c5a38009bc6d7",
		"testdata/schema1.backup":             "6aeeb4cd7e18589d22e1b82443d096bd5bf62e231a00c917c78b8b08bf875930",
		"testdata/schema1.sqlite3.sql":        "ff605eb0b7900e1df8ef764c308b943543d91ca7b204c322effbb36d38b5263f",
		"testdata/schema1.postgres.sql":       "6b84608c0d23be1716d4020b99aaefd4fad9a915ddd0a0331ae7e14970e329d0",
		"migrations/0002_parked_profiles.sql": "9413208d09f308764bac0b4ad9c07a230ed1b52bca65f1dc25f33ab4ede5ed4d",
		"testdata/schema2.backup":             "f8355a46ba6542e1cc474947d86b527d70a2daec00a5a7f55b573c03435ba2fc",
		"testdata/schema2.sqlite3.sql":        "fdcb9f391d1141fa459e7427787c801cd9c1ceffd6633d28a85aa912f6b7191b",
		"testdata/schema2.postgres.sql":       "e04c1166dd82e362348a59d170a15058ae231a5d7e6aaed9b014e22b12a6e882",
		"migrations/0003_people.sql":          "a84054e8dce6851b5c5081b52c32aa6e705a1cd4496bccaa4223b5352523c773",
		"migrations/0004_mineskin.sql":        "391e0f05ea5c7e2ae3a06fe5150c7373bc02c4333c9fd255dc1fb07ae1645701",
		"migrations/0005_offline_ids.sql":     "66d3a3b676964f30c12b451671557728522c9b61a9825b4a7e40a108915e5b44",
		"migrations/0006_browser_sign_in.sql": "e4f492a084cbe8843a4fc77275a71ec671621a3819ae15b0b4f4fd39475ff20f",
		"testdata/schema6.backup":             "7079cc2b794863152cf50711561c69f1a5e9963aed08755054c8cfd3118fd774",
		"testdata/schema6.sqlite3.sql":        "8c69ca7b0fe0ec4eab08103b4f07b8cd60fbfd45ef0cec499acc8a9ca2635abf",
		"testdata/schema6.postgres.sql":       "c7ea2d4eed0b2e04fe30811b9ebf3e6ae81aa64d27c2136bacbd6a8cfbe38416",
	} {
		if sum := fmt.Sprintf("%x", sha256.Sum256(got(os.ReadFile(path)).ok(t))); sum != want {
			t.Errorf("%s has changed: put it back, and add a migration instead", path)
		}
	}
}

func schema1Backup(t *testing.T, fresh databases) {
	checkSchema1(t, fromBackup(t, fresh(t), "schema1"))
}

func schema1Dump(t *testing.T, fresh databases) { checkSchema1(t, fromDump(t, fresh(t), "schema1")) }

func schema2Backup(t *testing.T, fresh databases) {
	checkSchema2(t, fromBackup(t, fresh(t), "schema2"))
}

func schema2Dump(t *testing.T, fresh databases) { checkSchema2(t, fromDump(t, fresh(t), "schema2")) }

func fromBackup(t *testing.T, cfg *config.Config, fixture string) *Store {
	must(t, restore(t, cfg, got(os.ReadFile("testdata/"+fixture+".backup")).ok(t)))
	return open(t, cfg)
}

func fromDump(t *testing.T, cfg *config.Config, fixture string) *Store {
	p := got(connect(cfg)).ok(t)
	dump := got(os.ReadFile("testdata/" + fixture + "." + string(p.dialect) + ".sql")).ok(t)
	got(p.writer.ExecContext(t.Context(), string(dump))).ok(t)
	must(t, p.close())
	return open(t, cfg)
}

func checkSchema2(t *testing.T, s *Store) {
	ctx := t.Context()
	named := func(name profile.NameKey) *profile.Profile { return got(s.ProfileByName(ctx, name)).ok(t) }
	equal(t, len(got(s.FindProfiles(ctx, ProfileFilter{}, firstPage)).ok(t)), 17)
	equal(t, len(got(s.FindAccounts(ctx, "", firstPage)).ok(t)), 8)
	for identity, playsAs := range map[profile.NameKey]profile.Name{
		"ownaway": "Own", "mover": "Kept", "bycli": "Op", "byadmin": "Op", "heir": "Gone",
	} {
		equal(t, named(identity).Name, playsAs)
	}
	got(s.Image(ctx, named("own").Uploads.Images[profile.Skin])).ok(t)
	equal(t, named("griefer").Ban.Reason, "破坏")
	equal(t, named("timed").Ban.Until.Year(), 2126)
	equal(t, named("aside").Account, got(s.AccountByLogin(ctx, "aside")).ok(t).ID)
	equal(t, named("aside").IsInactive(), true)
	equal(t, named("own").AccountUploads, [3]bool{true, false, false})
	equal(t, named("griefer").Identities[0].Ban, named("griefer").Ban)
}

func checkSchema1(t *testing.T, s *Store) {
	ctx := t.Context()
	checkSample(t, s)
	matches, _ := got(s.Account(ctx, ann.ID)).ok(t).PasswordHash.Check(samplePassword)
	equal(t, matches, true)
	der := got(s.Setting(ctx, SigningKey)).ok(t)
	equal(t, fmt.Sprintf("%x", sha256.Sum256(der)), "857c12aab86f162c77fe701a5853af82d1a2d76b85adb8f670c8f2f272b4a70f")
	equal(t, got(signing.ParsePrivateKey(der)).ok(t).N.BitLen(), 2048)
	write(t, s, func(tx *Tx) error { return tx.DeleteProfile(ctx, id(11)) })
	got(s.ChatKey(ctx, id(11))).missing(t)
}
