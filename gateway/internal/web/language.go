package web

import (
	"fmt"

	textlanguage "golang.org/x/text/language"
	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/account/mail"
)

const yearInSeconds = 365 * 24 * 60 * 60

// language is one translation of the portal.
type language struct {
	Tag      string
	messages map[string]string
	mail     mail.Language
	phrases  phrasebook
}

var (
	english = &language{Tag: "en", mail: mail.English, messages: loadLocale[map[string]string]("en")}
	chinese = &language{"zh-CN", loadLocale[map[string]string]("zh-CN"), mail.Chinese, newPhrasebook(loadLocale[map[topic]map[string]string]("zh-CN.phrases"))}

	languages = []*language{english, chinese}
	matcher   = textlanguage.NewMatcher([]textlanguage.Tag{textlanguage.English, textlanguage.SimplifiedChinese})
)

func loadLocale[T any](name string) (locale T) {
	content, err := files.ReadFile("locales/" + name + ".yaml")
	if err == nil {
		err = yaml.Unmarshal(content, &locale)
	}
	if err != nil {
		panic(err) // the files are embedded, so every test would show it
	}
	return locale
}

func (l *language) text(key string, args ...any) (string, error) {
	message, ok := l.messages[key]
	if !ok {
		return "", fmt.Errorf("%s has no message %s", l.Tag, key)
	}
	return fmt.Sprintf(message, args...), nil
}

// chooseLanguage takes ?lang=, which it remembers, and otherwise the browser's preference.
func (r *request) chooseLanguage() *language {
	asked := r.c.Query("lang")
	_, index := textlanguage.MatchStrings(matcher, fmt.Sprintf("%.16s", asked), fmt.Sprintf("%.16s", string(r.cookie(languageCookie))), fmt.Sprintf("%.256s", r.c.GetHeader("Accept-Language")))
	if asked != "" {
		r.setCookie(languageCookie, languages[index].Tag, yearInSeconds)
	}
	return languages[index]
}
