package backends

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"time"
)

// reply is a backend's whole response.
type reply struct {
	status int
	header http.Header
	body   []byte
}

func newReply(status int, header http.Header, body []byte) reply {
	return reply{status, header, bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\ufeff")))}
}

// isPage looks at the body, because PHP labels even empty replies as HTML.
func (r reply) isPage() bool {
	if len(r.body) == 0 {
		return false
	}
	labelled := bytes.HasPrefix([]byte(r.header.Get("Content-Type")), []byte("text/html"))
	return r.body[0] == '<' || labelled && r.body[0] != '{' && r.body[0] != '['
}

// saysNo is true for 204, an empty 200 and the given statuses. A web page is never
// a no: it comes from a firewall or a wrong URL.
func (r reply) saysNo(statuses ...int) bool {
	return r.status == http.StatusNoContent || r.status == http.StatusOK && len(r.body) == 0 ||
		slices.Contains(statuses, r.status) && !r.isPage()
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

// errProvoked marks a failure that a stranger's odd input may have caused. It does
// not count against the breaker, or anyone could shut a backend's players out.
var errProvoked = errors.New("the request was unusual")

func blame(err error, usualRequest bool) error {
	if status, ok := errors.AsType[statusError](err); ok && status.isClientError() && !usualRequest {
		return fmt.Errorf("%w; %w", err, errProvoked)
	}
	return err
}

const (
	defaultHoldOff = 10 * time.Second
	maxHoldOff     = 10 * time.Minute
)

// holdOff is a 429: how long the backend wants to be left alone.
type holdOff time.Duration

func newHoldOff(retryAfter string) holdOff {
	wait := defaultHoldOff
	if seconds, err := strconv.ParseUint(retryAfter, 10, 32); err == nil {
		wait = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(retryAfter); err == nil {
		wait = time.Until(at)
	}
	return holdOff(min(max(wait, 0), maxHoldOff))
}

func (h holdOff) Error() string {
	return fmt.Sprintf("status 429, rate limited for %s", time.Duration(h).Round(time.Second))
}
