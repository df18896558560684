package fetch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
)

var allowFirst = Policy{Allow: config.Networks{netip.MustParsePrefix("127.0.0.1/32")}}

type host struct {
	url            string
	skin           []byte
	opened, closed atomic.Int32
}

func startHost(t *testing.T, ip string) *host {
	t.Helper()
	listener, err := net.Listen("tcp", ip+":0")
	if err != nil {
		t.Skipf("add %s to the loopback interface: %v", ip, err)
	}
	var skin bytes.Buffer
	if err := png.Encode(&skin, image.NewGray(image.Rect(0, 0, 64, 64))); err != nil {
		t.Fatal(err)
	}
	h := &host{url: "http://" + listener.Addr().String(), skin: skin.Bytes()}

	mux := http.NewServeMux()
	mux.HandleFunc("/skin", func(w http.ResponseWriter, r *http.Request) {
		if r.Referer() != "" {
			t.Errorf("Referer = %s", r.Referer())
		}
		_, _ = w.Write(h.skin)
	})
	mux.HandleFunc("/hops/{n}", func(w http.ResponseWriter, r *http.Request) {
		next := "/skin"
		if n, _ := strconv.Atoi(r.PathValue("n")); n > 1 {
			next = fmt.Sprintf("/hops/%d", n-1)
		}
		http.Redirect(w, r, next, http.StatusFound)
	})
	mux.HandleFunc("/redirect", func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, r.FormValue("to"), http.StatusFound)
	})
	mux.HandleFunc("/page", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>")) })
	mux.HandleFunc("/headers", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Padding", strings.Repeat("x", 2*maxHeaderSize))
		_, _ = w.Write(h.skin)
	})
	mux.HandleFunc("/endless", func(w http.ResponseWriter, _ *http.Request) {
		for err := error(nil); err == nil; {
			_, err = w.Write(make([]byte, 1<<16))
		}
	})
	mux.HandleFunc("/stall", func(w http.ResponseWriter, r *http.Request) {
		_ = http.NewResponseController(w).Flush()
		<-r.Context().Done()
	})
	server := &httptest.Server{Listener: listener, Config: &http.Server{
		Handler: mux,
		ConnState: func(_ net.Conn, state http.ConnState) {
			switch state {
			case http.StateNew:
				h.opened.Add(1)
			case http.StateClosed:
				h.closed.Add(1)
			default:
			}
		},
	}}
	server.Start()
	t.Cleanup(func() {
		defer server.Close()
		for deadline := time.Now().Add(10 * time.Second); h.opened.Load() != h.closed.Load(); time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("a connection was left open")
			}
		}
	})
	return h
}

func wantFailure(ctx context.Context, t *testing.T, policy Policy, url string, code fault.Code, says string) {
	t.Helper()
	_, err := fetchImage(ctx, policy, profile.URL(url), profile.Skin)
	if !errors.Is(err, code) || !strings.Contains(err.Error(), says) || strings.Contains(err.Error(), "127.0.0.") {
		t.Errorf("%.80s: got %v, want %s saying %q and no address", url, err, code, says)
	}
}

func TestAllowedHostsAreFetched(t *testing.T) {
	h := startHost(t, "127.0.0.1")
	want, err := texture.Read(bytes.NewReader(h.skin), profile.Skin)
	if err != nil {
		t.Fatal(err)
	}
	for _, policy := range []Policy{allowFirst, {Backend: config.URL(h.url + "/api")}} {
		for _, path := range []string{"/skin", "/hops/3"} {
			got, err := fetchImage(t.Context(), policy, profile.URL(h.url+path), profile.Skin)
			if err != nil || got.Hash != want.Hash {
				t.Errorf("%v, %s: got %q, %v", policy, path, got.Hash, err)
			}
		}
	}
}

func TestRefusedHostsAreNeverContacted(t *testing.T) {
	backend, otherPort, otherAddress := startHost(t, "127.0.0.1"), startHost(t, "127.0.0.1"), startHost(t, "127.0.0.2")
	atBackend := Policy{Backend: config.URL(backend.url)}
	refused := func(policy Policy, url string) {
		t.Helper()
		wantFailure(t.Context(), t, policy, url+"/skin", fault.Invalid, "neither public nor listed in fetch_allow")
	}
	refused(Policy{}, otherPort.url)
	refused(Policy{}, strings.Replace(otherPort.url, "127.0.0.1", "[::ffff:127.0.0.1]", 1))
	refused(atBackend, otherPort.url)
	refused(atBackend, backend.url+"/redirect?to="+otherPort.url)
	refused(allowFirst, otherAddress.url)
	refused(allowFirst, backend.url+"/redirect?to="+otherAddress.url)
	if n := otherPort.opened.Load() + otherAddress.opened.Load(); n != 0 {
		t.Errorf("refused hosts saw %d connections", n)
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	h := startHost(t, "127.0.0.1")
	withPassword := strings.Replace(h.url, "//", "//user:secret@", 1) + "/skin"
	for _, test := range []struct {
		url  string
		code fault.Code
		says string
	}{
		{"", fault.Invalid, "not a web address"},
		{strings.Replace(h.url, "http", "ftp", 1), fault.Invalid, "not a web address"},
		{h.url + "/%zz", fault.Invalid, "fetch_allow"},
		{h.url + "/skin?" + strings.Repeat("x", maxURLLength), fault.Invalid, "2048 bytes"},
		{withPassword, fault.Invalid, "password"},
		{h.url + "/redirect?to=" + withPassword, fault.Invalid, "password"},
		{h.url + "/hops/4", fault.Invalid, "more than 3 times"},
		{h.url + "/missing", fault.Invalid, "status 404"},
		{h.url + "/headers", fault.Invalid, "malformed"},
		{h.url + "/page", fault.BadImage, "not a PNG"},
		{h.url + "/endless", fault.TooLarge, "1 MiB"},
	} {
		wantFailure(t.Context(), t, allowFirst, test.url, test.code, test.says)
	}
}

func TestStalledBodyTimesOut(t *testing.T) {
	h := startHost(t, "127.0.0.1")
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	wantFailure(ctx, t, allowFirst, h.url+"/stall", fault.Invalid, "timed out")
}

func TestUntrustedCertificate(t *testing.T) {
	server := httptest.NewTLSServer(http.NotFoundHandler())
	defer server.Close()
	wantFailure(t.Context(), t, Policy{Backend: config.URL(server.URL)}, server.URL, fault.Invalid, "certificate")
}

func fetchImage(ctx context.Context, policy Policy, url profile.URL, kind profile.Kind) (texture.Image, error) {
	file, err := File(ctx, policy, url)
	if err != nil {
		return texture.Image{}, err
	}
	return texture.Read(bytes.NewReader(file), kind)
}
