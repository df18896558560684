package edge

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/secret"
)

// maxVia limits the X-Yggate-Via header, in bytes. It is enough for a chain of nine gateways.
const maxVia = 256

func identify(r *http.Request, cfg *config.Config) caller.Caller {
	trusted := cfg.TrustedProxies
	addr, _ := ParseAddr(r.RemoteAddr)
	if trusted.Contains(addr) {
		// Each proxy appends its client's address, and a client can forge the start of the list. Read from the right,
		// and stop at the first address that is not a trusted proxy.
		hops := strings.Split(strings.Join(r.Header["X-Forwarded-For"], ","), ",")
		for _, hop := range slices.Backward(hops) {
			forwarded, ok := ParseAddr(strings.TrimSpace(hop))
			if !ok {
				break
			}
			addr = forwarded
			if !trusted.Contains(addr) {
				break
			}
		}
	}
	via := r.Header.Get(caller.ViaHeader)
	return caller.Caller{Addr: addr, GameServer: cfg.GameServers.Contains(addr), Via: via[max(len(via)-maxVia, 0):]}
}

// ParseAddr parses an IP address, with or without brackets, a zone or a port.
func ParseAddr(text string) (netip.Addr, bool) {
	withPort, err := netip.ParseAddrPort(text)
	addr := withPort.Addr()
	if err != nil {
		addr, err = netip.ParseAddr(strings.Trim(text, "[]"))
	}
	return addr.Unmap().WithZone(""), err == nil
}

// BearerToken returns the token in the Authorization header, or "".
func BearerToken(c *gin.Context) secret.Token {
	scheme, token, _ := strings.Cut(c.GetHeader("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return secret.Token(strings.TrimSpace(token))
}

// Asker returns the actor for the request's bearer token. An operation uses it to check the token again inside its
// transaction.
func Asker(c *gin.Context) ownership.Actor { return ownership.Bearer(BearerToken(c).Digest()) }
