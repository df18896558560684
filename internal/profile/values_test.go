package profile_test

import (
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func TestIDs(t *testing.T) {
	const plain, dashed = "b50ad385829d3141a2167e7d7539ba7f", "b50ad385-829d-3141-a216-7e7d7539ba7f"
	notch := profile.OfflineID("Notch")
	testkit.Equal(t, "offline UUID", notch.String(), plain)
	testkit.Equal(t, "dashed", notch.Dashed(), dashed)
	for text, valid := range map[string]bool{
		plain: true, dashed: true, strings.ToUpper(plain): true,
		"": false, plain[1:]: false, "g" + plain[1:]: false, "{" + dashed + "}": false, "urn:uuid:" + dashed: false,
	} {
		id, err := profile.ParseID(text)
		testkit.Equal(t, "parses "+text, err == nil && id == notch, valid)
	}
}

func TestDerivedIDsAreDistinctAndRecognised(t *testing.T) {
	who := profile.IdentityKey{Backend: "a", ID: profile.OfflineID("Notch")}
	id := profile.DerivedID(who, 0)
	testkit.Equal(t, "version", id[6]>>4, 5)
	testkit.Equal(t, "recognised", id.IsDerived(), true)
	testkit.Equal(t, "same at another attempt", id == profile.DerivedID(who, 1), false)
	testkit.Equal(t, "same at another backend", id == profile.DerivedID(profile.IdentityKey{Backend: "b", ID: who.ID}, 0), false)
	id[15]++
	testkit.Equal(t, "recognised with a wrong checksum", id.IsDerived(), false)
}

func TestNames(t *testing.T) {
	type verdict struct{ standard, playable bool }
	for name, want := range map[profile.Name]verdict{
		"a": {true, true}, "Sixteen_chars_16": {true, true}, "史蒂夫": {false, true}, "a-b": {false, true},
		"": {}, "Seventeen_chars17": {}, "a b": {}, "§cRed": {}, "a\n": {}, "a\u200b": {}, "\xff": {}, profile.Name(strings.Repeat("😀", 9)): {},
	} {
		testkit.Equal(t, string(name), verdict{name.Standard(), name.Playable()}, want)
		testkit.Equal(t, "the alias of "+string(name)+" is standard", name.Alias(profile.IdentityKey{Backend: "a"}, 0).Standard(), true)
	}
	// Java equates the dotless i and the Kelvin sign with their ASCII letters.
	for _, name := range []profile.Name{"KIM", "kım", "\u212aim"} {
		testkit.Equal(t, "key of "+string(name), name.Key(), "kim")
	}
}

func TestLogins(t *testing.T) {
	longest := profile.Login(strings.Repeat("a", profile.MaxLoginLength))
	for login, valid := range map[profile.Login]bool{
		"a@example.com": true, "玩家": true, longest: true, longest + "a": false, "": false, "a b": false, "a#b": false, "a\x00": false,
	} {
		testkit.Equal(t, "accepts "+string(login), login.Check() == nil, valid)
	}
}

func TestBanEnds(t *testing.T) {
	now := time.Now()
	timed := profile.Ban{Since: now, Until: now.Add(time.Hour)}
	testkit.Equal(t, "no ban", profile.Ban{}.ActiveAt(now), false)
	testkit.Equal(t, "a ban for good", profile.Ban{Since: now}.ActiveAt(timed.Until), true)
	testkit.Equal(t, "a timed ban", timed.ActiveAt(now), true)
	testkit.Equal(t, "a timed ban at its end", timed.ActiveAt(timed.Until), false)
}
