package edge

import (
	"context"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/limit"
)

const (
	bodyTimeout   = 5 * time.Second
	uploadTimeout = 25 * time.Second // This leaves time to reply before the request times out.
	// maxHeldUploads limits the total size, in bytes, of all large forms that are in memory at once.
	maxHeldUploads = 16 << 20
)

// setBodyDeadline makes reading the request body fail if it takes longer than limit.
func setBodyDeadline(c *gin.Context, limit time.Duration) {
	// If the request has no body, a read deadline would cancel the request itself.
	if c.Request.ContentLength != 0 {
		// If this fails, the server's own deadline still applies.
		_ = http.NewResponseController(c.Writer).SetReadDeadline(time.Now().Add(limit))
	}
}

func isMultipart(c *gin.Context) bool {
	return strings.EqualFold(c.ContentType(), "multipart/form-data")
}

// upload counts a request body against maxHeldUploads as it arrives, so a client that sends nothing uses none of
// the budget. The first MaxJSON bytes are not counted, so an ordinary skin can always be uploaded.
type upload struct {
	io.ReadCloser
	ctx        context.Context
	budget     *limit.MemoryBudget
	read, held int64
}

func (u *upload) Read(into []byte) (int, error) {
	n, err := u.ReadCloser.Read(into)
	u.read += int64(n)
	if more := u.read - MaxJSON - u.held; more > 0 {
		if err := u.budget.Take(u.ctx, more); err != nil {
			return 0, err
		}
		u.held += more
	}
	return n, err
}

// release returns the memory to the budget. Call it after the handler has returned.
func (u *upload) release() { u.budget.Release(u.ctx, u.held) }
