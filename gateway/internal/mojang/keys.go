package mojang

import (
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/protocol/wire"
	"github.com/yggate/yggate/internal/signing"
)

func (h *handlers) certificate(c *gin.Context, p *profile.Profile) error {
	certificate, err := h.Chat.Certificate(c.Request.Context(), p.ID, h.Config.Load().SignsChat())
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, certificate)
}

// publicKeys lists no certificate keys if chat is not signed. A game server then ignores every chat certificate.
func (h *handlers) publicKeys(c *gin.Context) error {
	signsChat := h.Config.Load().SignsChat()
	properties, certificates := h.Fleet.PublicKeys(c.Request.Context(), signsChat)
	reply := wire.PublicKeys{ProfileProperty: h.withOurKeys(properties), PlayerCertificate: []wire.PublishedKey{}}
	if signsChat {
		reply.PlayerCertificate = h.withOurKeys(certificates)
	}
	return edge.JSON(c, http.StatusOK, reply)
}

func (h *handlers) withOurKeys(keys []signing.PublicKey) []wire.PublishedKey {
	var published []wire.PublishedKey
	for _, key := range append(h.Signer.Published(), keys...) {
		if !slices.ContainsFunc(published, func(listed wire.PublishedKey) bool { return listed.Key.Equal(key.PublicKey) }) {
			published = append(published, wire.PublishedKey{Key: key})
		}
	}
	return published
}
