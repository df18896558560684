package edge

import (
	"errors"
	"maps"
	"net/http"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/yggate/yggate/internal/fault"
)

// These are the values of the error field that clients check for.
const (
	ForbiddenOperation = "ForbiddenOperationException"
	IllegalArgument    = "IllegalArgumentException"
)

// Answer describes the HTTP reply for one kind of error.
type Answer struct {
	Status int
	// Name is the value of the JSON field "error". It defaults to the reason phrase of the status.
	Name string
	// Bare leaves out the body.
	Bare bool
	// Cause adds the JSON field "cause", which holds the fault.Code.
	Cause bool
}

// Dialect says how one API replies to each kind of error. A code that is not listed gets status 400.
type Dialect map[fault.Code]Answer

// Yggdrasil is the dialect of the Yggdrasil API. The other APIs derive their dialects from it.
var Yggdrasil = Dialect{
	fault.Invalid:         {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadJSON:         {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadShape:        {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadLogin:        {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadPassword:     {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadName:         {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadImage:        {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.ProfileAssigned: {Status: http.StatusBadRequest, Name: IllegalArgument},
	fault.BadCredentials:  {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.BadToken:        {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.Forbidden:       {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.Banned:          {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.NameTaken:       {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.BadInvite:       {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.NoGame:          {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.NoProfile:       {Status: http.StatusForbidden, Name: ForbiddenOperation},
	fault.BadMediaType:    {Status: http.StatusUnsupportedMediaType},
	fault.NotFound:        {Status: http.StatusNotFound},
	fault.Conflict:        {Status: http.StatusConflict},
	fault.LoginTaken:      {Status: http.StatusConflict},
	fault.TooLarge:        {Status: http.StatusRequestEntityTooLarge},
	fault.RateLimited:     {Status: http.StatusTooManyRequests},
	fault.Unavailable:     {Status: http.StatusServiceUnavailable},
}

// Outage is a 503 without a body. It is the only reply that every game version and proxy understands as "the
// authentication servers are down".
var Outage = Answer{Status: http.StatusServiceUnavailable, Bare: true}

// With returns a copy of the dialect in which some answers are replaced.
func (d Dialect) With(changes Dialect) Dialect {
	merged := maps.Clone(d)
	maps.Copy(merged, changes)
	return merged
}

// Handle turns a handler that returns an error into a Gin handler.
func (d Dialect) Handle(handler func(*gin.Context) error) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := handler(c); err != nil {
			d.Fail(c, err)
		}
	}
}

// Fail sends the reply for err. For a 503, the error is logged and the client gets only a message that is safe to
// show.
func (d Dialect) Fail(c *gin.Context, err error) {
	code, message := fault.Describe(err)
	answer, ok := d[code]
	if !ok {
		answer = Answer{Status: http.StatusBadRequest}
	}
	switch answer.Status {
	case http.StatusServiceUnavailable:
		_ = c.Error(err)
	case http.StatusTooManyRequests:
		SetRetryAfter(c, err)
	case http.StatusUnauthorized:
		c.Header("WWW-Authenticate", "Bearer")
	}
	answer.Send(c, code, message)
}

// Generic answers with a plain HTTP error.
func Generic(c *gin.Context, status int, message string) { Answer{Status: status}.Send(c, "", message) }

type errorBody struct {
	Error   string     `json:"error"`
	Message string     `json:"errorMessage"`
	Cause   fault.Code `json:"cause,omitempty"`
}

// Send writes the answer.
func (a Answer) Send(c *gin.Context, cause fault.Code, message string) {
	c.Abort()
	if a.Bare {
		c.Status(a.Status)
		return
	}
	if a.Name == "" {
		a.Name = http.StatusText(a.Status)
	}
	if !a.Cause {
		cause = ""
	}
	_ = JSON(c, a.Status, errorBody{a.Name, message, cause}) // Encoding strings cannot fail.
}

// SetRetryAfter sets the Retry-After header from a fault.RateLimited error.
func SetRetryAfter(c *gin.Context, err error) {
	if limited, ok := errors.AsType[*fault.Error](err); ok {
		c.Header("Retry-After", strconv.Itoa(int(limited.RetryAfter.Seconds())))
	}
}
