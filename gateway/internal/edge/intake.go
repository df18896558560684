package edge

import (
	"io"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/fault"
)

const (
	bodyTimeout   = 5 * time.Second
	uploadTimeout = 25 * time.Second // leaves time to answer
	// maxHeldUploads bounds the bytes of all the large forms in memory at once.
	maxHeldUploads = 16 << 20
)

var (
	heldUploads    atomic.Int64
	errUploadsFull = fault.New(fault.Unavailable, "Too many large uploads are under way. Try again shortly.")
)

// expectBodyWithin cuts off a body that takes longer.
func expectBodyWithin(c *gin.Context, limit time.Duration) {
	// With no body to read, the deadline would cancel the request itself.
	if c.Request.ContentLength != 0 {
		_ = http.NewResponseController(c.Writer).SetReadDeadline(time.Now().Add(limit)) // the server's own deadline remains
	}
}

// upload counts a body against maxHeldUploads as it arrives, so a client that sends
// nothing holds nothing. The first MaxJSON bytes are free: an ordinary skin always fits.
type upload struct {
	io.ReadCloser
	read, held int64
}

func (u *upload) Read(into []byte) (int, error) {
	n, err := u.ReadCloser.Read(into)
	u.read += int64(n)
	if more := u.read - MaxJSON - u.held; more > 0 {
		if heldUploads.Add(more) > maxHeldUploads {
			heldUploads.Add(-more)
			return 0, errUploadsFull
		}
		u.held += more
	}
	return n, err
}

// releaseUpload is for when the handler has returned.
func releaseUpload(r *http.Request) {
	if u, ok := r.Body.(*upload); ok {
		heldUploads.Add(-u.held)
	}
}
