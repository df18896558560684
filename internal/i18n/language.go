package i18n

import (
	"embed"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
	"gopkg.in/yaml.v3"
)

//go:embed locales/*.yaml
var locales embed.FS

// Tag identifies a language, as in "en" or "zh-CN".
type Tag string

// Language is one translation of the catalogue. It is safe for concurrent use.
type Language struct {
	Tag Tag
	// entries reads the file on first use, because most commands need only English.
	entries func() map[Key]string
}

var (
	// English is the default language, and supplies any entry that a translation lacks.
	English = newLanguage(locales, "en")

	languages = findLanguages(locales)
	matcher   = newMatcher(languages)
)

// Languages lists every language, English first.
func Languages() []*Language { return slices.Clone(languages) }

// Match returns the language that fits the preferences best, or English. Each preference is a tag or
// the value of an Accept-Language header, and earlier preferences win.
func Match(preferences ...string) *Language {
	_, index := language.MatchStrings(matcher, preferences...)
	return languages[index]
}

// Name is what the language calls itself.
func (l *Language) Name() string { return l.Text(New("language.name")) }

// Has reports whether the catalogue has an entry for the key.
func Has(key Key) bool {
	_, ok := English.entries()[key]
	return ok
}

// Text puts a message into the language. Arguments are inserted once, so braces in them stay as they
// are. For an unknown key, which a newer release may have stored, Text returns the key and the arguments.
func (l *Language) Text(m Message) string {
	if m.Key == "" {
		return m.Verbatim
	}
	args := make([]string, len(m.Args))
	replacements := make([]string, 0, 2*len(m.Args))
	for i, arg := range m.Args {
		args[i] = l.Text(arg)
		replacements = append(replacements, fmt.Sprintf("{%d}", i+1), args[i])
	}
	entry, ok := l.entries()[m.Key]
	if !ok {
		entry, ok = English.entries()[m.Key]
	}
	switch {
	case !ok:
		return strings.Join(append([]string{string(m.Key)}, args...), " ")
	case len(args) == 0:
		return entry
	}
	return strings.NewReplacer(replacements...).Replace(entry)
}

func findLanguages(files fs.FS) []*Language {
	found := []*Language{English}
	names, _ := fs.Glob(files, "locales/*.yaml") // The pattern is valid.
	for _, name := range names {
		tag := Tag(strings.TrimSuffix(path.Base(name), ".yaml"))
		if tag != English.Tag {
			found = append(found, newLanguage(files, tag))
		}
	}
	return found
}

func newLanguage(files fs.FS, tag Tag) *Language {
	return &Language{Tag: tag, entries: sync.OnceValue(func() map[Key]string {
		entries := map[Key]string{}
		content, err := fs.ReadFile(files, "locales/"+string(tag)+".yaml")
		if err == nil {
			err = yaml.Unmarshal(content, &entries)
		}
		if err != nil {
			panic(fmt.Errorf("language %s: %w", tag, err)) // The files are embedded, so the tests find a mistake.
		}
		return entries
	})}
}

func newMatcher(languages []*Language) language.Matcher {
	tags := make([]language.Tag, len(languages))
	for i, l := range languages {
		tags[i] = language.Make(string(l.Tag))
	}
	return language.NewMatcher(tags)
}
