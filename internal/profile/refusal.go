package profile

import (
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
)

// refusal is the error for something that the rules forbid, as opposed to a check that could not be made. Its
// message may be shown to the player.
type refusal struct {
	reason  Reason
	message i18n.Message
	ban     Ban
}

// Refuse returns the error for something that the rules forbid. The key and arguments are those of i18n.New.
func Refuse(reason Reason, key i18n.Key, args ...any) error {
	return &refusal{reason: reason, message: i18n.New(key, args...)}
}

func (r *refusal) Error() string { return r.message.String() }

func (r *refusal) Unwrap() error {
	code := fault.Forbidden
	switch r.reason {
	case ReasonBanned:
		code = fault.Banned
	case ReasonNameTaken, ReasonNameReserved:
		code = fault.NameTaken
	default:
	}
	return &fault.Error{Code: code, Message: r.message}
}

// ReasonOf is ReasonUnverifiable for anything but a refusal.
func ReasonOf(err error) Reason {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.reason
	}
	return ReasonUnverifiable
}

// IsRefusal reports whether err came from Refuse.
func IsRefusal(err error) bool { return ReasonOf(err) != ReasonUnverifiable }

// BanOf returns the ban that caused a refusal, or zero for any other error.
func BanOf(err error) Ban {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.ban
	}
	return Ban{}
}
