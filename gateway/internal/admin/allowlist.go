package admin

import (
	"context"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/ownership/playerlist"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) listAllowlist(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]store.AllowlistEntry, error) {
		return h.Records.FindAllowlistEntries(ctx, c.Query("search"), page)
	})
}

func (h *handlers) allowList(c *gin.Context) error {
	list, err := edge.ReadFile(c, playerlist.MaxSize)
	if err != nil {
		return err
	}
	report, err := h.Ownership.AllowList(c.Request.Context(), list, ownership.AllowListOptions{
		Backend: profile.Backend(c.Query("backend")), TimeLimit: ownership.WebLookupTime,
	})
	if err != nil {
		return err
	}
	return sendAllowReport(c, report)
}

func (h *handlers) allowExisting(c *gin.Context) error {
	report, err := h.Ownership.AllowExisting(c.Request.Context(), profile.Backend(c.Query("backend")))
	if err != nil {
		return err
	}
	return sendAllowReport(c, report)
}

func sendAllowReport(c *gin.Context, report ownership.AllowReport) error {
	type result struct {
		ownership.AllowResult
		Problem string `json:"problem,omitempty"`
	}
	reply := struct {
		Results []result `json:"results"`
		Notes   []string `json:"notes"`
	}{[]result{}, []string{}}
	for _, r := range report.Results {
		reply.Results = append(reply.Results, result{r, r.Problem.String()})
	}
	for _, note := range report.Notes {
		reply.Notes = append(reply.Notes, note.String())
	}
	return edge.JSON(c, http.StatusOK, reply)
}
