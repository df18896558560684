package web

import (
	"net/http"
	"strings"

	"github.com/yggate/yggate/gateway/internal/edge"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
)

// These errors occur only in the portal. The message for each is the catalogue entry "error.<code>".
const (
	errUnconfirmed     fault.Code = "unconfirmed"
	errForged          fault.Code = "forged"
	errNoPasswordThere fault.Code = "no_password_there"
	errPasswordsDiffer fault.Code = "passwords_differ"
	errNoSource        fault.Code = "no_source"
	errTwoSources      fault.Code = "two_sources"
	errNoPlayer        fault.Code = "no_player"
	errNoSkin          fault.Code = "no_skin"
)

var statuses = edge.Yggdrasil.With(edge.Dialect{
	errForged:           {Status: http.StatusForbidden},
	errNoPasswordThere:  {Status: http.StatusForbidden},
	errUnconfirmed:      {Status: http.StatusForbidden},
	fault.NotMember:     {Status: http.StatusForbidden},
	fault.BadDeviceCode: {Status: http.StatusForbidden},
	fault.BadCode:       {Status: http.StatusForbidden},
	fault.OtherBackend:  {Status: http.StatusForbidden},
	fault.Pending:       {Status: http.StatusOK},
	fault.Expired:       {Status: http.StatusGone},
})

// errorStatus returns the HTTP status of a page that shows an error with this code.
func errorStatus(code fault.Code) int {
	if status := statuses[code].Status; status != 0 {
		return status
	}
	return http.StatusBadRequest
}

// errorMessage returns what a page says about err. Messages that a protocol defines are written for
// launchers, so the portal replaces them with its general message for the error's code.
func errorMessage(err error) i18n.Message {
	message := fault.MessageOf(err)
	if !strings.HasPrefix(string(message.Key), "protocol.") {
		return message
	}
	code, _ := fault.Describe(err)
	return fault.MessageOf(code)
}
