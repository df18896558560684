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

// maxVia is enough for a chain of nine gateways.
const maxVia = 256

func identify(r *http.Request, cfg *config.Config) caller.Caller {
	trusted := cfg.TrustedProxies
	addr, _ := ParseAddr(r.RemoteAddr)
	if trusted.Contains(addr) {
		// Each proxy appends its client, so only the right-hand end can be believed.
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

// ParseAddr reads an address in any of its spellings, with or without a port.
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

// Asker is whoever sent the Authorization header, for a change that checks them again.
func Asker(c *gin.Context) ownership.Actor { return ownership.Bearer(BearerToken(c).Digest()) }
