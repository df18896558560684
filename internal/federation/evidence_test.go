package federation_test

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

func traefikIsDown(w http.ResponseWriter, r *http.Request) { http.NotFound(w, r) }

var unclearReplies = map[string]http.HandlerFunc{
	"plain 404": traefikIsDown, "empty 404": testkit.Respond(404, ""), "empty 200": testkit.Respond(200, ""), "page": testkit.Page(404),
	"a proxy's JSON": testkit.Respond(404, `{"message":"no Route matched"}`),
	"403":            testkit.Respond(403, `{"error":"ForbiddenOperationException"}`),
}

func TestAnUnclearReplyGivesNothingAway(t *testing.T) {
	for name, reply := range unclearReplies {
		t.Run(name, func(t *testing.T) {
			n := start(t, func(cfg *config.Config) {
				cfg.Backends[1].UUIDs, cfg.Backends[0].ReserveNames = config.UUIDsDerived, true
			})
			alex, unseen := n.a.Add("Alex"), n.a.Add("Unseen")
			n.MustLogIn(n.a, "Alex")
			n.b.Add("Alex")
			n.b.Add("Unseen")
			n.b.Put(testkit.Player{Ref: profile.Ref{ID: alex.ID, Name: "Relayed"}})
			n.c.Put(testkit.Player{Ref: profile.Ref{ID: unseen.ID, Name: "Copy"}})
			n.a.Override(reply)
			n.unavailable(n.b, "Alex")
			n.unavailable(n.b, "Unseen")
			n.a.Override(nil, testkit.RouteNames, testkit.RouteHasJoined)
			n.unavailable(n.b, "Relayed")
			n.unavailable(n.c, "Copy")
			n.a.Override(nil)
			testkit.Equal(t, "Alex", n.MustLogIn(n.a, "Alex").Ref, alex.Ref)
			testkit.Equal(t, "profiles", n.profiles(), 1)
		})
	}
}

func TestAKnownPlayerShowsThatAnOddReplyMeansNo(t *testing.T) {
	for name, reply := range unclearReplies {
		t.Run(name, func(t *testing.T) {
			n := start(t, func(cfg *config.Config) { cfg.Backends[0].ReserveNames = true })
			known := n.a.Add("Known")
			n.a.Override(func(w http.ResponseWriter, r *http.Request) {
				body, _ := io.ReadAll(r.Body)
				r.Body = io.NopCloser(bytes.NewReader(body))
				if strings.Contains(r.URL.Path, known.ID.String()) || bytes.Contains(bytes.ToLower(body), []byte("known")) {
					n.a.Answer(w, r)
				} else {
					reply(w, r)
				}
			}, testkit.RouteProfile, testkit.RouteNames)
			sam := n.b.Add("Sam")
			n.unavailable(n.b, "Sam")
			n.MustLogIn(n.a, "Known")
			n.Gateway = n.Restart() // so that the witness comes from the database
			testkit.Equal(t, "Sam", n.MustLogIn(n.b, "Sam").Ref, sam.Ref)
		})
	}
}

func TestABalancerWithADeadServerGivesNothingAway(t *testing.T) {
	for servers := int32(2); servers <= 3; servers++ {
		t.Run(fmt.Sprint(servers), func(t *testing.T) {
			n := start(t)
			n.MustLogIn(n.a, n.a.Add("Witness").Name)
			unseen := n.a.Add("Unseen")
			n.b.Put(testkit.Player{Ref: profile.Ref{ID: unseen.ID, Name: "Thief"}})
			var turn atomic.Int32
			n.a.Override(func(w http.ResponseWriter, r *http.Request) {
				if turn.Add(1)%servers == 1 {
					traefikIsDown(w, r)
				} else {
					n.a.Answer(w, r)
				}
			}, testkit.RouteProfile)
			testkit.Equal(t, "derived", n.MustLogIn(n.b, "Thief").ID.IsDerived(), true)
		})
	}
}

func TestABackendThatSaysNoClearlyIsHeldToThat(t *testing.T) {
	n := start(t)
	witness := n.MustLogIn(n.a, n.a.Add("Witness").Name)
	n.MustLogIn(n.b, n.b.Add("First").Name)
	n.a.Override(func(w http.ResponseWriter, r *http.Request) {
		if strings.Contains(r.URL.Path, witness.ID.String()) {
			n.a.Answer(w, r)
		} else {
			traefikIsDown(w, r)
		}
	}, testkit.RouteProfile)
	n.unavailable(n.b, n.b.Add("Second").Name)
}

func TestANameIsReleasedOnlyIfALookupByNameAgrees(t *testing.T) {
	n := start(t)
	n.a.Add("Alex")
	n.b.Add("Alex")
	n.MustLogIn(n.a, "Alex")
	n.a.Override(testkit.Respond(http.StatusNoContent, ""), testkit.RouteProfile)
	n.refused(n.b, "Alex", profile.ReasonNameTaken)
}

func TestNobodyKeepsABedrockUUID(t *testing.T) {
	n := start(t, func(cfg *config.Config) { cfg.Backends[1].UUIDs = config.UUIDsTrusted })
	id, err := profile.ParseID("00000000-0000-0000-0009-01f5c3a7b2d4")
	testkit.Must(t, err)
	for _, at := range []*testkit.Upstream{n.a, n.b} {
		name := at.Put(testkit.Player{Ref: profile.Ref{ID: id, Name: profile.Name("At_" + at.Name)}}).Name
		predicted := n.lookUp(name)
		testkit.Equal(t, "derived", predicted.ID.IsDerived(), true)
		testkit.Equal(t, "the login", n.MustLogIn(at, name).Ref, predicted)
	}
	n.Get("/sessionserver/session/minecraft/profile/" + id.String()).Want(http.StatusNoContent)
}
