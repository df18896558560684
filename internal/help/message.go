package help

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// Columns is the width of the game's smallest screen. A Chinese character takes two columns.
const Columns = 60

// Explain says whether a player can join and, if not, why and what to do. Each message starts a new line.
func Explain(v federation.Verdict) []i18n.Message {
	if v.Obstacle == nil {
		return []i18n.Message{i18n.New("help_screen.welcome", Fit(string(v.PlaysAs.Name), Columns))}
	}
	messages := []i18n.Message{refusalMessage(v.Obstacle)}
	if reason := profile.BanOf(v.Obstacle).Reason; reason != "" {
		messages = append(messages, i18n.Verbatim(Fit(reason, 2*Columns)))
	}
	return messages
}

func refusalMessage(refusal error) i18n.Message {
	switch profile.ReasonOf(refusal) {
	case profile.ReasonRelayed:
		return i18n.New("help_screen.relayed")
	case profile.ReasonBanned:
		if profile.BanOf(refusal).Since.IsZero() {
			return i18n.New("help_screen.uuid_banned")
		}
		if until := profile.BanOf(refusal).Until; !until.IsZero() {
			return i18n.New("help_screen.banned_until", until.UTC().Format("2006-01-02 15:04 UTC"))
		}
		return i18n.New("help_screen.banned")
	case profile.ReasonSuspended:
		return i18n.New("help_screen.suspended")
	case profile.ReasonNotAllowed:
		return i18n.New("help_screen.not_allowed")
	case profile.ReasonWrongAddress:
		return i18n.New("help_screen.wrong_address")
	case profile.ReasonNameTaken, profile.ReasonNameReserved:
		return i18n.New("help_screen.name_clash")
	default:
		return i18n.New("help_screen.unavailable")
	}
}

// Describe returns the result of Explain as plain text. It includes every language, because the game
// does not send the player's language before a login.
func Describe(v federation.Verdict) string {
	var lines []string
	for _, message := range Explain(v) {
		lines = append(lines, Translations(message, i18n.Languages())...)
	}
	return strings.Join(lines, "\n")
}

// Translations returns a message in each of the languages. Text that is the same in several languages appears once.
func Translations(message i18n.Message, languages []*i18n.Language) []string {
	var texts []string
	for _, language := range languages {
		if text := language.Text(message); !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// Heading returns the player's name and the title of their backend.
func Heading(cfg *config.Config, v federation.Verdict) string {
	return Fit(fmt.Sprintf("%s @ %s", v.Player.Name, cfg.LabelOf(v.Backend)), Columns)
}

// Fit turns untrusted text into one line, shortens it to the given number of columns, and removes the game's § formatting.
func Fit(text string, columns int) string {
	var line strings.Builder
	for _, r := range text {
		if r == '§' || !unicode.IsPrint(r) {
			r = ' '
		}
		columns -= Width(string(r))
		if columns < 0 {
			return line.String() + "…"
		}
		line.WriteRune(r)
	}
	return line.String()
}

// Width counts a line's columns.
func Width(line string) (columns int) {
	for _, r := range line {
		columns++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
	}
	return columns
}
