package web

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// topic is a kind of English text that reaches a page already worded: a failure, an actor, or an audited action's detail.
type topic string

const (
	failureTopic topic = "failure"
	actorTopic   topic = "actor"
)

// phrasebook translates such text by its form, so the history that an earlier release stored is translated too.
type phrasebook map[topic][]phrase

type phrase struct {
	// english is compiled when first needed, since every command loads the phrasebook.
	english     func() *regexp.Regexp
	translation string
}

var formatVerb = regexp.MustCompile(`%(\\\.\d+)?[a-z]`)

// newPhrasebook takes English formats, and for each a translation in which ${1} is what its first verb stood for.
func newPhrasebook(formats map[topic]map[string]string) phrasebook {
	book := phrasebook{}
	longestFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }
	for about, translations := range formats {
		for _, format := range slices.SortedFunc(maps.Keys(translations), longestFirst) {
			pattern := fmt.Sprintf("^%s$", formatVerb.ReplaceAllString(regexp.QuoteMeta(format), "(.*?)"))
			english := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
			book[about] = append(book[about], phrase{english, translations[format]})
		}
	}
	return book
}

// translate leaves text that it has no phrase for as it is.
func (b phrasebook) translate(about topic, text string) string {
	for _, p := range b[about] {
		if p.english().MatchString(text) {
			return p.english().ReplaceAllString(text, p.translation)
		}
	}
	return text
}
