package mojang

import (
	"context"
	"crypto"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/signing"
)

const entitlementKeyID = "1"

type entitlement struct {
	Name      string `json:"name"`
	Signature string `json:"signature,omitempty"`
}

type entitlements struct {
	Items     []entitlement `json:"items"`
	Signature string        `json:"signature"`
	KeyID     string        `json:"keyId"`
}

type entitlementClaims struct {
	Subject      profile.ID    `json:"sub,omitzero"`
	Name         string        `json:"name,omitempty"`
	Entitlements []entitlement `json:"entitlements,omitzero"`
}

type entitlementKey struct {
	player   profile.ID
	signedBy signing.KeyID
}

// newEntitlementCache caches the signed entitlements of each profile. The zero UUID stands for a token without a
// profile.
func newEntitlementCache(signer *signing.Signer, m *metrics.Metrics) *cache.Cache[entitlementKey, entitlements] {
	return cache.New(cache.Options[entitlementKey, entitlements]{
		Name: "entitlements", Metrics: m, Size: 1024, TTL: cache.Forever,
		Load: func(ctx context.Context, key entitlementKey) (entitlements, error) {
			return buildEntitlements(ctx, signer, key.player)
		},
	})
}

func buildEntitlements(ctx context.Context, key *signing.Signer, player profile.ID) (reply entitlements, err error) {
	owned := []entitlement{}
	if !player.IsZero() {
		owned = []entitlement{{Name: "product_minecraft"}, {Name: "game_minecraft"}}
	}
	reply = entitlements{Items: []entitlement{}, KeyID: entitlementKeyID}
	for _, item := range owned {
		item.Signature, err = signJWT(ctx, key, entitlementClaims{Subject: player, Name: item.Name})
		if err != nil {
			return reply, err
		}
		reply.Items = append(reply.Items, item)
	}
	reply.Signature, err = signJWT(ctx, key, entitlementClaims{Subject: player, Entitlements: owned})
	return reply, err
}

func signJWT(ctx context.Context, key *signing.Signer, claims entitlementClaims) (string, error) {
	payload, err := json.Marshal(claims)
	if err != nil {
		return "", err
	}
	encode := base64.RawURLEncoding.EncodeToString
	signed := encode([]byte(`{"typ":"JWT","alg":"RS256","kid":"`+entitlementKeyID+`"}`)) + "." + encode(payload)
	digest := sha256.Sum256([]byte(signed))
	signature, err := key.SignDigest(ctx, crypto.SHA256, digest[:])
	return signed + "." + encode(signature), err
}

func (h *handlers) sendEntitlements(c *gin.Context) error {
	var player profile.ID
	if p, err := h.Auth.Player(c.Request.Context(), edge.BearerToken(c)); err == nil {
		player = p.ID
	} else if !errors.Is(err, fault.NotFound) {
		return withMojangWording(err)
	}
	reply, err := h.entitlements.Get(c.Request.Context(), entitlementKey{player, h.Signer.KeyID()})
	if err != nil {
		return err
	}
	return edge.JSON(c, http.StatusOK, reply)
}
