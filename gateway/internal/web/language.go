package web

import (
	"fmt"

	"github.com/yggate/yggate/internal/account/mail"
	"github.com/yggate/yggate/internal/i18n"
)

const yearInSeconds = 365 * 24 * 60 * 60

// chooseLanguage uses the lang query parameter, then the language cookie, and then the browser's preference.
// It stores a choice from the query parameter in the cookie.
func (r *request) chooseLanguage() *i18n.Language {
	requested := r.c.Query("lang")
	language := i18n.Match(
		fmt.Sprintf("%.16s", requested),
		fmt.Sprintf("%.16s", string(r.cookie(languageCookie))),
		fmt.Sprintf("%.256s", r.c.GetHeader("Accept-Language")),
	)
	if requested != "" {
		r.setCookie(languageCookie, string(language.Tag), yearInSeconds)
	}
	return language
}

func (r *request) mailLanguage() mail.Language { return mail.Language(r.language.Tag) }

// T translates a catalogue entry. An unknown key is an error, so that tests notice a mistake in a template.
func (f pageContext) T(key string, args ...any) (string, error) {
	if !i18n.Has(i18n.Key(key)) {
		return "", fmt.Errorf("the catalogue has no entry %q", key)
	}
	return f.r.language.Text(i18n.New(i18n.Key(key), args...)), nil
}

// Languages lists the choices for the language switcher.
func (pageContext) Languages() []*i18n.Language { return i18n.Languages() }
