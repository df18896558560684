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
	uploadTimeout = 25 * time.Second // leaves time to answer
	// maxHeldUploads bounds the bytes of all the large forms in memory at once.
	maxHeldUploads = 16 << 20
)

// setBodyDeadline cuts off a body that takes longer.
func setBodyDeadline(c *gin.Context, limit time.Duration) {
	// With no body to read, the deadline would cancel the request itself.
	if c.Request.ContentLength != 0 {
		_ = http.NewResponseController(c.Writer).SetReadDeadline(time.Now().Add(limit)) // the server's own deadline remains
	}
}

func isMultipart(c *gin.Context) bool {
	return strings.EqualFold(c.ContentType(), "multipart/form-data")
}

// upload counts a body against maxHeldUploads as it arrives, so a client that sends
// nothing holds nothing. The first MaxJSON bytes are free: an ordinary skin always fits.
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

// release is for when the handler has returned.
func (u *upload) release() { u.budget.Release(u.ctx, u.held) }
