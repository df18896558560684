package admin

import (
	"context"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/federation/loginlog"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

func (h *handlers) listBackends(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]loginlog.BackendReport, error) {
		reports, err := h.LoginLog.BackendReports(ctx)
		return reports[min(page.Offset, len(reports)):], err
	})
}

// flush saves the login attempts that are still in memory, so that a listing includes them. It ignores
// cancellation, because a batch that fails to save is lost.
func (h *handlers) flush(c *gin.Context) error {
	return h.LoginLog.Flush(context.WithoutCancel(c.Request.Context()))
}

func (h *handlers) listLogins(c *gin.Context) error {
	if err := h.flush(c); err != nil {
		return err
	}
	return sendPage(c, h.Records.Admissions)
}

func (h *handlers) listRefusals(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]loginlog.Refusal, error) {
		return h.LoginLog.Refusals(ctx, c.Query("search"), page)
	})
}

func (h *handlers) listAudit(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]store.AuditEntry, error) {
		filter, given := c.GetQuery("profile")
		// Do not look up a UUID, because the history of a deleted profile must still be found.
		subject, _ := profile.ParseID(filter)
		if given && subject.IsZero() {
			p, err := h.Ownership.Find(ctx, filter)
			if err != nil {
				return nil, err
			}
			subject = p.ID
		}
		return h.Records.FindAuditEntries(ctx, store.AuditFilter{Profile: subject, Text: c.Query("search")}, page)
	})
}
