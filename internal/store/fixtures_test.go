package store

import (
	"crypto/sha256"
	"fmt"
	"os"
	"testing"

	"github.com/yggate/yggate/internal/signer"
)

func TestReleasedFilesNeverChange(t *testing.T) {
	for path, want := range map[string]string{
		"migrations/0001_schema.sql":    "1650c7223a6b802d2d008ffbf2da9de526033df15398cea1a23c5a38009bc6d7",
		"testdata/schema1.backup":       "6aeeb4cd7e18589d22e1b82443d096bd5bf62e231a00c917c78b8b08bf875930",
		"testdata/schema1.sqlite3.sql":  "ff605eb0b7900e1df8ef764c308b943543d91ca7b204c322effbb36d38b5263f",
		"testdata/schema1.postgres.sql": "6b84608c0d23be1716d4020b99aaefd4fad9a915ddd0a0331ae7e14970e329d0",
	} {
		if sum := fmt.Sprintf("%x", sha256.Sum256(got(os.ReadFile(path)).ok(t))); sum != want {
			t.Errorf("%s has changed: put it back, and add a migration instead", path)
		}
	}
}

func schema1Backup(t *testing.T, fresh databases) {
	cfg := fresh(t)
	must(t, restore(t, cfg, got(os.ReadFile("testdata/schema1.backup")).ok(t)))
	checkFixture(t, open(t, cfg))
}

func schema1Dump(t *testing.T, fresh databases) {
	cfg := fresh(t)
	p := got(connect(cfg)).ok(t)
	dump := got(os.ReadFile("testdata/schema1." + string(p.dialect) + ".sql")).ok(t)
	got(p.writer.ExecContext(t.Context(), string(dump))).ok(t)
	must(t, p.close())
	checkFixture(t, open(t, cfg))
}

func checkFixture(t *testing.T, s *Store) {
	ctx := t.Context()
	checkSample(t, s)
	matches, _, err := got(s.Account(ctx, ann.ID)).ok(t).PasswordHash.Check(ctx, samplePassword)
	got(matches, err).is(t, true)
	der := got(s.Setting(ctx, SigningKey)).ok(t)
	equal(t, fmt.Sprintf("%x", sha256.Sum256(der)), "857c12aab86f162c77fe701a5853af82d1a2d76b85adb8f670c8f2f272b4a70f")
	equal(t, got(signer.ParsePrivateKey(der)).ok(t).N.BitLen(), 2048)
	write(t, s, func(tx *Tx) error { return tx.DeleteProfile(ctx, id(11)) })
	got(s.ChatKey(ctx, id(11))).missing(t)
}
