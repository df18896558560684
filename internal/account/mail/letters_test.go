package mail

import (
	"testing"

	"github.com/yggate/yggate/internal/i18n"
)

func TestStoredLanguagesFindTheirTranslation(t *testing.T) {
	// Imported accounts have whatever locale their old server stored.
	want := map[Language]i18n.Tag{
		"": "en", "en": "en", "en_US": "en", "tlh": "en", "not a language": "en",
		"zh_CN": "zh-CN", "zh-CN": "zh-CN", "zh": "zh-CN", "ZH_cn": "zh-CN", "zh_TW": "zh-CN", "zh_HK": "zh-CN",
	}
	for _, language := range i18n.Languages() {
		want[Language(Language(language.Tag).javaLocale())] = language.Tag
	}
	for stored, tag := range want {
		if got := stored.translation().Tag; got != tag {
			t.Errorf("the language %q gets mails in %s, want %s", stored, got, tag)
		}
	}
}

func TestATagIsStoredAsAJavaLocale(t *testing.T) {
	for language, want := range map[Language]string{"en": "en", "zh-CN": "zh_CN", "zh_CN": "zh_CN", "pt-BR": "pt_BR"} {
		if got := language.javaLocale(); got != want {
			t.Errorf("%s is stored as %s, want %s", language, got, want)
		}
	}
}
