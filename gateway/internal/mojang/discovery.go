package mojang

import (
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
)

type endpoint struct {
	URI       string   `json:"uri,omitempty"`
	ValidURIs []string `json:"validUris,omitempty"`
}

type endpoints map[string]endpoint

type service struct {
	Endpoints endpoints `json:"endpoints"`
}

// discovery sends the URL of each service to game versions 26.3 and later. The game treats a missing entry as an
// outage, so even the routes that answer 501 are listed.
func (h *handlers) discovery(c *gin.Context) error {
	root := string(h.Config.Load().PublicURL)
	at := func(path string) endpoint { return endpoint{URI: root + path} }
	const mc, session = "/minecraftservices", "/sessionserver/session/minecraft"
	return edge.JSON(c, http.StatusOK, struct {
		Environment string             `json:"environment"`
		Product     string             `json:"product"`
		Discovery   map[string]service `json:"discovery"`
	}{"prod", "minecraft", map[string]service{
		"authentication": {endpoints{"getPublicKeys": at(mc + "/publickeys"), "loginXbox": at(mc + "/authentication/login_with_xbox")}},
		"session": {endpoints{
			"join": at(session + "/join"), "verify": at(session + "/hasJoined"),
			"getProfileById": at(session + "/profile/{profileId}"),
		}},
		"player": {endpoints{
			"getCertificates": at(mc + "/player/certificates"), "getBlocklist": at(mc + "/privacy/blocklist"),
			"getAttributes": at(mc + "/player/attributes"), "updateAttributes": at(mc + "/player/attributes"),
			"sendReport": at(mc + "/player/report"), "updatePresence": at(mc + "/presence"),
			"getFriends": at(mc + "/friends"), "updateFriends": at(mc + "/friends"),
		}},
		"profiles": {endpoints{
			"getManyByName": at("/api/profiles/minecraft"), "getByName": at("/api/users/profiles/minecraft/{name}"),
			"getTexture": {ValidURIs: h.texturePrefixes(root)},
		}},
		"telemetry": {endpoints{"sendEvents": at(mc + "/events")}},
	}})
}

// texturePrefixes lists the prefixes that a texture's URL may have. A prefix cannot match every subdomain of a
// skin domain, so the list has the origins that the backends have used so far.
func (h *handlers) texturePrefixes(root string) []string {
	prefixes := []string{
		root + "/textures/{textureId}",
		"https://textures.minecraft.net/texture/{textureId}",
		"http://textures.minecraft.net/texture/{textureId}",
	}
	for _, origin := range h.Fleet.ImageOrigins() {
		if prefix := origin + "/{textureId}"; !slices.Contains(prefixes, prefix) {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
}
