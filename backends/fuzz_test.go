package backends

import (
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
)

const (
	fuzzRoot     = "https://backend.invalid"
	fuzzPlayer   = `{"id":"069a79f444e94726a5befca90e38aaf5","name":"Steve"`
	fuzzTextures = `{"textures":{"SKIN":{"url":"https://a.skins.invalid/1","metadata":{"model":"slim"}},` +
		`"CAPE":{"url":"http://other.invalid/2"}}}`
)

// canned answers every request alike, in place of the network.
type canned struct {
	status         int
	location, body string
}

func (c canned) RoundTrip(*http.Request) (*http.Response, error) {
	return &http.Response{
		StatusCode: c.status, Header: http.Header{"Location": {c.location}}, Body: io.NopCloser(strings.NewReader(c.body)),
	}, nil
}

var fuzzMetrics = metrics.New()

func cannedUpstream(answer canned) *upstream {
	settings := config.DefaultBackend("fuzz", config.TypeAuthlibInjector)
	settings.URL, settings.VerifyTextures, settings.Timeout = fuzzRoot, false, time.Minute
	u := newUpstream(settings, Options{Config: config.NewLive(config.Default()), Log: slog.New(slog.DiscardHandler), Metrics: fuzzMetrics})
	u.client.transport = &http.Transport{TLSNextProto: map[string]func(string, *tls.Conn) http.RoundTripper{}}
	u.client.transport.RegisterProtocol("http", answer)
	u.client.transport.RegisterProtocol("https", answer)
	u.infoCache.current.Store(&backendInfo{metadata: metadata{Session: fuzzRoot, API: fuzzRoot, SkinDomains: []string{".skins.invalid"}}})
	return u
}

func wantOnSkinDomains(t *testing.T, textures profile.Textures[profile.URL]) {
	t.Helper()
	for _, address := range textures.Images {
		if address == "" {
			continue
		}
		parsed, err := url.Parse(string(address))
		if err != nil || parsed.User != nil || len(address) > maxTextureURL || !strings.HasPrefix(parsed.Scheme, "http") {
			t.Fatalf("kept %q", address)
		}
		if host := parsed.Hostname(); !strings.HasSuffix(host, ".skins.invalid") &&
			!strings.HasSuffix(host, ".minecraft.net") && !strings.HasSuffix(host, ".mojang.com") {
			t.Fatalf("kept %q, which is on no skin domain", address)
		}
	}
}

func FuzzPlayerReply(f *testing.F) {
	f.Add(200, fuzzPlayer+fmt.Sprintf(`,"properties":[{"name":"textures","value":%q,"signature":"AA=="}]}`,
		base64.StdEncoding.EncodeToString([]byte(fuzzTextures))))
	f.Add(200, "["+fuzzPlayer+"}]")
	f.Add(200, `{"error":"ForbiddenOperationException"}`)
	f.Add(404, "<html>")
	f.Add(500, fuzzPlayer+"}")
	id, _ := profile.ParseID("069a79f444e94726a5befca90e38aaf5")
	f.Fuzz(func(t *testing.T, status int, body string) {
		u := cannedUpstream(canned{status: status, body: body})
		joined, joinErr := u.HasJoined(t.Context(), Join{Name: "Steve", ServerID: "1f"})
		found, idErr := u.ByID(t.Context(), id)
		names, namesErr := u.lookUpNames(t.Context(), []profile.Name{"Steve"})
		for _, err := range []error{joinErr, idErr, namesErr} {
			if err == nil && status != http.StatusOK || errors.Is(err, fault.NotFound) && status >= 500 {
				t.Fatalf("status %d counted as an answer: %v", status, err)
			}
		}
		if idErr == nil && (found.ID != id || found.Name == "") {
			t.Fatalf("asked for %s and accepted %v", id, found.Ref)
		}
		if ref, err := names.named("Steve"); err == nil && (ref.ID.IsZero() || ref.Name.Key() != "steve") {
			t.Fatalf("accepted %v for Steve", ref)
		}
		wantOnSkinDomains(t, joined.Appearance.Textures)
		wantOnSkinDomains(t, found.Appearance.Textures)
	})
}

func FuzzMetadata(f *testing.F) {
	f.Add(200, "", `{"meta":{},"skinDomains":[".a.invalid","","b c"]}`)
	f.Add(200, "", `{"meta":[],"signaturePublickey":"-----BEGIN PUBLIC KEY-----\nAAAA"}`)
	f.Add(302, "http://backend.invalid/api", "")
	f.Fuzz(func(t *testing.T, status int, location, body string) {
		u := cannedUpstream(canned{status, location, body})
		found, err := u.dialect.fetchMetadata(t.Context(), u.client)
		if err != nil {
			return
		}
		if status != http.StatusOK || !strings.HasPrefix(found.Session, "https://") || len(found.SkinDomains) > maxSkinDomains {
			t.Fatalf("status %d gave %+v", status, found)
		}
		if (&backendInfo{metadata: *found}).allowsHost("") {
			t.Fatalf("%q allow an empty host", found.SkinDomains)
		}
	})
}

func FuzzTextures(f *testing.F) {
	f.Add(fuzzTextures)
	f.Add(`{"textures":[]}`)
	f.Add(`{"textures":{"SKIN":{"url":"https://a.skins.invalid@other.invalid/","metadata":[]}}}`)
	f.Fuzz(func(t *testing.T, payload string) {
		property := profile.Signed{Value: base64.StdEncoding.EncodeToString([]byte(payload)), Signature: "AAAAAAAA"}
		s := &backendInfo{metadata: metadata{SkinDomains: []string{".skins.invalid"}}}
		if _, err := s.check(property, true); !errors.Is(err, errBadSignature) {
			t.Fatalf("a false signature gave %v", err)
		}
		checked, _ := s.check(property, false)
		wantOnSkinDomains(t, checked.textures)
	})
}
