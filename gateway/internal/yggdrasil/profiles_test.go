package yggdrasil_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/yggclient"
	"github.com/yggate/yggate/internal/testkit"
)

func wantAllSigned(t *testing.T, g *testkit.Gateway, player yggclient.Player) {
	t.Helper()
	testkit.Equal(t, "properties", len(player.Properties), 2)
	for _, property := range player.Properties {
		if !g.Key.Verifies(profile.Signed{Value: property.Value, Signature: property.Signature}) {
			t.Errorf("%s is not signed with the published key", property.Name)
		}
	}
}

// texturesOf returns the JSON inside a profile's textures property.
func texturesOf(t *testing.T, g *testkit.Gateway, id profile.ID) string {
	t.Helper()
	player, err := g.Client.Profile(t.Context(), id)
	testkit.Must(t, err)
	wantAllSigned(t, g, player)
	value, err := base64.StdEncoding.DecodeString(player.Properties[0].Value)
	testkit.Must(t, err)
	return string(value)
}

func TestProfileIsSignedOnlyOnRequest(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	alex := g.AddAccount("alex", "Alex")[0]
	for _, target := range []string{alex.ID.String(), alex.ID.String() + "?unsigned=true", strings.ToUpper(alex.ID.Dashed())} {
		reply := g.Get(profilePath+target).Want(http.StatusOK, `{"name":"textures","value":"`,
			`{"name":"uploadableTextures","value":"skin,cape"}`)
		wantFields(t, reply, "id name properties")
		wantLacks(t, "an unsigned profile", reply.Body, `"signature"`)
		testkit.Equal(t, "player", testkit.Decode[profile.Ref](reply), alex)
	}
	testkit.Equal(t, "signatures", g.Metric("yggate_signatures_total"), 0)

	shape := regexp.MustCompile(`^{"timestamp":\d{13},"profileId":"` + alex.ID.String() + `","profileName":"Alex","textures":{}}$`)
	if value := texturesOf(t, g, alex.ID); !shape.MatchString(value) {
		t.Errorf("textures = %s", value)
	}
	g.Get(profilePath + profile.RandomID().String()).Want(http.StatusNoContent)
	g.Get(profilePath+"Alex").Want(http.StatusBadRequest, illegal)
}

func TestOneSignaturePerContent(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	session := g.AddPlayer("Alex")
	signaturesAfterUse := func() float64 {
		var clients sync.WaitGroup
		for range 4 {
			clients.Go(func() {
				_, lookupErr := g.Client.Profile(t.Context(), session.Selected.ID)
				_, loginErr := g.Play(session)
				if err := errors.Join(lookupErr, loginErr); err != nil {
					t.Error(err)
				}
			})
		}
		clients.Wait()
		return g.Metric("yggate_signatures_total")
	}
	testkit.Equal(t, "signatures, one for each property", signaturesAfterUse(), 2)
	for range 2 {
		g.Dress(session.Selected.ID, profile.Skin, 1)
		testkit.Equal(t, "signatures with a skin", signaturesAfterUse(), 3)
	}
}

func TestBulkNames(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	players := g.AddAccount("two", "Alex", "Steve")
	wantExactly(t, g.Post(namesPath, `["alex","Nobody","STEVE","Alex","","not a name"]`), http.StatusOK,
		fmt.Sprintf(`[{"id":%q,"name":"Alex"},{"id":%q,"name":"Steve"}]`, players[0].ID, players[1].ID))
	wantExactly(t, g.Post(namesPath, `[]`), http.StatusOK, `[]`)
	wantExactly(t, g.Post(namesPath, `[`+strings.Repeat(`"a",`, 99)+`"a"]`), http.StatusOK, `[]`)
	g.Post(namesPath, `[`+strings.Repeat(`"a",`, 100)+`"a"]`).Want(http.StatusBadRequest, illegal, "100")
}
