package mineskin

import (
	"net/http"
	"testing"
)

func TestOnlyARefusedKeyIsReadAsOne(t *testing.T) {
	replied := func(status int, code string) string {
		return encodeCause(reply{Errors: []struct{ Code string }{{code}}}.meaning(status).cause)
	}
	for stored, want := range map[string]bool{
		replied(http.StatusForbidden, "invalid_api_key"):              true,
		replied(http.StatusForbidden, "insufficient_grants"):          true,
		replied(http.StatusServiceUnavailable, "service_unavailable"): false,
		"status 403 invalid_api_key":                                  true,
		"status 401 unauthorized":                                     true,
		"status 429 rate_limit":                                       false,
		"proxyconnect tcp: unauthorized":                              false,
		"":                                                            false,
	} {
		if got := decodeCause(stored).Key == causeKeyRefused; got != want {
			t.Errorf("%q is read as a refused key: %t, want %t", stored, got, want)
		}
	}
}

func TestALegacyCauseIsShownAsItWasStored(t *testing.T) {
	for _, stored := range []string{"", "the job failed skin_change_failed", "status 502, and not a reply of MineSkin's"} {
		if got := decodeCause(stored).String(); got != stored {
			t.Errorf("got %q, want %q", got, stored)
		}
	}
}
