package profile

import (
	"net/url"
	"strings"
)

// AtMojang reports whether an image is on Mojang's own host, which holds only what Mojang has signed.
func (u URL) AtMojang() bool {
	parsed, err := url.Parse(string(u))
	return err == nil && strings.EqualFold(parsed.Host, "textures.minecraft.net")
}

// Audience is the clients that show a skin.
type Audience string

// The audiences.
const (
	SeenByEveryone Audience = "everyone"
	SeenByGateway  Audience = "gateway" // clients that use this gateway
	SeenByBackend  Audience = "backend" // clients of the backend that signed the skin
)

// Obstacle is the reason why some clients cannot see a skin.
type Obstacle string

// The obstacles.
const (
	AwaitsTurn     Obstacle = "queued"
	AwaitsSigning  Obstacle = "signing"
	AwaitsRetry    Obstacle = "retry"
	AwaitsMineSkin Obstacle = "outage"
	AwaitsImage    Obstacle = "download"
	SkinRefused    Obstacle = "refused"
	SkinGivenUp    Obstacle = "given_up"
	CapeKept       Obstacle = "cape"
	SkinResigned   Obstacle = "resigned" // Mojang signed the skin, but that signature is missing or unusable
)

// Visibility says who sees a skin and, unless everyone does, why.
type Visibility struct {
	SeenBy   Audience `json:"seen_by"`
	Obstacle Obstacle `json:"obstacle,omitempty"`
	// Cause is the last failure, in English.
	Cause string `json:"cause,omitempty"`
	// CapeDropped is whether a cape is left out so that the skin is seen.
	CapeDropped bool `json:"cape_dropped,omitempty"`
}
