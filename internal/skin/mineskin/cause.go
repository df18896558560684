package mineskin

import (
	"encoding/json"

	"github.com/yggate/yggate/internal/i18n"
)

// The cause of a failure is an i18n.Message, which the database holds as JSON. Code that depends on the cause
// compares the message's key.

// causeKeyRefused is the cause of a pause that began because MineSkin refused the API key.
const causeKeyRefused i18n.Key = "mineskin_cause.key_refused"

func encodeCause(cause i18n.Message) string {
	encoded, _ := json.Marshal(cause) // A Message contains only strings, so this cannot fail.
	return string(encoded)
}

func decodeCause(stored string) i18n.Message {
	var cause i18n.Message
	if err := json.Unmarshal([]byte(stored), &cause); err != nil {
		return decodeLegacyCause(stored)
	}
	return cause
}
