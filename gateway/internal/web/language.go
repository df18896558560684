package web

import (
	"fmt"

	textlanguage "golang.org/x/text/language"
	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/i18n"
)

const yearInSeconds = 365 * 24 * 60 * 60

// language is one translation of the portal.
type language struct {
	Tag      string
	messages *i18n.Language
	mail     mail.Language
	phrases  phrasebook
}

var (
	english = &language{Tag: "en", mail: mail.English, messages: i18n.English}
	chinese = &language{"zh-CN", i18n.Match("zh-CN"), mail.Chinese, newPhrasebook(loadLocale[map[topic]map[string]string]("zh-CN.phrases"))}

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
	if !i18n.Has(i18n.Key(key)) {
		return "", fmt.Errorf("%s has no message %s", l.Tag, key)
	}
	return l.messages.Text(i18n.New(i18n.Key(key), args...)), nil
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
