package mineskin

import (
	"regexp"

	"github.com/yggate/yggate/internal/i18n"
)

var legacyStatus = regexp.MustCompile(`^status (\d+) ([a-z_]+)$`)

// decodeLegacyCause reads a cause that was stored before schema 7, when causes were English text such as
// "status 403 invalid_api_key". Only a refused API key affects the queue, so any other text is shown as it is.
func decodeLegacyCause(stored string) i18n.Message {
	if match := legacyStatus.FindStringSubmatch(stored); match != nil && outcomeByCode[match[2]] == keyRefused {
		return i18n.New(causeKeyRefused, match[1], match[2])
	}
	return i18n.Verbatim(stored)
}
