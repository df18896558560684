// Package fault defines the errors that a user or a client can act on. Each has a Code and usually a message from
// the catalogue. The APIs, the portal and the commands each decide how to present a Code.
//
// An error without a Code counts as Unavailable, so an unexpected failure is never mistaken for "not found".
package fault

import (
	"errors"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/i18n"
)

// Code is one kind of failure. It is an error itself, for use with errors.Is.
type Code string

// These are all the codes. Some APIs send them to clients, so their values must not change.
const (
	Invalid         Code = "invalid"          // malformed input
	BadJSON         Code = "bad_json"         // a body that does not parse
	BadShape        Code = "bad_shape"        // JSON of the wrong types
	BadMediaType    Code = "bad_media_type"   // the wrong Content-Type
	TooLarge        Code = "too_large"        // input that exceeds a size limit
	NotFound        Code = "not_found"        // the thing is known not to exist
	Conflict        Code = "conflict"         // the current state does not allow the operation
	Forbidden       Code = "forbidden"        // the caller may not do this
	RateLimited     Code = "rate_limited"     // the caller should slow down
	Unavailable     Code = "unavailable"      // the answer is unknown; never treat this as NotFound
	BadCredentials  Code = "bad_credentials"  // wrong password, or an unknown, locked or rate-limited account
	BadToken        Code = "bad_token"        // an unknown, expired or revoked token
	BadLogin        Code = "bad_login"        // not valid as a username
	BadPassword     Code = "bad_password"     // not valid as a new password
	BadName         Code = "bad_name"         // not valid as a profile's name
	BadImage        Code = "bad_image"        // not a PNG of an accepted size
	BadInvite       Code = "bad_invite"       // an invite that is missing, used or expired
	BadCode         Code = "bad_code"         // a verification code that is wrong, used or expired
	OtherBackend    Code = "other_backend"    // a verification code from a different backend than the player chose
	LoginTaken      Code = "login_taken"      // another account has the username
	NameTaken       Code = "name_taken"       // another profile has the name, or a backend reserves it
	ProfileAssigned Code = "profile_assigned" // the token already has a profile
	Banned          Code = "banned"           // the profile is banned
	Pending         Code = "pending"          // a Microsoft sign-in that the player has not finished yet
	Expired         Code = "expired"          // a sign-in that was declined or took too long
	NoXboxAccount   Code = "no_xbox_account"  // a Microsoft account that has never used Xbox
	ChildAccount    Code = "child_account"    // a Microsoft account that needs a parent's consent
	OtherAccount    Code = "other_account"    // an identity that another account has linked
	ProfileLimit    Code = "profile_limit"    // the account has reached accounts.max_profiles
	NotMember       Code = "not_member"       // an SSO user who lacks the required guild or role
	BadAddress      Code = "bad_address"      // not valid as an e-mail address
	BadDeviceCode   Code = "bad_device_code"  // a launcher's code that is wrong, used or expired
	NoGame          Code = "no_game"          // a Microsoft account without Minecraft
	NoProfile       Code = "no_profile"       // a Microsoft account that has not chosen a name yet
)

func (c Code) Error() string { return string(c) }

// Error is a failure with a message that is safe to show to the caller.
type Error struct {
	Code    Code
	Message i18n.Message
	// RetryAfter is how long a RateLimited caller should wait.
	RetryAfter time.Duration
}

// New returns a failure whose message is an entry in the catalogue. The arguments are those of i18n.New.
func New(code Code, key i18n.Key, args ...any) error {
	return &Error{Code: code, Message: i18n.New(key, args...)}
}

func (e *Error) Error() string { return e.Message.String() }

func (e *Error) Unwrap() error { return e.Code }

// Describe returns the code of err and the message for the caller. An error
// without a code counts as Unavailable, and its text stays private.
func Describe(err error) (Code, string) {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Code, e.Message.String()
	}
	if code, ok := errors.AsType[Code](err); ok {
		return code, strings.ReplaceAll(string(code), "_", " ")
	}
	return Unavailable, "The service is unavailable. Try again shortly."
}

// MessageOf returns what to tell a person about err, in a form that can be translated. For a bare Code,
// and for an error whose text is private, that is the general message of the code.
func MessageOf(err error) i18n.Message {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Message
	}
	code, _ := Describe(err)
	return i18n.New("error." + i18n.Key(code))
}

// Exists takes the results of a lookup, and returns false without an error for NotFound.
func Exists[T any](_ T, err error) (bool, error) {
	if errors.Is(err, NotFound) {
		return false, nil
	}
	return err == nil, err
}

// Optional takes the results of a lookup, and returns no error for NotFound.
func Optional[T any](value T, err error) (T, error) {
	_, err = Exists(value, err)
	return value, err
}

// Quote is an error together with the backend's own error message, which is meant for the player.
type Quote struct {
	Cause error
	Text  string
}

// Error leaves out the backend's message, because it may repeat what the player typed.
func (q *Quote) Error() string { return q.Cause.Error() }

func (q *Quote) Unwrap() error { return q.Cause }

// Requote returns an error with the given code and the backend's message, if err contains a Quote. If err contains
// none, Requote returns otherwise.
func Requote(err error, code Code, otherwise error) error {
	if quote, ok := errors.AsType[*Quote](err); ok {
		return &Quote{Cause: &Error{Code: code, Message: i18n.Verbatim(quote.Text), RetryAfter: 10 * time.Second}, Text: quote.Text}
	}
	return otherwise
}
