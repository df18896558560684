package store

import (
	"errors"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

func roundTrip(t *testing.T, fresh databases) { checkSample(t, withSample(t, fresh(t))) }

func listings(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	second := Page{Limit: 1, Offset: 1}
	got(s.FindAccounts(ctx, "", firstPage)).is(t, []Account{ann, bob})
	got(s.FindAccounts(ctx, "", second)).is(t, []Account{bob})
	got(s.FindProfiles(ctx, ProfileFilter{}, firstPage)).is(t, []*profile.Profile{alex(), sam()})
	got(s.FindProfiles(ctx, ProfileFilter{}, second)).is(t, []*profile.Profile{sam()})
	got(s.FindProfiles(ctx, ProfileFilter{Text: "明"}, firstPage)).is(t, []*profile.Profile{alex()})
	got(s.FindProfiles(ctx, ProfileFilter{Text: "_"}, firstPage)).is(t, []*profile.Profile{sam()})
	got(s.FindProfiles(ctx, ProfileFilter{Text: "%"}, firstPage)).is(t, nil)
	got(s.FindProfiles(ctx, ProfileFilter{Text: `\`}, firstPage)).is(t, nil)
	got(s.ProfilesOf(ctx, ann.ID)).is(t, []*profile.Profile{alex()})
	got(s.BackendsInUse(ctx)).is(t, []profile.Backend{"mojang", "site"})
	got(s.SomePlayer(ctx, "site", id(0))).is(t, profile.Ref{ID: id(21), Name: "小明"})
	got(s.SomePlayer(ctx, "site", id(255))).is(t, profile.Ref{ID: id(21), Name: "小明"})
	allowed := []AllowlistEntry{got(s.AllowlistEntry(ctx, linked.IdentityKey)).ok(t)}
	got(s.AllowlistEntries(ctx, firstPage)).is(t, allowed)
	got(s.AllowlistEntriesNamed(ctx, "site", "mING")).is(t, allowed)
	got(s.AllowlistEntriesNamed(ctx, "mojang", "Ming")).is(t, []AllowlistEntry{})
	got(s.StoredSecrets(ctx, InviteSecret, firstPage)).is(t, []StoredSecret{invite})
	got(s.Admissions(ctx, firstPage)).is(t, []Attempt{admission})
	got(s.Refusals(ctx, firstPage)).is(t, []Attempt{refusal})
	got(s.AdmittedSince(ctx, at(7), 10)).is(t, []profile.Name{"Alex"})
	got(s.AdmittedSince(ctx, at(8), 10)).is(t, []profile.Name{})
	equal(t, len(got(s.AuditLog(ctx, id(12), firstPage)).ok(t)), 1)
}

func bansInForce(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	got(s.Bans(ctx, at(13), firstPage)).is(t, []profile.Ban{samsBan})
	forGood := profile.Ban{On: alex().Ref, Since: at(12)}
	write(t, s, func(tx *Tx) error { return errors.Join(tx.SaveBan(ctx, forGood), tx.Cover(ctx, id(11), native)) })
	got(s.Bans(ctx, at(13), firstPage)).is(t, []profile.Ban{samsBan, forGood})
	got(s.Bans(ctx, at(13), Page{Limit: 1, Offset: 1})).is(t, []profile.Ban{forGood})
	got(s.Bans(ctx, at(14), firstPage)).is(t, []profile.Ban{forGood})
	equal(t, got(s.Profile(ctx, id(12))).ok(t).Identities[0].Ban, forGood) // the longer of its two

	write(t, s, func(tx *Tx) error { return errors.Join(tx.DeleteProfile(ctx, id(11)), tx.DeleteProfile(ctx, id(12))) })
	got(s.BansOfDeleted(ctx, at(14))).is(t, []profile.Ban{forGood})
	got(s.BanCovering(ctx, native.IdentityKey)).is(t, forGood)
	got(s.BackendsKnowing(ctx, native.ID, []profile.Backend{"site", "mojang"})).is(t, []profile.Backend{"mojang"})
	write(t, s, func(tx *Tx) error { return tx.DeleteBan(ctx, id(11)) })
	got(s.BanCovering(ctx, native.IdentityKey)).is(t, samsBan)
	got(s.BanOn(ctx, id(11))).is(t, profile.Ban{})
}

func missingRows(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	for _, nobody := range []profile.ID{{}, id(99)} {
		who := profile.IdentityKey{Backend: "site", ID: nobody}
		got(s.Account(ctx, nobody)).missing(t)
		got(s.Profile(ctx, nobody)).missing(t)
		got(s.ProfileByIdentity(ctx, who)).missing(t)
		got(s.Owner(ctx, who)).missing(t)
		got(s.AllowlistEntry(ctx, who)).missing(t)
		got(s.ChatKey(ctx, nobody)).missing(t)
		got(s.LastLogin(ctx, nobody)).missing(t)
	}
	// PostgreSQL's text can hold neither NUL nor broken UTF-8, but anyone can ask for them.
	for _, text := range []string{"nobody", "", "alex\x00", "alex\xff"} {
		got(s.AccountByLogin(ctx, profile.Login(text))).missing(t)
		got(s.ProfileByName(ctx, profile.NameKey(text))).missing(t)
		got(s.NameUse(ctx, profile.NameKey(text))).missing(t)
		got(s.LastRefusal(ctx, id(99), profile.NameKey(text))).missing(t)
		got(s.Image(ctx, profile.Hash(text))).missing(t)
		got(s.SomePlayer(ctx, profile.Backend(text), id(1))).missing(t)
		got(s.AllowlistEntriesNamed(ctx, "site", profile.Name(text))).is(t, []AllowlistEntry{})
		got(s.FindProfiles(ctx, ProfileFilter{Text: "z" + text}, firstPage)).is(t, nil)
		got(text, s.Write(ctx, func(tx *Tx) error { return tx.DeleteSecret(ctx, InviteSecret, SecretID(text)) })).missing(t)
	}
}

func uniqueness(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	create := func(n byte, name profile.Name, identities ...profile.Identity) func(*Tx) error {
		return func(tx *Tx) error {
			return tx.CreateProfile(ctx, &profile.Profile{Ref: profile.Ref{ID: id(n), Name: name}, Identities: identities})
		}
	}
	for what, change := range map[string]func(*Tx) error{
		"a taken UUID":         create(11, "New"),
		"a taken name":         create(99, "aLEX"),
		"an identity's name":   create(99, "小明"),
		"a taken identity":     create(99, "New", profile.Identity{IdentityKey: linked.IdentityKey, Name: "New"}),
		"a taken login":        func(tx *Tx) error { return tx.SaveAccount(ctx, Account{ID: id(99), Login: "BOB"}) },
		"a second token":       func(tx *Tx) error { return tx.AddToken(ctx, launcherToken, 10) },
		"a second pass":        func(tx *Tx) error { return tx.AddSecret(ctx, digest("3"), invite) },
		"an ownerless profile": func(tx *Tx) error { return tx.DeleteAccount(ctx, ann.ID) },
	} {
		t.Run(what, func(t *testing.T) { refused(t, s.Write(ctx, change), "constraint") })
	}
	got(s.Profile(ctx, id(99))).missing(t)
	checkSample(t, s)
}

func rollback(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	s.Subscribe(func(c Change) { t.Errorf("%v was published", c) })
	regret := errors.New("regret")
	equal(t, s.Write(ctx, func(tx *Tx) error {
		must(t, tx.DeleteProfile(ctx, id(11)))
		got(tx.Profile(ctx, id(11))).missing(t)
		got(s.Profile(ctx, id(11))).is(t, alex())
		return regret
	}), regret)
	checkSample(t, s)
}

func profileWrites(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	p, other := alex(), sam()
	update := func(p *profile.Profile) {
		t.Helper()
		write(t, s, func(tx *Tx) error { return tx.UpdateProfile(ctx, p) })
		got(s.Profile(ctx, p.ID)).is(t, p)
	}
	p.Name, p.CapeHidden, p.ProfanityFilter = "Alexa", false, true
	p.Uploads, p.RenamedAt, p.Identities[0].ReportedAt = profile.Textures[profile.Hash]{}, at(20), at(21)
	update(p)
	got(s.ProfileByName(ctx, "alex")).missing(t)
	got(s.ProfileByName(ctx, "alexa")).is(t, p)
	equal(t, got(s.Token(ctx, digest("1"))).ok(t).Stale, true)

	p.Account = bob.ID
	update(p)
	got(s.Token(ctx, digest("1"))).missing(t)
	got(s.Token(ctx, digest("2"))).is(t, relayedToken)

	p.Identities = nil
	update(p)
	got(s.Token(ctx, digest("2"))).missing(t)
	got(s.NameUse(ctx, "小明")).missing(t)

	moved := linked
	moved.Home = p.ID
	other.Attach(moved)
	update(other)
	write(t, s, func(tx *Tx) error {
		return errors.Join(tx.AddToken(ctx, launcherToken, 10), tx.DeleteProfile(ctx, p.ID))
	})
	other.Identity(moved.IdentityKey).Home = profile.ID{}
	got(s.Profile(ctx, other.ID)).is(t, other)
	got(s.Profile(ctx, p.ID)).missing(t)
	got(s.NameUse(ctx, "alexa")).missing(t)
	got(s.Token(ctx, digest("1"))).missing(t)
	got(s.ChatKey(ctx, p.ID)).missing(t)
	got(s.LastLogin(ctx, p.ID)).missing(t)

	write(t, s, func(tx *Tx) error { return tx.DeleteAccount(ctx, ann.ID) })
	got(s.FindAccounts(ctx, "", firstPage)).is(t, []Account{bob})
	got(s.StoredSecret(ctx, InviteSecret, digest("3"))).missing(t)
}

func tokenWrites(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	add := func(digit string, kind TokenKind, hour, limit int) Token {
		token := launcherToken
		token.Digest, token.Kind, token.IssuedAt = digest(digit), kind, at(hour)
		write(t, s, func(tx *Tx) error { return tx.AddToken(ctx, token, limit) })
		return token
	}
	otherKind, kept, newest := add("4", "other", 1, 1), add("5", LauncherToken, 20, 2), add("6", LauncherToken, 21, 2)
	got(s.Token(ctx, digest("1"))).missing(t)
	for _, token := range []Token{otherKind, kept, newest} {
		got(s.Token(ctx, token.Digest)).is(t, token)
	}
	kept.Stale, kept.Relay = true, []byte{9}
	write(t, s, func(tx *Tx) error {
		return errors.Join(tx.MarkTokenStale(ctx, kept.Digest), tx.SetTokenRelay(ctx, kept.Digest, kept.Relay),
			tx.RevokeTokensOf(ctx, kept.Owner, kept.Digest))
	})
	got(s.Token(ctx, kept.Digest)).is(t, kept)
	got(s.Token(ctx, newest.Digest)).missing(t)
	got(s.Token(ctx, otherKind.Digest)).missing(t)
	write(t, s, func(tx *Tx) error { return tx.RevokeToken(ctx, kept.Digest) })
	got(s.Token(ctx, kept.Digest)).missing(t)
	got(s.Token(ctx, digest("2"))).is(t, relayedToken)
}

func otherWrites(t *testing.T, fresh databases) {
	s, ctx := withSample(t, fresh(t)), t.Context()
	account := Account{ID: bob.ID, Login: "Robert", PasswordHash: "new", Admin: true, Language: "en_US", CreatedAt: bob.CreatedAt}
	again, newKey := admission, ChatKey{PKCS8: []byte{1}, IssuedAt: at(20)}
	again.At, again.Name = at(20), "Ming"
	write(t, s, func(tx *Tx) error {
		return errors.Join(tx.SaveAccount(ctx, account), tx.SaveAttempt(ctx, again), tx.SaveSetting(ctx, GatewayID, []byte("new")),
			tx.Allow(ctx, linked.IdentityKey, "Renamed"), tx.SetQuarantined(ctx, "shady", false), tx.SetQuarantined(ctx, "site", true),
			tx.RenewChatKey(ctx, id(11), newKey, at(6)), tx.SaveImage(ctx, hash("a"), []byte("same pixels")),
			tx.AddSecret(ctx, digest("4"), StoredSecret{Kind: InviteSecret, ExpiresAt: at(1)}))
	})
	must(t, s.SaveMetadata(ctx, "site", []byte("new")))
	got(s.AccountByLogin(ctx, "robert")).is(t, account)
	got(s.Admissions(ctx, firstPage)).is(t, []Attempt{again})
	got(s.Setting(ctx, GatewayID)).is(t, []byte("new"))
	equal(t, got(s.AllowlistEntry(ctx, linked.IdentityKey)).ok(t).Name, "Renamed")
	got(s.Quarantined(ctx, "shady")).is(t, false)
	got(s.Quarantined(ctx, "site")).is(t, true)
	got(s.Metadata(ctx, "site")).is(t, []byte("new"))
	got(s.ChatKey(ctx, id(11))).is(t, chatKey)
	got(s.Image(ctx, hash("a"))).is(t, samplePNG)
	got(s.StoredSecret(ctx, InviteSecret, digest("4"))).missing(t)
	got(s.StoredSecret(ctx, "other", digest("3"))).missing(t)

	write(t, s, func(tx *Tx) error {
		must(t, tx.Disallow(ctx, linked.IdentityKey))
		equal(t, errors.Is(tx.Disallow(ctx, linked.IdentityKey), fault.NotFound), true)
		return errors.Join(tx.RenewChatKey(ctx, id(11), newKey, at(7)), tx.DeleteSecret(ctx, InviteSecret, invite.ID))
	})
	got(s.ChatKey(ctx, id(11))).is(t, newKey)
	got(s.StoredSecrets(ctx, InviteSecret, firstPage)).is(t, []StoredSecret{})

	for _, content := range []ContentDigest{"old", "new"} {
		response := Response{id(11), content, at(1), []byte(content)}
		must(t, s.SaveResponses(ctx, []Response{{id(99), content, at(1), []byte("orphan")}, response}))
		got(s.Response(ctx, id(11), content)).is(t, response)
	}
	got(s.Response(ctx, id(11), "old")).missing(t)
	got(s.Response(ctx, id(99), "new")).missing(t)
}

func ttlStoreOperations(t *testing.T, fresh databases) {
	s, ctx := open(t, fresh(t)), t.Context()
	n := s.TTLStore()
	must(t, errors.Join(n.Set(ctx, "live", []byte("value"), time.Hour), n.Set(ctx, "dead", nil, -time.Hour)))
	got(n.Get(ctx, "dead")).missing(t)
	must(t, s.PruneTTLStore(ctx))
	got(all(ctx, s.Queries, scanValue[string], `SELECT name FROM notes`)).is(t, []string{"live"})
	got(n.Get(ctx, "live")).is(t, []byte("value"))
	got(n.Claim(ctx, "live", time.Hour)).is(t, false)
	must(t, n.Delete(ctx, "live"))
	got(n.Claim(ctx, "live", time.Hour)).is(t, true)
}
