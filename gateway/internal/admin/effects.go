package admin

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/ownership"
)

type effect struct {
	ownership.Effect
	Text string `json:"text"`
}

// effectsReply is added to the reply to a change.
type effectsReply struct {
	Effects []effect `json:"effects"`
}

func newEffectsReply(effects ownership.Effects) effectsReply {
	t := effectsReply{Effects: []effect{}}
	for _, e := range effects {
		t.Effects = append(t.Effects, effect{e, e.String()})
	}
	return t
}

// sendDone answers 204, or with ?effects=true what the change did.
func sendDone(c *gin.Context, effects ownership.Effects, err error) error {
	if err != nil || c.Query("effects") != "true" {
		return edge.NoContent(c, err)
	}
	return edge.JSON(c, http.StatusOK, newEffectsReply(effects))
}
