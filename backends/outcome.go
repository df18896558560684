package backends

import (
	"context"
	"errors"

	"github.com/sony/gobreaker/v2"

	"github.com/yggate/yggate/internal/fault"
)

// outcome is how a question ended, as a metric label.
type outcome string

const (
	outcomeOK          outcome = "ok"
	outcomeNo          outcome = "no"
	outcomeTimeout     outcome = "timeout"
	outcomeError       outcome = "error"
	outcomeRateLimited outcome = "rate_limited"
	outcomeBreakerOpen outcome = "breaker_open"
	outcomeOverloaded  outcome = "overloaded"
)

var outcomes = []outcome{outcomeOK, outcomeNo, outcomeTimeout, outcomeError, outcomeRateLimited, outcomeBreakerOpen, outcomeOverloaded}

var errOverloaded = errors.New("too many requests are in flight")

func outcomeOf(err error) outcome {
	_, limited := errors.AsType[holdOff](err)
	switch {
	case err == nil:
		return outcomeOK
	case errors.Is(err, fault.NotFound):
		return outcomeNo
	case limited:
		return outcomeRateLimited
	case errors.Is(err, context.DeadlineExceeded):
		return outcomeTimeout
	case errors.Is(err, gobreaker.ErrOpenState), errors.Is(err, gobreaker.ErrTooManyRequests):
		return outcomeBreakerOpen
	case errors.Is(err, errOverloaded):
		return outcomeOverloaded
	}
	return outcomeError
}
