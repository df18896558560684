package mineskin

import (
	"context"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/finding"
)

// Examine is the doctor command's check. It polls a job that does not exist, which tests the API key without
// sending an image.
func Examine(ctx context.Context, cfg *config.Config) (found finding.List) {
	switch a := (client{cfg.MineSkin}).poll(ctx, "000000000000000000000000"); {
	case a.outcome == keyRefused:
		found.Fault("Check mineskin.api_key, and that the key allows this IP address and the user agent yggate.", "%s", a.cause)
	case a.outcome == rateLimited:
		found.Warn("No action is needed unless this continues. Skins wait in the queue.", "%s", a.cause)
	case a.outcome == failed && a.code == codeJobNotFound:
		found.OK("MineSkin is reachable; players' skins are sent to this third party")
	case a.outcome == unavailable:
		const fix = "Check mineskin.url, and that this machine can reach it. If both are right, try again later."
		found.Fault(finding.ConnectionFix(a.requestErr, fix), "MineSkin is unavailable: %s", a.cause)
	default:
		found.Fault("Check mineskin.url.", "the server reports a job that does not exist, so it is not MineSkin")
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
