package helpserver

import (
	"strings"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/help"
	"github.com/yggate/yggate/internal/i18n"
)

const (
	// maxLines is the number of lines that the game's smallest screen shows above its button.
	maxLines = 16
	// listColumns is the width of an entry in the game's server list.
	listColumns = help.Columns * 2 / 3
)

// screen is the message that a player sees after the help server disconnects them.
type screen []paragraph

type paragraph struct {
	color   string
	message i18n.Message
}

// explanation returns the messages, followed by the address of the help page if there is one.
func explanation(cfg *config.Config, messages ...i18n.Message) screen {
	var shown screen
	for _, message := range messages {
		shown = append(shown, paragraph{"white", message})
	}
	if page := cfg.HelpPage(); page != "" {
		shown = append(shown, paragraph{"aqua", i18n.Verbatim("\n" + string(page))})
	}
	return shown
}

// render shows each paragraph in every language, because the game does not send the player's language
// before a login. If that is too long for the screen, render leaves out the last languages.
func (s screen) render(languages []*i18n.Language) text {
	var rendered text
	for i, paragraph := range s {
		lines := strings.Join(help.Translations(paragraph.message, languages), "\n")
		if i > 0 {
			lines = "\n" + lines
		}
		rendered.Extra = append(rendered.Extra, text{Text: lines, Color: paragraph.color})
	}
	if len(languages) > 1 && height(rendered.plain()) > maxLines {
		return s.render(languages[:len(languages)-1])
	}
	return rendered
}

// height counts the lines that a text takes after the game has wrapped it.
func height(plain string) int {
	lines := 0
	for line := range strings.SplitSeq(plain, "\n") {
		lines += max(1, (help.Width(line)+help.Columns-1)/help.Columns)
	}
	return lines
}

// invitation is the second line of the server list entry, in as many languages as fit.
func invitation() string {
	texts := help.Translations(i18n.New("help_screen.invitation"), i18n.Languages())
	for len(texts) > 1 && help.Width(strings.Join(texts, " ")) > listColumns {
		texts = texts[:len(texts)-1]
	}
	return strings.Join(texts, " ")
}
