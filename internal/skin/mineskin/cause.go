package mineskin

import (
	"encoding/json"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/secret"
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

// pauseCause is the stored cause of the queue's pause. decodeCause reads its message too.
type pauseCause struct {
	i18n.Message
	// Client identifies the URL and the API key to which the pause applies.
	Client string `json:"client"`
}

func encodePause(cause i18n.Message, settings config.MineSkin) string {
	encoded, _ := json.Marshal(pauseCause{cause, clientID(settings)}) // It contains only strings, so this cannot fail.
	return string(encoded)
}

// clientID is a short digest, so that the database holds nothing that reveals the key.
func clientID(settings config.MineSkin) string {
	return string(secret.Token(string(settings.URL) + " " + settings.APIKey.Reveal()).Digest())[:16]
}

// pausedClient returns the clientID of a stored pause, or "" if an earlier release stored the pause.
func pausedClient(stored string) string {
	var cause pauseCause
	_ = json.Unmarshal([]byte(stored), &cause) // An earlier release stored plain text.
	return cause.Client
}
