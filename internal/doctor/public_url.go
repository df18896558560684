package doctor

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/tls"
	"encoding/json"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/app/proxyprotocol"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/protocol/wire"
)

const (
	markerHeader = "X-Yggate-Doctor"
	// forwardedByHeader is how the temporary server reports the address of a reverse proxy.
	forwardedByHeader = "X-Yggate-Doctor-Proxy"
	maxMetadata       = 256 << 10
	requestTimeout    = 5 * time.Second
)

// checkPublicURL checks that a request to public_url arrives at the listen address. If yggate is not running, it starts
// a temporary server there, and recognises that server by a random header.
func checkPublicURL(ctx context.Context, cfg *config.Config, obtained *tls.Certificate) (found finding.List) {
	public := cfg.PublicURL.Parsed()
	if config.IsLoopback(public.Hostname()) {
		found.Warn("Before other players join, set public_url to an https:// address that they can reach.",
			"this address works only on this machine, so other players will not see uploaded skins")
	} else if public.Scheme == "http" {
		found.Warn("Use https://. Configure tls, or use a reverse proxy.", "passwords will be sent over the network without encryption")
	}

	marker := rand.Text()
	var temporary *proxyprotocol.Listener
	listener, listenErr := net.Listen("tcp", cfg.Listen)
	if listenErr == nil {
		temporary = proxyprotocol.Wrap(listener, config.NewLive(cfg), quiet, metrics.New())
		defer startTemporaryServer(withACME(temporary, cfg, obtained), cfg.TLS, marker).Close()
	}
	seen, err := requestRoot(ctx, cfg.PublicURL)
	switch {
	case listenErr != nil && !seen.isYggate && !answersAsYggate(ctx, cfg):
		found.Fault("Stop the program that uses the listen address, or change listen.", "%v", listenErr)
	case temporary != nil && temporary.SawUnexpectedHeader():
		found.Fault("Set proxy_protocol: true, and add the proxy's address to trusted_proxies.",
			"the proxy sends a PROXY protocol header, which yggate is not configured to accept")
	case finding.TLSFix(err) != "":
		found = append(found, tlsFailure(err, cfg.TLS.ACME.Enabled && obtained == nil)...)
	case err != nil:
		found.Warn("Check DNS, the firewall and the reverse proxy. "+
			"Some networks cannot reach their own public address, so also try from another network.",
			"this machine could not reach the address: %v", err)
	case seen.marker == marker:
		found.OK("requests arrive at the listen address (%s)", cfg.Listen)
		found = slices.Concat(found, checkForwarding(cfg, seen.forwardedBy), checkRoutes(ctx, cfg))
	case seen.isYggate && seen.location == string(cfg.PublicURL):
		found.OK("yggate is running at this address")
		found = append(found, checkRoutes(ctx, cfg)...)
	case seen.isYggate:
		found.Fault("If you changed public_url, restart that server.",
			"the yggate server at this address has a different public_url: %.200q", seen.location)
	case seen.status >= http.StatusBadGateway:
		found.Warn("Make the reverse proxy forward to "+cfg.Listen+". If yggate runs on another machine, check that it is started.",
			"a reverse proxy answers with status %d", seen.status)
	default:
		found.Fault("Correct public_url, or make the reverse proxy forward to "+cfg.Listen+" without a redirect.",
			"another program answers at this address, with status %d", seen.status)
	}
	return found
}

// startTemporaryServer starts the temporary server. It answers with status 503, which is also correct for any real client.
func startTemporaryServer(listener net.Listener, files config.TLS, marker string) *http.Server {
	server := &http.Server{ReadHeaderTimeout: requestTimeout, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set(markerHeader, marker)
		if r.Header.Get("X-Forwarded-For") != "" {
			w.Header().Set(forwardedByHeader, r.RemoteAddr)
		}
		w.WriteHeader(http.StatusServiceUnavailable)
	})}
	go func() {
		defer listener.Close()
		if files.CertFile != "" {
			_ = server.ServeTLS(listener, files.CertFile, files.KeyFile) // checkConfig reports bad files
		} else {
			_ = server.Serve(listener) // Serve returns when the server is closed.
		}
	}()
	return server
}

// answersAsYggate reports whether the program on the listen address is yggate. With TLS it assumes so, because the
// certificate is not valid for the local address.
func answersAsYggate(ctx context.Context, cfg *config.Config) bool {
	if cfg.TLS.CertFile != "" || cfg.TLS.ACME.Enabled {
		return true
	}
	seen, _ := requestRoot(ctx, LocalURL(cfg.Listen))
	return seen.isYggate
}

// LocalURL returns the URL at which this machine can reach one of its own listen addresses.
func LocalURL(listen string) config.URL {
	host, port, _ := net.SplitHostPort(listen)
	if addr, _ := netip.ParseAddr(host); addr.IsUnspecified() {
		host = ""
	}
	return config.URL("http://" + net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port))
}

// rootReply describes the reply to a request for the API's root.
type rootReply struct {
	status           int
	marker, location string
	forwardedBy      string
	isYggate         bool
}

func requestRoot(ctx context.Context, root config.URL) (rootReply, error) {
	var metadata struct {
		Meta struct{ ImplementationName string }
	}
	status, header, err := getJSON(ctx, root+"/", &metadata)
	return rootReply{
		status: status, marker: header.Get(markerHeader), location: header.Get(wire.APILocationHeader),
		forwardedBy: header.Get(forwardedByHeader), isYggate: strings.EqualFold(metadata.Meta.ImplementationName, "yggate"),
	}, err
}

// getJSON decodes the reply to a GET request. It follows no redirects, and leaves into unchanged if the reply is not
// JSON.
func getJSON[T any](ctx context.Context, address config.URL, into *T) (status int, header http.Header, err error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, string(address), nil)
	if err != nil {
		return 0, nil, err
	}
	client := httpclient.New(httpclient.Options{Direct: true, MaxReply: maxMetadata})
	request.Close = true
	response, err := client.Do(request)
	if err != nil {
		if ctx.Err() != nil {
			err = ctx.Err()
		}
		return 0, nil, err
	}
	defer response.Body.Close()
	var whole T
	if json.NewDecoder(response.Body).Decode(&whole) == nil {
		*into = whole
	}
	return response.StatusCode, response.Header, nil
}
