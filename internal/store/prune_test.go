package store

import (
	"errors"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

func pruneByAge(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	cfg.Accounts.TokenExpiresAfter = time.Hour
	s := withSample(t, cfg)
	must(t, s.SaveResponses(ctx, []Response{{id(11), "digest", at(1), []byte("body")}}))
	write(t, s, func(tx *Tx) error {
		return errors.Join(tx.AddSecret(ctx, digest("4"), StoredSecret{Kind: InviteSecret}),
			tx.AddSecret(ctx, digest("5"), StoredSecret{Kind: InviteSecret, ExpiresAt: at(1)}),
			tx.SaveImage(ctx, hash("0"), samplePNG))
	})
	execute(t, s, `UPDATE images SET used_at = $1`, timeColumn(at(5)))
	// falls checks that pruning shrinks a table at exactly the given time, and no earlier.
	falls := func(table string, moment time.Time, from, to int) {
		t.Helper()
		must(t, s.Prune(ctx, cfg, moment.Add(-time.Microsecond)))
		equal(t, count(t, s, table), from)
		must(t, s.Prune(ctx, cfg, moment))
		equal(t, count(t, s, table), to)
	}
	falls("passes", at(1), 3, 2)
	falls("tokens", at(5), 2, 1)
	falls("images", at(5).Add(keepUnusedImages), 7, 6)
	execute(t, s, `UPDATE changes SET made_at = $1`, timeColumn(at(23))) // pruning tokens logged some
	falls("changes", at(23).Add(keepChanges), max(1, count(t, s, "changes")), 0)
	falls("chat_keys", at(7).Add(keepChatKeys), 1, 0)
	falls("responses", at(1).Add(keepResponses), 1, 0)
	falls("passes", invite.ExpiresAt, 2, 1)

	// The remaining tables have no age limit, except for the audit log when audit_retention is set.
	for table, want := range map[string]int{
		"accounts": 2, "profiles": 2, "identities": 2, "images": 6, "allowlist": 1, "attempts": 2, "audit": 2,
	} {
		equal(t, count(t, s, table), want)
	}
	cfg.AuditRetention = time.Hour
	execute(t, s, `UPDATE audit SET made_at = $1 WHERE id = 1`, timeColumn(at(1)))
	falls("audit", at(2), 2, 1)

	// An image's grace period starts when the profile stops using it.
	p := alex()
	p.Uploads.Images[profile.Skin] = ""
	write(t, s, func(tx *Tx) error { return tx.UpdateProfile(ctx, p) })
	must(t, s.Prune(ctx, cfg, time.Now()))
	got(s.Image(ctx, hash("a"))).is(t, samplePNG)
	must(t, s.Prune(ctx, cfg, time.Now().Add(keepUnusedImages)))
	got(s.Image(ctx, hash("a"))).missing(t)
}

func pruneInBulk(t *testing.T, fresh databases) {
	cfg, ctx := fresh(t), t.Context()
	s := withSample(t, cfg)
	const numbers = `WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < $1) `
	execute(t, s, numbers+`INSERT INTO attempts SELECT 'site', 'x' || n, 'banned', '', '', NULL, $2 + CAST(n AS BIGINT) FROM numbers`,
		keepRefusals+5, timeColumn(at(20)))
	execute(t, s, numbers+`INSERT INTO unchecked_logins SELECT 'x' || n, 'unavailable', '', NULL, '', $2 + CAST(n AS BIGINT) FROM numbers`,
		keepRefusals+5, timeColumn(at(20)))
	execute(t, s, `INSERT INTO unchecked_logins VALUES ('real', 'unavailable', 'Real', $1, '', 1)`, idColumn(id(11)))
	execute(t, s, numbers+`INSERT INTO passes (digest, kind, label, account_id, created_at, expires_at)
		SELECT 'x' || n, 'invite', '', NULL, 1, 1 FROM numbers`, 2*pruneBatch+1)
	must(t, s.Prune(ctx, cfg, at(0)))
	equal(t, count(t, s, "passes"), 1)
	equal(t, count(t, s, "attempts"), keepRefusals+2)
	got(s.LastRefusal(ctx, profile.ID{}, "alex")).is(t, refusal) // A flood of other refusals does not push it out.
	equal(t, count(t, s, "attempts WHERE upstream_id IN ('x5', 'x6')"), 1)
	equal(t, count(t, s, "unchecked_logins WHERE name_key LIKE 'x%'"), keepRefusals)
	equal(t, len(got(s.FindRefusals(ctx, "real", firstPage)).ok(t)), 1)
	got(s.LastLogin(ctx, id(11))).is(t, admission)
}

func count(t *testing.T, s *Store, table string) int {
	t.Helper()
	return got(one(t.Context(), s.Queries, scanValue[int], `SELECT COUNT(*) FROM `+table)).ok(t)
}
