package config

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// plainKey matches a key that is safe to quote in an error message.
// plainKey has no upper bound, because a counted repetition of these classes takes megabytes to compile.
var plainKey = regexp.MustCompile(`^[\pL\pN_. -]+$`)

const maxPlainKey = 64

// Keys lists every setting as a dotted key, such as log.level. The settings in a list look like backends[].name.
func Keys() []string { return keysOf("", reflect.TypeFor[Config]()) }

// isListOfSections reports whether t is a list whose items have their own keys. Environment variables cannot set such a
// list.
func isListOfSections(t reflect.Type) bool {
	return t == reflect.TypeFor[[]Backend]() || t == reflect.TypeFor[[]Provider]() ||
		t == reflect.TypeFor[[]RCONServer]() || t == reflect.TypeFor[[]Webhook]()
}

func keysOf(key string, t reflect.Type) []string {
	if isListOfSections(t) {
		return keysOf(key+"[]", t.Elem())
	}
	if t.Kind() != reflect.Struct {
		return []string{key}
	}
	var keys []string
	for i, name := range fieldNames(t) {
		keys = append(keys, keysOf(join(key, name), t.Field(i).Type)...)
	}
	return keys
}

func fieldNames(t reflect.Type) []string {
	names := make([]string, t.NumField())
	for i := range names {
		names[i] = t.Field(i).Tag.Get("yaml")
	}
	return names
}

func join(parent, name string) string {
	if parent == "" {
		return name
	}
	return parent + "." + name
}

func element(key string, index int) string { return fmt.Sprintf("%s[%d]", key, index) }

// decode stores the value of node in target. If the value is empty, target keeps its default.
func (l *loader) decode(key string, node *yaml.Node, target reflect.Value) {
	line := node.Line
	node = followAlias(node)
	if isNull(node) {
		return
	}
	l.origins[key] = origin{line: line}
	switch {
	case !strings.HasPrefix(node.ShortTag(), "!!"):
		l.fail(key, "YAML tags are not supported; put quotes around a value that starts with !")
	case target.Type() == reflect.TypeFor[Secret]() && l.overridden(key):
		// An environment variable replaces this secret, so do not follow its file: or env: reference.
	case target.Kind() == reflect.Struct:
		l.decodeFields(key, l.entries(key, node), target)
	case target.Type() == reflect.TypeFor[[]Backend]():
		target.Set(reflect.ValueOf(decodeSections(l, key, node, "backend", maxBackends, backendDefaults)))
	case target.Type() == reflect.TypeFor[[]Provider]():
		target.Set(reflect.ValueOf(decodeSections(l, key, node, "provider", maxProviders, func([]entry) Provider { return Provider{} })))
	case target.Type() == reflect.TypeFor[[]RCONServer]():
		target.Set(reflect.ValueOf(decodeSections(l, key, node, "server", maxRCONServers, func([]entry) RCONServer { return RCONServer{} })))
	case target.Type() == reflect.TypeFor[[]Webhook]():
		defaults := func([]entry) Webhook { return Webhook{Format: FormatStandard} }
		target.Set(reflect.ValueOf(decodeSections(l, key, node, "webhook", maxWebhooks, defaults)))
	case target.Kind() == reflect.Slice && node.Kind == yaml.SequenceNode:
		target.SetZero()
		for i, item := range node.Content {
			if !isNull(item) {
				target.Set(reflect.Append(target, reflect.Zero(target.Type().Elem())))
				l.decodeItem(element(key, i), item, target.Index(target.Len()-1))
			}
		}
	case node.Kind == yaml.ScalarNode:
		l.set(key, node.Value, target)
	default:
		l.fail(key, "expected a single value; check the indentation, and put quotes around text that contains brackets or colons")
	}
}

func (l *loader) decodeItem(key string, node *yaml.Node, target reflect.Value) {
	l.origins[key] = origin{line: node.Line}
	node = followAlias(node)
	if node.Kind != yaml.ScalarNode {
		l.fail(key, "expected a single value; put quotes around text that contains brackets or colons")
		return
	}
	l.set(key, node.Value, target)
}

type entry struct{ name, value *yaml.Node }

// entries lists each key of a mapping once. The mapping's own keys come first, then the keys merged in with <<.
func (l *loader) entries(key string, node *yaml.Node) []entry {
	node = followAlias(node)
	if node.Kind != yaml.MappingNode {
		l.fail(key, `expected "key: value" lines; check the indentation and the space after each colon`)
		return nil
	}
	var all []entry
	var merged []*yaml.Node
	lines := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		name, value := followAlias(pair[0]), pair[1]
		first, repeated := lines[name.Value]
		switch {
		case repeated:
			l.failAt(name.Line, shownKey(key, name.Value), fmt.Sprintf("this key is already set on line %d; remove one of the two", first))
			continue
		case name.ShortTag() != "!!merge":
			all = append(all, entry{name, value})
		case value.Kind == yaml.SequenceNode:
			merged = value.Content
		default:
			merged = []*yaml.Node{value}
		}
		lines[name.Value] = name.Line
	}
	for _, source := range merged {
		for _, e := range l.entries(key, source) {
			if _, given := lines[e.name.Value]; !given {
				lines[e.name.Value] = e.name.Line
				all = append(all, e)
			}
		}
	}
	return all
}

func shownKey(parent, name string) string {
	if utf8.RuneCountInString(name) > maxPlainKey || !plainKey.MatchString(name) {
		return parent
	}
	return join(parent, name)
}

func (l *loader) decodeFields(key string, entries []entry, target reflect.Value) {
	names := fieldNames(target.Type())
	for _, e := range entries {
		if i := slices.Index(names, e.name.Value); i >= 0 {
			l.decode(join(key, names[i]), e.value, target.Field(i))
		} else if len(l.problems) < maxProblems {
			l.failAt(e.name.Line, shownKey(key, e.name.Value), "unknown key; "+suggestKey(e.name.Value, names))
		}
	}
}

// rarity returns a higher number for keys that few operators use.
func rarity(key string) int {
	if strings.HasPrefix(key, "portal.providers") || strings.HasPrefix(key, "mail.") ||
		strings.HasPrefix(key, "rcon[]") || strings.HasPrefix(key, "webhooks[]") {
		return 1
	}
	return 0
}

// suggestKey returns advice for an unknown key. It first looks for the same key in another section, because wrong
// indentation is the usual cause.
func suggestKey(name string, siblings []string) string {
	keys := Keys()
	// If several keys have this name, suggest the most commonly used one.
	slices.SortStableFunc(keys, func(a, b string) int { return rarity(a) - rarity(b) })
	for _, key := range keys {
		if key == name && !strings.Contains(key, ".") {
			return "it belongs at the top level, so remove its indentation"
		}
		if parent, ok := strings.CutSuffix(key, "."+name); ok {
			return "it belongs under " + strings.ReplaceAll(parent, "[]", "") + ", so indent it there"
		}
	}
	return suggest(name, siblings)
}

func decodeSections[T Backend | Provider | RCONServer | Webhook](
	l *loader, key string, node *yaml.Node, noun string, most int, defaults func([]entry) T,
) (sections []T) {
	if node.Kind != yaml.SequenceNode {
		l.fail(key, fmt.Sprintf(`expected a list; start each %s with "- name:"`, noun))
		return nil
	}
	if len(node.Content) > most {
		l.fail(key, fmt.Sprintf("the list is too long; the limit is %d %ss", most, noun))
		return nil
	}
	for i, item := range node.Content {
		itemKey := element(key, i)
		l.origins[itemKey] = origin{line: item.Line}
		entries := l.entries(itemKey, item)
		section := defaults(entries)
		l.decodeFields(itemKey, entries, reflect.ValueOf(&section).Elem())
		sections = append(sections, section)
	}
	return sections
}

func backendDefaults(entries []entry) Backend {
	for _, e := range entries {
		if e.name.Value == "type" && strings.TrimSpace(followAlias(e.value).Value) == string(TypeMojang) {
			return DefaultBackend("", TypeMojang)
		}
	}
	return DefaultBackend("", TypeAuthlibInjector)
}
