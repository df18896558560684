package web_test

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func withMicrosoft(t *testing.T) (*testkit.Gateway, *testkit.Upstream, *testkit.Microsoft) {
	t.Parallel()
	mojang := testkit.StartUpstream(t, "mojang", testkit.Mojang)
	microsoft := testkit.StartMicrosoft(t, mojang)
	return testkit.StartGateway(t, testkit.With(mojang.Backend()), microsoft.Configure), mojang, microsoft
}

func keepsNoSecret(t *testing.T, g *testkit.Gateway, microsoft *testkit.Microsoft, pages ...page) {
	t.Helper()
	kept := map[string][]byte{"the log": []byte(g.Logs.String())}
	files, _ := filepath.Glob(filepath.Join(g.Config.Load().DataDir, "*"))
	testkit.Equal(t, "there are database files", len(files) > 0, true)
	for _, file := range files {
		content, err := os.ReadFile(file)
		testkit.Must(t, err)
		kept[file] = content
	}
	for _, p := range pages {
		kept[p.path] = []byte(p.Body)
	}
	for where, content := range kept {
		for _, token := range microsoft.Secrets() {
			if bytes.Contains(content, []byte(token)) {
				t.Errorf("%s holds one of Microsoft's secrets", where)
			}
		}
	}
}

func TestALinkedPlayerPlaysWhileMojangIsDown(t *testing.T) {
	g, mojang, microsoft := withMicrosoft(t)
	// No textures: their URLs would be on Mojang's own host.
	sam := mojang.Put(testkit.Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "Sam"}})
	joinsAs(t, g, mojang, "Sam", sam.Ref)
	b, _ := member(t, g, "ann")
	prompt := b.post("/link/microsoft", nil).isAt("/link/microsoft/")
	answer := testkit.MicrosoftAnswer{Account: testkit.XboxAccount{Player: sam.Ref, Bought: true}}
	microsoft.Enter(b.post(prompt.path, nil).says("xbox.pending").Body, answer)
	otherUser, _ := member(t, g, "bob")
	otherUser.get(prompt.path).says("auth.verification_expired")
	otherUser.post(prompt.path, nil).says("auth.verification_expired")
	choice := b.post(prompt.path, nil)
	linked := b.choose(choice, sam, true).says("done.linked")

	mojang.Override(testkit.Page(http.StatusServiceUnavailable))
	_, err := g.LogIn(mojang, "Sam")
	testkit.WantStatus(t, err, http.StatusServiceUnavailable)
	playsAs(t, g, "ann", sam.Ref)
	keepsNoSecret(t, g, microsoft, prompt, choice, linked)
}

func TestMicrosoftFailuresAreExplained(t *testing.T) {
	for key, answer := range map[i18n.Key]testkit.MicrosoftAnswer{
		"xbox.ended":         {Declined: true},
		"xbox.no_profile":    {XErr: 2148916233},
		"xbox.child_account": {XErr: 2148916238},
		"xbox.refused":       {XErr: 2148916235},
		"mojang.no_game":     {},
		"mojang.no_profile":  {Account: testkit.XboxAccount{Bought: true}},
	} {
		t.Run(string(key), func(t *testing.T) {
			g, _, microsoft := withMicrosoft(t)
			b, _ := member(t, g, "ann")
			prompt := b.post("/link/microsoft", nil)
			microsoft.Enter(prompt.Body, answer)
			keepsNoSecret(t, g, microsoft, b.post(prompt.path, nil).says(key).says("link.microsoft_start"))
		})
	}
}
