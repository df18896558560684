package store

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// mayBeLost lists the tables that a backup leaves out on purpose.
var mayBeLost = []string{
	"change_counter", "changes", "notes", "responses", "skin_wishes", "skin_paces", "skin_turn", "goose_db_version",
	"event_counter", "events", "receivers", "game_logins",
}

func TestEveryTableIsBackedUpOrMayBeLost(t *testing.T) {
	s := withSample(t, sqlite(t))
	got(all(t.Context(), s.Queries, scanValue[string],
		`SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY name`)).
		is(t, slices.Sorted(slices.Values(slices.Concat(backedUp, mayBeLost))))
	for _, table := range backedUp {
		if count(t, s, table) == 0 {
			t.Errorf("the sample has nothing in %s, so its backup is untested", table)
		}
	}
}

func quietly(string, int64) {}

func backup(t *testing.T, s *Store, progress Progress) []byte {
	t.Helper()
	var file bytes.Buffer
	got(s.Backup(t.Context(), &file, progress)).ok(t)
	return file.Bytes()
}

func restore(t *testing.T, cfg *config.Config, file []byte) error {
	_, err := Restore(t.Context(), cfg, bytes.NewReader(file), quietly)
	return err
}

func unpack(t *testing.T, file []byte) string {
	return string(got(io.ReadAll(got(gzip.NewReader(bytes.NewReader(file))).ok(t))).ok(t))
}

func pack(t *testing.T, text string) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	got(io.WriteString(w, text)).ok(t)
	must(t, w.Close())
	return file.Bytes()
}

// contents is every durable row, in an order that does not depend on the database.
func contents(t *testing.T, s *Store) []string {
	return slices.Sorted(strings.Lines(unpack(t, backup(t, s, quietly))))
}

func backupAndRestore(t *testing.T, fresh databases) { move(t, fresh, fresh) }

func move(t *testing.T, from, to databases) {
	source, ctx := withSample(t, from(t)), t.Context()
	big := make([]byte, 2<<20)
	got(rand.NewChaCha8([32]byte{}).Read(big)).ok(t)
	write(t, source, func(tx *Tx) error {
		for i := range restoreBatchValues {
			must(t, tx.SaveImage(ctx, profile.Hash(fmt.Sprint(i)), []byte{byte(i)}))
		}
		return errors.Join(tx.SaveImage(ctx, hash("0"), big), tx.AddToken(ctx, Token{Digest: digest("4"), Relay: []byte{}}, 1))
	})
	cfg := to(t)
	must(t, restore(t, cfg, backup(t, source, quietly)))
	s := open(t, cfg)
	checkSample(t, s)
	checkSecondFactors(t, s)
	got(s.SignedSkin(ctx, SkinSource{"https://example.com/s", true})).is(t, signedSkin)
	equal(t, bytes.Equal(got(s.Image(ctx, hash("0"))).ok(t), big), true)
	got(all(ctx, s.Queries, scanValue[string], `SELECT digest FROM tokens WHERE relay IS NULL`)).is(t, []string{string(digest("1"))})
	equal(t, slices.Equal(contents(t, s), contents(t, source)), true)
	write(t, s, func(tx *Tx) error { return tx.Audit(ctx, ActionUnban, id(12), "") })
}

func backupDuringWrites(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	before := contents(t, s)
	file := backup(t, s, func(_ string, rows int64) {
		p := &profile.Profile{Ref: profile.Ref{ID: id(100 + byte(rows)), Name: profile.Name(fmt.Sprint("New", rows))}}
		write(t, s, func(tx *Tx) error { return errors.Join(tx.CreateProfile(ctx, p), tx.RevokeToken(ctx, digest("1"))) })
	})
	got(s.ProfileByName(ctx, "new1")).ok(t)
	equal(t, slices.Sorted(strings.Lines(unpack(t, file))), before)
}

func TestRestoreRefusesBadFiles(t *testing.T) {
	file := backup(t, withSample(t, sqlite(t)), quietly)
	text, cfg := unpack(t, file), sqlite(t)
	for size := range len(file) {
		refused(t, restore(t, cfg, file[:size]), "backup")
	}
	// Flips in gzip's header, and in the padding before its trailer, change no data.
	for i := 10; i < len(file)-16; i++ {
		flipped := bytes.Clone(file)
		flipped[i] ^= 1 << (i % 8)
		if r, err := gzip.NewReader(bytes.NewReader(flipped)); err == nil {
			if plain, err := io.ReadAll(r); err == nil && string(plain) == text {
				continue
			}
		}
		if restore(t, cfg, flipped) == nil {
			t.Fatalf("a flip in byte %d went unnoticed", i)
		}
	}
	lines := slices.Collect(strings.Lines(text))
	refused(t, restore(t, cfg, []byte("SQLite format 3\x00")), "not a yggate backup")
	refused(t, restore(t, cfg, pack(t, "{}\n")), "not a yggate backup")
	refused(t, restore(t, cfg, pack(t, strings.Replace(text, `"schema":`, `"schema":99`, 1))), "newer release")
	refused(t, restore(t, cfg, pack(t, strings.Replace(text, `"audit"`, `"other"`, 1))), "unknown table")
	refused(t, restore(t, cfg, pack(t, strings.Replace(text, lines[2], "", 1))), "rows are missing")
	refused(t, restore(t, cfg, slices.Concat(file, file)), "after the ending")
	equal(t, len(got(os.ReadDir(cfg.DataDir)).ok(t)), 0)
	equal(t, IsBackup(bytes.NewReader(file)), true)
	equal(t, IsBackup(strings.NewReader(text)), false)
}

func restoreRefusals(t *testing.T, fresh databases) {
	file, cfg, ctx := backup(t, withSample(t, sqlite(t)), quietly), fresh(t), t.Context()
	s := open(t, cfg)
	unchanged := func(file []byte, message string) {
		t.Helper()
		before := contents(t, s)
		refused(t, restore(t, cfg, file), message)
		equal(t, contents(t, s), before)
	}
	write(t, s, func(tx *Tx) error { return tx.SaveSetting(ctx, GatewayID, []byte("left by a command")) })
	unchanged(file[:len(file)-1], "damaged")
	unchanged(pack(t, strings.Replace(unpack(t, file), `"bob","bob"`, `"bob","ann@example.com"`, 1)), "constraint")
	write(t, s, func(tx *Tx) error { return tx.SaveSetting(ctx, Served, []byte{1}) })
	unchanged(file, "is not new")
	execute(t, s, `DELETE FROM settings WHERE name = $1`, Served)
	write(t, s, func(tx *Tx) error { return tx.SaveAccount(ctx, Account{ID: id(99), Login: "eve"}) })
	unchanged(file, "is not new")
	write(t, s, func(tx *Tx) error { return tx.DeleteAccount(ctx, id(99)) })
	must(t, restore(t, cfg, file))
	checkSample(t, s)
}
