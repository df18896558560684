package store

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/account/password"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
)

// The sample sets every field. The fixtures in testdata hold it too, so its values must not change.

const (
	samplePassword secret.Password = "correct horse 电池"
	sampleHash     password.Hash   = "$argon2id$v=19$m=19456,t=2,p=1$W8P7HuGZpH0iSOLqo6eT6w$C1tNaCeigT3TKb9pPGYeBDQCUpVl1R6Kn0f9+DsN4kU"
)

var (
	firstPage = Page{Limit: 100}
	samplePNG = []byte("\x89PNG\r\n\x1a\n\x00\xff'\\")

	ann = Account{ID: id(1), Login: "Ann@example.com", PasswordHash: sampleHash, Admin: true, Language: "zh_CN", CreatedAt: at(1)}
	bob = Account{ID: id(2), Login: "bob", Locked: true, CreatedAt: at(2)}

	linked = profile.Identity{
		IdentityKey: profile.IdentityKey{Backend: "site", ID: id(21)}, Name: "小明", HoldsName: true, Home: id(22), LinkedBy: profile.ByUnknown,
		Appearance: profile.Appearance{
			Textures: profile.Textures[profile.URL]{
				Images: [3]profile.URL{"https://example.com/s", "https://example.com/c", "https://example.com/e"}, Slim: true,
			},
			Original: profile.Signed{Value: "dmFsdWU=", Signature: "c2lnbmF0dXJl"},
		},
		Mirrors: profile.Textures[profile.Hash]{Images: [3]profile.Hash{hash("d"), hash("e"), hash("f")}}, ReportedAt: at(3),
	}
	samsBan = profile.Ban{On: profile.Ref{ID: id(12), Name: "Sam_1"}, Since: at(13), Until: at(14), Reason: `破坏 "it's" \ 100%`}
	native  = profile.Identity{
		IdentityKey: profile.IdentityKey{Backend: "mojang", ID: id(12)}, Name: "Sam_1", HoldsName: true, Home: id(12), Ban: samsBan,
	}

	launcherToken = Token{
		Digest: digest("1"), Kind: LauncherToken, Owner: AccountOwner(id(1)), Account: id(1), Profile: id(11),
		Identity: profile.IdentityKey{Backend: profile.Local}, ClientToken: "nul\x00 客户端 \xff", IssuedAt: at(4),
	}
	relayedToken = Token{
		Digest: digest("2"), Kind: LauncherToken, Owner: "ming#site", Profile: id(11), Identity: linked.IdentityKey,
		Relay: []byte{0, 1, 255}, Stale: true, IssuedAt: at(5),
	}

	invite = StoredSecret{
		ID: SecretIDOf(digest("3")), Kind: InviteSecret, Label: "给 Ann's friend", Account: id(1),
		CreatedAt: at(6), ExpiresAt: time.Date(2200, 1, 1, 0, 0, 0, 0, time.UTC),
	}
	chatKey   = ChatKey{PKCS8: []byte{0x30, 0, 0xff}, IssuedAt: at(7)}
	admission = Attempt{Backend: "site", ID: id(21), Name: "小明", Profile: id(11), At: at(8)}
	refusal   = Attempt{Backend: "site", ID: id(23), Name: "ALEX", Reason: profile.ReasonNameTaken, At: at(9)}
)

// signedSkin is newer than the fixtures.
var signedSkin = SignedSkin{hash("d"), true, "job", 2, at(15), true, "cause", profile.Signed{Value: "dg==", Signature: "cw=="}}

func id(n byte) profile.ID              { return profile.ID{0: 0xab, 15: n} }
func hash(digit string) profile.Hash    { return profile.Hash(strings.Repeat(digit, 64)) }
func digest(digit string) secret.Digest { return secret.Digest(strings.Repeat(digit, 64)) }
func at(hour int) time.Time             { return time.Date(2025, 1, 1, hour, 0, 0, 123456000, time.UTC) }

func alex() *profile.Profile {
	return &profile.Profile{
		Ref: profile.Ref{ID: id(11), Name: "Alex"}, Account: ann.ID, CapeHidden: true, CreatedAt: at(10), RenamedAt: at(11),
		Uploads:    profile.Textures[profile.Hash]{Images: [3]profile.Hash{hash("a"), hash("b"), hash("c")}, Slim: true},
		Identities: []profile.Identity{linked}, AccountUploads: [3]bool{true, true, true},
	}
}

func sam() *profile.Profile {
	return &profile.Profile{
		Ref: profile.Ref{ID: id(12), Name: "Sam_1"}, ProfanityFilter: true, CreatedAt: at(12),
		Ban: samsBan, Identities: []profile.Identity{native},
	}
}

// withSample opens a database and puts the sample in it.
func withSample(t *testing.T, cfg *config.Config) *Store {
	t.Helper()
	s, ctx := open(t, cfg), t.Context()
	write(t, s, func(tx *Tx) error {
		for _, digit := range strings.Split("abcdef", "") {
			must(t, tx.SaveImage(ctx, hash(digit), samplePNG))
		}
		return errors.Join(
			tx.SaveSetting(ctx, GatewayID, []byte("sample")), tx.SaveSetting(ctx, Served, []byte{}),
			tx.SaveAccount(ctx, ann), tx.SaveAccount(ctx, bob), tx.CreateProfile(ctx, alex()), tx.CreateProfile(ctx, sam()),
			tx.SaveBan(ctx, samsBan), tx.Cover(ctx, id(12), native),
			tx.Allow(ctx, linked.IdentityKey, "Ming"), tx.AddToken(ctx, launcherToken, 10), tx.AddToken(ctx, relayedToken, 10),
			errorOf(tx.AddRequest(ctx, native.IdentityKey, "Sam")), tx.SaveRegistrant(ctx, native.IdentityKey, "Sam", bob.ID),
			tx.AddBanMembers(ctx, id(12), Person{Accounts: []PersonAccount{{ID: bob.ID}}}),
			tx.SaveFormerMembers(ctx, &profile.Profile{Ref: profile.Ref{ID: id(13)}, Account: bob.ID, Identities: []profile.Identity{linked}}),
			tx.AddSecret(ctx, digest("3"), invite), tx.RenewChatKey(ctx, id(11), chatKey, time.Time{}),
			tx.SetQuarantined(ctx, "shady", true), tx.SaveAttempt(ctx, admission), tx.SaveAttempt(ctx, refusal),
			tx.Audit(caller.As(ctx, "cli"), ActionBan, id(12), "破坏"), tx.Audit(ctx, ActionIssueSecret, profile.ID{}, ""),
			errorOf(tx.AttachSSO(ctx, SSOIdentity{OutsideKey: OutsideKey{"https://id.example", "7"}, Account: bob.ID, Label: "小明"})),
			tx.SaveSecondFactor(ctx, bobsFactor), tx.SetRecoveryCodes(ctx, bob.ID, []secret.Digest{digest("4")}),
			tx.exec(ctx, `INSERT INTO earlier_tokens (digest, current_digest, issued_at) VALUES ($1, $2, $3)`,
				digest("5"), launcherToken.Digest, timeColumn(launcherToken.IssuedAt)),
			tx.SetAddress(ctx, bob.ID, "Bob@example.com"),
			tx.SaveSkinSource(ctx, "https://example.com/s", signedSkin.Pixels), tx.SaveSignedSkin(ctx, signedSkin),
		)
	})
	outage := Refusal{Attempt: Attempt{Name: "Newcomer", Reason: ReasonUnavailable, At: at(9)}, Cause: "backend site: status 502"}
	must(t, s.SaveUncheckedLogins(ctx, []Refusal{outage}))
	must(t, s.SaveMetadata(ctx, "site", []byte(`{"meta":{}}`)))
	return s
}

func checkSample(t *testing.T, s *Store) {
	ctx := t.Context()
	got(s.Setting(ctx, GatewayID)).is(t, []byte("sample"))
	equal(t, len(got(s.Setting(ctx, Served)).ok(t)), 0)
	got(s.Account(ctx, ann.ID)).is(t, ann)
	got(s.AccountByLogin(ctx, "BOB")).is(t, bob)
	for _, digit := range strings.Split("abcdef", "") {
		got(s.Image(ctx, hash(digit))).is(t, samplePNG)
	}
	got(s.Profile(ctx, id(11))).is(t, alex())
	got(s.ProfileByName(ctx, "alex")).is(t, alex())
	got(s.ProfileByName(ctx, "小明")).is(t, alex())
	got(s.ProfileByName(ctx, "sam_1")).is(t, sam())
	got(s.ProfileByIdentity(ctx, native.IdentityKey)).is(t, sam())
	got(s.Owner(ctx, linked.IdentityKey)).is(t, id(11))
	got(s.NameUse(ctx, "小明")).is(t, NameUse{Holder: id(11), Identities: []Membership{{linked.IdentityKey, id(11)}}})
	got(s.Token(ctx, digest("1"))).is(t, launcherToken)
	got(s.Token(ctx, digest("2"))).is(t, relayedToken)
	got(s.StoredSecret(ctx, InviteSecret, digest("3"))).is(t, invite)
	got(s.ChatKey(ctx, id(11))).is(t, chatKey)
	got(s.Metadata(ctx, "site")).is(t, []byte(`{"meta":{}}`))
	got(s.Metadata(ctx, "shady")).missing(t)
	got(s.Quarantined(ctx, "shady")).is(t, true)
	got(s.Quarantined(ctx, "site")).is(t, false)
	got(s.LastLogin(ctx, id(11))).is(t, admission)
	got(s.LastRefusal(ctx, profile.ID{}, "alex")).is(t, refusal)

	// The Store sets these times itself.
	allowance := got(s.AllowlistEntry(ctx, linked.IdentityKey)).ok(t)
	equal(t, allowance, AllowlistEntry{"site", id(21), "Ming", allowance.AddedAt})
	log := got(s.AuditLog(ctx, profile.ID{}, firstPage)).ok(t)
	if len(log) != 2 || log[0].At.IsZero() || allowance.AddedAt.IsZero() {
		t.Fatalf("got the log %v and the allowance %v", log, allowance)
	}
	equal(t, log, []AuditEntry{
		{2, log[0].At, "gateway", ActionIssueSecret, profile.ID{}, "", log[0].Message},
		{1, log[1].At, "cli", ActionBan, id(12), "破坏", log[1].Message},
	})
}

func errorOf[T any](_ T, err error) error { return err }

var bobsFactor = SecondFactor{
	Account: bob.ID, Secret: "JBSWY3DPEHPK3PXP", LastStep: 7, Failures: 2, RetryAt: bob.CreatedAt, AddedAt: bob.CreatedAt,
}

// checkSecondFactors checks the part of the sample that the fixtures of earlier releases lack.
func checkSecondFactors(t *testing.T, s *Store) {
	ctx := t.Context()
	got(s.SecondFactor(ctx, bob.ID)).is(t, bobsFactor)
	got(s.RecoveryCodes(ctx, bob.ID)).is(t, []secret.Digest{digest("4")})
	got(s.EarlierToken(ctx, digest("5"))).is(t, EarlierToken{launcherToken.Digest, launcherToken.IssuedAt})
}
