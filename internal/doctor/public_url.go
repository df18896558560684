package doctor

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/tls"
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/protocol/wire"
)

const (
	proofHeader = "X-Yggate-Doctor"
	maxMetadata = 256 << 10
	reachWithin = 5 * time.Second
)

// checkPublicURL follows public_url to see that it ends here. If no server holds
// listen, it stands in for one meanwhile.
func checkPublicURL(ctx context.Context, cfg *config.Config, obtained *tls.Certificate) (found finding.List) {
	public := cfg.PublicURL.Parsed()
	if config.IsLoopback(public.Hostname()) {
		found.Warn("For real use, set it to an https:// address that players can reach.", "only this machine can use it, so other players will not see local skins")
	} else if public.Scheme == "http" {
		found.Warn("Use https://, with tls or a reverse proxy.", "passwords will cross the network in the clear")
	}

	proof := rand.Text()
	listener, listenErr := net.Listen("tcp", cfg.Listen)
	if listenErr == nil {
		defer standIn(withACME(listener, cfg, obtained), cfg.TLS, proof).Close()
	}
	seen, err := visit(ctx, cfg.PublicURL)
	switch {
	case listenErr != nil && !seen.isYggate && !answersAsYggate(ctx, cfg):
		found.Fault("Stop what is using that address, or change listen.", "%v", listenErr)
	case err != nil:
		found.Warn("Check DNS, the firewall and the reverse proxy. Some networks cannot reach their own address; then try from outside.", "it could not be reached from here: %v", err)
	case seen.proof == proof:
		found.OK("it leads to listen (%s)", cfg.Listen)
	case seen.isYggate && seen.location == string(cfg.PublicURL):
		found.OK("a running yggate answers there")
	case seen.isYggate:
		found.Fault("Restart that server if its config is out of date.", "the yggate there has the public_url %.200q", seen.location)
	case seen.status >= http.StatusBadGateway:
		found.Warn("Point the reverse proxy at "+cfg.Listen+", unless yggate runs elsewhere and is stopped.", "a proxy answers with status %d", seen.status)
	default:
		found.Fault("Correct public_url, or have the reverse proxy pass it to "+cfg.Listen+" without a redirect.", "something else answers there, with status %d", seen.status)
	}
	return found
}

// standIn answers 503, which is the truth for any real client that comes by.
func standIn(listener net.Listener, files config.TLS, proof string) *http.Server {
	server := &http.Server{ReadHeaderTimeout: reachWithin, Handler: http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set(proofHeader, proof)
		w.WriteHeader(http.StatusServiceUnavailable)
	})}
	go func() {
		defer listener.Close()
		if files.CertFile != "" {
			_ = server.ServeTLS(listener, files.CertFile, files.KeyFile) // checkConfig reports bad files
		} else {
			_ = server.Serve(listener) // until it is closed
		}
	}()
	return server
}

// answersAsYggate tells a running gateway from another program on listen. With TLS
// the certificate is not for that address, so it gets the benefit of the doubt.
func answersAsYggate(ctx context.Context, cfg *config.Config) bool {
	if cfg.TLS.CertFile != "" || cfg.TLS.ACME.Enabled {
		return true
	}
	seen, _ := visit(ctx, LocalURL(cfg.Listen))
	return seen.isYggate
}

// LocalURL returns how this machine reaches one of its own listen addresses.
func LocalURL(listen string) config.URL {
	host, port, _ := net.SplitHostPort(listen)
	if addr, _ := netip.ParseAddr(host); addr.IsUnspecified() {
		host = ""
	}
	return config.URL("http://" + net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port))
}

type sighting struct {
	status          int
	proof, location string
	isYggate        bool
}

func visit(ctx context.Context, root config.URL) (sighting, error) {
	var metadata struct {
		Meta struct{ ImplementationName string }
	}
	status, header, err := getJSON(ctx, root+"/", &metadata)
	return sighting{
		status: status, proof: header.Get(proofHeader), location: header.Get(wire.APILocationHeader),
		isYggate: strings.EqualFold(metadata.Meta.ImplementationName, "yggate"),
	}, err
}

// getJSON follows no redirect, and leaves into as it is if the reply is not JSON.
func getJSON[T any](ctx context.Context, address config.URL, into *T) (status int, header http.Header, err error) {
	ctx, cancel := context.WithTimeout(ctx, reachWithin)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, string(address), nil)
	if err != nil {
		return 0, nil, err
	}
	response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err != nil {
		return 0, nil, cmp.Or(ctx.Err(), err)
	}
	defer response.Body.Close()
	var whole T
	if json.NewDecoder(io.LimitReader(response.Body, maxMetadata)).Decode(&whole) == nil {
		*into = whole
	}
	return response.StatusCode, response.Header, nil
}
