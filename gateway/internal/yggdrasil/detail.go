package yggdrasil

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/profile"
)

// cause is the reason for a refused login, as the proxy plugins that send detail=true expect it.
type cause string

const (
	duplicateName cause = "DUPLICATE_NAME"
	banned        cause = "BANNED"
	bannedForever cause = "BANNED_FOREVER"
	verifyFailed  cause = "VERIFY_FAILED"
)

type refusalDetail struct {
	Error    string       `json:"error"`
	Message  string       `json:"errorMessage"`
	Cause    cause        `json:"cause"`
	FreeName profile.Name `json:"availableId,omitempty"`
}

func (h *handlers) explainRefusal(c *gin.Context, v federation.Verdict) error {
	detail := refusalDetail{Error: edge.ForbiddenOperation, Message: help.Describe(v), Cause: verifyFailed}
	if page := h.Config.Load().HelpPage(); page != "" {
		detail.Message += "\n" + string(page)
	}
	switch reason := profile.ReasonOf(v.Obstacle); {
	case reason.IsNameClash():
		detail.Cause = duplicateName
		// The name is only a suggestion, so an error is ignored.
		detail.FreeName, _ = h.Directory.FreeName(c.Request.Context(), v)
	case reason == profile.ReasonBanned && profile.BanOf(v.Obstacle).Until.IsZero():
		detail.Cause = bannedForever
	case reason == profile.ReasonBanned:
		detail.Cause = banned
	}
	return edge.JSON(c, http.StatusForbidden, detail)
}
