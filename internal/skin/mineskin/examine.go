package mineskin

import (
	"context"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine is the doctor command's check. It polls a job that does not exist, which tests the API key without
// sending an image.
func Examine(ctx context.Context, cfg *config.Config) (found finding.List) {
	switch a := (client{cfg.MineSkin}).poll(ctx, "000000000000000000000000"); a.outcome {
	case unavailable:
		found.Fault("Check mineskin.url, and that this machine can reach it.", "MineSkin is unavailable: %s", a.cause)
	case keyRefused:
		found.Fault("Check mineskin.api_key, and that the key allows this IP address and the user agent yggate.", "%s", a.cause)
	case rateLimited:
		found.Warn("No action is needed unless this continues. Skins wait in the queue.", "%s", a.cause)
	default:
		found.OK("MineSkin is reachable; players' skins are sent to this third party")
	}
	if cfg.MineSkin.APIKey == "" {
		found.Warn("Get a key from MineSkin, and set mineskin.api_key.", "without a key, MineSkin's rate limits are lower")
	}
	for _, backend := range cfg.Backends {
		if backend.Type == config.TypeMojang && backend.Textures != config.TexturesPassthrough {
			found.Warn("Set its textures to passthrough.",
				"the skins of backend %s lose Mojang's signature, and are not sent to MineSkin to be signed again", backend.Name)
		}
	}
	return found
}
