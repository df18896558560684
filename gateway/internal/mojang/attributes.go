package mojang

import (
	"net/http"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/google/uuid"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/localauth"
)

type privilege struct {
	Enabled bool `json:"enabled"`
}

type filterPreferences struct {
	On bool `json:"profanityFilterOn"`
}

// customBanReason is a reason code that the game does not know, which makes the game show reasonMessage. Never
// send a ban's text as the code: the game parses a code made of digits as a 32-bit number.
const customBanReason = "1000"

type banScope struct {
	ID      uuid.UUID `json:"banId"`
	Expires time.Time `json:"expires,omitzero"`
	Reason  string    `json:"reason"`
	Message string    `json:"reasonMessage"`
}

type attributes struct {
	Privileges struct {
		OnlineChat        privilege `json:"onlineChat"`
		MultiplayerServer privilege `json:"multiplayerServer"`
		MultiplayerRealms privilege `json:"multiplayerRealms"`
		Telemetry         privilege `json:"telemetry"`
		OptionalTelemetry privilege `json:"optionalTelemetry"`
	} `json:"privileges"`
	Filter    filterPreferences `json:"profanityFilterPreferences"`
	BanStatus struct {
		Scopes struct {
			Multiplayer *banScope `json:"MULTIPLAYER,omitempty"`
		} `json:"bannedScopes"`
	} `json:"banStatus"`
}

func (h *handlers) sendAttributes(c *gin.Context, p *profile.Profile) error {
	token, err := h.Auth.Validate(c.Request.Context(), localauth.Bearer{AccessToken: edge.BearerToken(c)})
	if err != nil {
		return withMojangWording(err)
	}
	reply := attributes{Filter: filterPreferences{p.ProfanityFilter}}
	reply.Privileges.OnlineChat.Enabled = true
	reply.Privileges.MultiplayerServer.Enabled = true
	reply.Privileges.MultiplayerRealms.Enabled = true
	if ban := p.BanFor(token.Identity); ban.ActiveAt(time.Now()) {
		scope := &banScope{ID: uuid.NewSHA1(uuid.UUID(p.ID), []byte(ban.Since.String())), Expires: ban.Until, Message: ban.Reason}
		if ban.Reason != "" {
			scope.Reason = customBanReason
		}
		reply.BanStatus.Scopes.Multiplayer = scope
	}
	return edge.JSON(c, http.StatusOK, reply)
}

func (h *handlers) setAttributes(c *gin.Context, p *profile.Profile) error {
	request, err := edge.ReadLabelledJSON[struct {
		Filter struct {
			On *bool `json:"profanityFilterOn"`
		} `json:"profanityFilterPreferences"`
	}](c)
	if err != nil {
		return err
	}
	if on := request.Filter.On; on != nil && *on != p.ProfanityFilter {
		if err := h.Ownership.SetProfanityFilter(c.Request.Context(), edge.Asker(c), p.ID, *on); err != nil {
			return err
		}
		p = p.Clone()
		p.ProfanityFilter = *on
	}
	return h.sendAttributes(c, p)
}
