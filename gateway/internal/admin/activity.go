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

// flush writes the attempts that wait for their batch. It outlives the request,
// because a batch that fails is dropped.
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
	if err := h.flush(c); err != nil {
		return err
	}
	return sendPage(c, h.Records.Refusals)
}

func (h *handlers) listAudit(c *gin.Context) error {
	return sendPage(c, func(ctx context.Context, page store.Page) ([]store.AuditEntry, error) {
		filter, given := c.GetQuery("profile")
		// A UUID is not looked up, since a profile's history outlives it.
		subject, _ := profile.ParseID(filter)
		if given && subject.IsZero() {
			p, err := h.Ownership.Find(ctx, filter)
			if err != nil {
				return nil, err
			}
			subject = p.ID
		}
		return h.Records.AuditLog(ctx, subject, page)
	})
}
