// Package i18n is the one catalogue of text for people: the portal, mail, the help server, errors
// and the audit log.
//
// Code builds a Message from a key and arguments, and whoever shows the Message chooses the
// Language. Each language is one file in locales, in which {1} stands for the first argument. To add
// a language, copy en.yaml to a file that is named after the language's tag, and translate it.
package i18n

import (
	"fmt"
	"strconv"
	"time"
)

// Key names an entry in the catalogue.
type Key string

// Message is text that has not been put into a language yet. It can be stored as JSON.
// The zero value is the empty text.
type Message struct {
	Key  Key       `json:"key,omitempty"`
	Args []Message `json:"args,omitempty"`
	// Verbatim is the text of a message without a key. It reads the same in every language.
	Verbatim string `json:"text,omitempty"`
}

// New returns the message for a key. An argument that is a Message or a time.Duration is translated
// together with the message. Any other argument is formatted as fmt.Sprint formats it.
func New(key Key, args ...any) Message {
	message := Message{Key: key}
	for _, arg := range args {
		switch arg := arg.(type) {
		case Message:
			message.Args = append(message.Args, arg)
		case time.Duration:
			message.Args = append(message.Args, duration(arg))
		default:
			message.Args = append(message.Args, Verbatim(fmt.Sprint(arg)))
		}
	}
	return message
}

// Verbatim returns a message that is never translated, such as a name or a backend's own words.
func Verbatim(text string) Message { return Message{Verbatim: text} }

// IsZero reports whether the message is empty.
func (m Message) IsZero() bool { return m.Key == "" && m.Verbatim == "" }

// String returns the message in English, which is the language of the log, the commands and the APIs.
func (m Message) String() string { return English.Text(m) }

// duration uses the largest unit that measures the length exactly. It rounds up to a whole second.
func duration(length time.Duration) Message {
	length = (length + time.Second - 1).Truncate(time.Second)
	unit, one, several := time.Second, Key("duration.second"), Key("duration.seconds")
	switch {
	case length == 0:
	case length%(24*time.Hour) == 0:
		unit, one, several = 24*time.Hour, "duration.day", "duration.days"
	case length%time.Hour == 0:
		unit, one, several = time.Hour, "duration.hour", "duration.hours"
	case length%time.Minute == 0:
		unit, one, several = time.Minute, "duration.minute", "duration.minutes"
	}
	if length == unit {
		return Message{Key: one}
	}
	return Message{Key: several, Args: []Message{Verbatim(strconv.FormatInt(int64(length/unit), 10))}}
}
