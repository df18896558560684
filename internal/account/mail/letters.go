package mail

import (
	"strings"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Language is the language of a mail. Its value is any i18n.Tag, such as "zh-CN", or the
// Java locale that an account has stored, such as "zh_CN".
type Language string

// javaLocale returns the form that an account stores. Launchers receive it as preferredLanguage.
func (l Language) javaLocale() string { return strings.ReplaceAll(string(l), "-", "_") }

// translation returns the closest language in the catalogue. If the catalogue lacks the regional
// variant, another variant of the same language is preferred to English.
func (l Language) translation() *i18n.Language {
	tag := strings.ReplaceAll(string(l), "_", "-")
	base, _, _ := strings.Cut(tag, "-")
	return i18n.Match(tag, base)
}

// kind is the purpose of a mail. It is also a metric label.
type kind string

const (
	resetKind        kind = "reset"
	confirmationKind kind = "confirmation"
)

// letter is a mail that is ready to be sent. Its body contains a secret link, so it must never be logged.
type letter struct {
	kind          kind
	to            store.Address
	subject, body string
	retries       int
}

// resetLetter writes the mail that carries a password reset link.
func (s *Service) resetLetter(to store.Address, language Language, username profile.Login, code secret.Token) letter {
	cfg, translation := s.config.Load(), language.translation()
	link := string(cfg.PublicURL) + "/web/reset?code=" + string(code)
	return letter{
		kind:    resetKind,
		to:      to,
		subject: translation.Text(i18n.New("letter.reset_subject", cfg.Name)),
		body:    translation.Text(i18n.New("letter.reset_body", cfg.Name, link, username)),
	}
}

// confirmationLetter writes the mail that confirms an address. Anybody can have it sent to
// any address, so it contains no text that a user chose, not even the username.
func (s *Service) confirmationLetter(to store.Address, language Language, code secret.Token) letter {
	cfg, translation := s.config.Load(), language.translation()
	link := string(cfg.PublicURL) + "/web/account/address/confirm?code=" + string(code)
	return letter{
		kind:    confirmationKind,
		to:      to,
		subject: translation.Text(i18n.New("letter.confirmation_subject", cfg.Name)),
		body:    translation.Text(i18n.New("letter.confirmation_body", cfg.Name, link)),
	}
}
