package doctor

import (
	"context"
	"crypto/x509"
	"errors"
	"net/netip"
	"strings"

	"github.com/yggate/yggate/internal/account/connect"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/protocol/wire"
)

// checkRoutes requests one path of each kind through public_url. Hosting panels add rules that take some requests away
// from the reverse proxy, such as those for /.well-known/, for static files, or with an error status.
func checkRoutes(ctx context.Context, cfg *config.Config) (found finding.List) {
	const fix = "Make the reverse proxy forward every path, and pass on error replies unchanged. " +
		"Remove its rules for /.well-known/ and for file extensions, and proxy_intercept_errors."
	type route struct {
		address config.URL
		purpose string
	}
	routes := []route{
		{cfg.PublicURL + "/minecraftservices/player/attributes", "the game"},
		{cfg.PublicURL + "/authserver/validate", "launchers"},
		{cfg.PublicURL + "/textures/" + config.URL(strings.Repeat("0", 64)), "skins"},
	}
	if cfg.Portal.Enabled {
		routes = append(routes, route{cfg.PublicURL + "/web/static/portal.css", "the portal"},
			route{connect.DiscoveryURL(cfg), "Yggdrasil Connect"})
	}
	for _, r := range routes {
		// Every reply of yggate or of the temporary server has one of these headers, whatever its status is.
		status, header, err := getJSON(ctx, r.address, &struct{}{})
		switch {
		case err != nil:
			found.Warn(fix, "%s, for %s, could not be reached: %v", r.address, r.purpose, err)
		case header.Get(markerHeader) == "" && header.Get(wire.APILocationHeader) == "":
			found.Fault(fix, "%s, for %s, is answered by another program, with status %d", r.address, r.purpose, status)
		}
	}
	return found
}

// checkForwarding takes the address from which the temporary server got X-Forwarded-For, or "".
func checkForwarding(cfg *config.Config, forwardedBy string) (found finding.List) {
	proxy, err := netip.ParseAddrPort(forwardedBy)
	if addr := proxy.Addr().Unmap().WithZone(""); err == nil && !cfg.TrustedProxies.Contains(addr) {
		found.Warn("Add "+addr.String()+" to trusted_proxies.",
			"the reverse proxy is not trusted, so all players share its IP address and its rate limits")
	}
	return found
}

// tlsFailure describes a TLS error at public_url.
func tlsFailure(err error, awaitsACME bool) (found finding.List) {
	_, wrongHost := errors.AsType[x509.HostnameError](err)
	_, unknownAuthority := errors.AsType[x509.UnknownAuthorityError](err)
	switch {
	case awaitsACME:
		found.Warn("Run yggate serve, which orders a certificate.", "HTTPS does not work yet: %v", err)
	case wrongHost || unknownAuthority: // From inside a home network, the router may answer with its own certificate.
		found.Warn(finding.TLSFix(err)+" If this is your router's certificate, try from another network.", "HTTPS failed: %v", err)
	default:
		found.Fault(finding.TLSFix(err), "HTTPS failed: %v", err)
	}
	return found
}
