package backends

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/textfile"
)

// reply is a backend's whole response.
type reply struct {
	status int
	header http.Header
	body   []byte
	// repeated is true if this is the reply to a retry, and the backend may also have received the first attempt.
	repeated bool
}

func newReply(status int, header http.Header, body []byte) reply {
	return reply{status: status, header: header, body: bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\ufeff")))}
}

// isPage reports whether the reply is a web page. The Content-Type is not enough, because PHP labels even empty replies
// as HTML.
func (r reply) isPage() bool {
	return r.isText() && (r.body[0] == '<' || strings.HasPrefix(r.header.Get("Content-Type"), "text/html"))
}

// isText reports whether the body is something other than JSON, such as a reverse proxy's error message.
func (r reply) isText() bool { return len(r.body) > 0 && r.body[0] != '{' && r.body[0] != '[' }

// saysNo is true for status 204, an empty 200 and the given statuses. Plain text or a web page never means "no",
// because it comes from a proxy, a firewall or a wrong URL.
func (r reply) saysNo(statuses ...int) bool {
	return r.status == http.StatusNoContent || r.status == http.StatusOK && len(r.body) == 0 ||
		slices.Contains(statuses, r.status) && !r.isText()
}

// provesAbsence is a stricter saysNo for lookups, where a false "no" could give a player's name or UUID away. It
// accepts status 204, or one of the given statuses with a Yggdrasil error object.
func (r reply) provesAbsence(statuses ...int) bool {
	var body struct {
		Message *string `json:"errorMessage"`
	}
	return r.status == http.StatusNoContent ||
		slices.Contains(statuses, r.status) && json.Unmarshal(r.body, &body) == nil && body.Message != nil
}

// mayMeanNo is true for replies that some backends use for "not found", but that a proxy also sends when the backend is
// down.
func (r reply) mayMeanNo() bool {
	return r.status == http.StatusOK && (len(r.body) == 0 || r.isText()) ||
		slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound}, r.status)
}

// saysNotJoined allows for Ely.by's 401 and Drasl's empty 403.
func (r reply) saysNotJoined() bool {
	return r.saysNo(http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound)
}

func (r reply) decode(into any) error {
	if r.status != http.StatusOK || r.isPage() {
		return statusError{r.status, r.isPage()}
	}
	if err := json.Unmarshal(r.body, into); err != nil {
		return fmt.Errorf("the reply is not the JSON expected: %w", err)
	}
	return nil
}

// maxMessage is in characters.
const maxMessage = 200

// message returns a backend's own words for an error, as one line of plain text.
func (r reply) message() string {
	var body struct {
		Message string `json:"errorMessage"`
	}
	_ = json.Unmarshal(r.body, &body) // If the body is not JSON, the message is empty.
	return fmt.Sprintf("%.*s", maxMessage, strings.TrimSpace(textfile.OneLine(strings.ReplaceAll(body.Message, "§", ""))))
}

// statusError is a reply that is neither a yes nor a no.
type statusError struct {
	status int
	page   bool
}

func (e statusError) Error() string {
	if e.page {
		return fmt.Sprintf("status %d with a web page", e.status)
	}
	return fmt.Sprintf("status %d", e.status)
}

func (e statusError) isClientError() bool { return e.status/100 == 4 }

const (
	defaultHoldOff = 10 * time.Second
	maxHoldOff     = 10 * time.Minute
)

// pauseFor reads the Retry-After header of a reply with status 429.
func pauseFor(retryAfter string) limit.BackendPause {
	wait := defaultHoldOff
	if seconds, err := strconv.ParseUint(retryAfter, 10, 32); err == nil {
		wait = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(retryAfter); err == nil {
		wait = time.Until(at)
	}
	return limit.BackendPause(min(max(wait, 0), maxHoldOff))
}
