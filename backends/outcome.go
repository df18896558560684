package backends

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
)

// outcome is the result of a request, as a metric label.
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

func outcomeOf(err error) outcome {
	_, limited := errors.AsType[limit.BackendPause](err)
	switch {
	case err == nil:
		return outcomeOK
	case errors.Is(err, fault.NotFound):
		return outcomeNo
	case limited:
		return outcomeRateLimited
	case errors.Is(err, context.DeadlineExceeded):
		return outcomeTimeout
	case errors.Is(err, errBreakerOpen):
		return outcomeBreakerOpen
	case errors.Is(err, fault.RateLimited):
		return outcomeOverloaded
	}
	return outcomeError
}
