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

// effectsReply is the part of a reply that lists what a change did.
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

// sendDone sends 204, or 200 and the effects if the query has effects=true. If err is not nil, it only returns
// err.
func sendDone(c *gin.Context, effects ownership.Effects, err error) error {
	if err != nil || c.Query("effects") != "true" {
		return edge.NoContent(c, err)
	}
	return edge.JSON(c, http.StatusOK, newEffectsReply(effects))
}
