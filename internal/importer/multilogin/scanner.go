package multilogin

import (
	"bytes"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/yggate/yggate/internal/textfile"
)

type tokenKind int

const (
	end  tokenKind = iota
	bare           // a keyword, a number or one mark
	quotedName
	quotedText
)

// scanner splits H2's SQL into tokens. After an error, it behaves as if the input had ended.
type scanner struct {
	text      []byte
	at        int
	kind      tokenKind
	token     []byte // without its outer quotes
	err       error
	onComment func([]byte)
}

// fail records the first error. It never quotes the input, because an export contains the database's password hash.
func (s *scanner) fail(problem string) {
	if s.err == nil {
		if s.kind == end {
			problem = "the file is cut short"
		}
		s.err = fmt.Errorf("line %d: %s", bytes.Count(s.text[:s.at], []byte("\n"))+1, problem)
	}
	s.kind, s.at = end, len(s.text)
}

func (s *scanner) advance() {
	rest := bytes.TrimLeft(s.text[s.at:], " \t\r\n")
	for bytes.HasPrefix(rest, []byte("--")) {
		comment, after, _ := bytes.Cut(rest, []byte("\n"))
		s.onComment(comment)
		rest = bytes.TrimLeft(after, " \t\r\n")
	}
	s.at = len(s.text) - len(rest)
	switch {
	case len(rest) == 0:
		s.kind = end
	case rest[0] == '\'':
		s.scanQuoted(rest, quotedText)
	case rest[0] == '"':
		s.scanQuoted(rest, quotedName)
	default:
		length := bytes.IndexAny(rest, " \t\r\n'\"(),.;")
		if length < 0 {
			length = len(rest)
		}
		s.kind, s.token = bare, rest[:max(length, 1)]
		s.at += len(s.token)
	}
}

// scanQuoted reads a quoted token, which ends at the first quote that is not doubled.
func (s *scanner) scanQuoted(rest []byte, kind tokenKind) {
	for i := 1; i < len(rest); i++ {
		if rest[i] != rest[0] {
			continue
		}
		i++
		if i == len(rest) || rest[i] != rest[0] {
			s.kind, s.token, s.at = kind, rest[1:i-1], s.at+i
			return
		}
	}
	s.kind = end
	s.fail("")
}

func (s *scanner) is(word string) bool {
	return s.kind == bare && strings.EqualFold(string(s.token), word)
}

func (s *scanner) accept(word string) bool {
	if !s.is(word) {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) expect(word string) {
	if !s.accept(word) {
		s.fail("expected " + word)
	}
}

func (s *scanner) identifier() string {
	s.accept("U&")
	name := string(s.token)
	s.advance()
	return name
}

func (s *scanner) quoted() string {
	if s.kind != quotedText {
		s.fail("expected a value")
		return ""
	}
	text := strings.ReplaceAll(string(s.token), "''", "'")
	if bad, ok := errors.AsType[*textfile.Error](textfile.Check(text)); ok {
		s.fail(bad.Message)
	}
	s.advance()
	return text
}

func (s *scanner) literal() sql.NullString {
	var text string
	switch {
	case s.accept("NULL"):
		return sql.NullString{}
	case s.accept("X"):
		data, err := hex.DecodeString(s.quoted())
		text = string(data)
		if err != nil {
			s.fail("a binary value is not in hex")
		}
	case s.accept("U&"):
		text = unicodeEscape.ReplaceAllStringFunc(s.quoted(), unescape)
	case s.accept("STRINGDECODE"):
		s.expect("(")
		// The escape sequences that H2 writes here are also valid in JSON.
		if json.Unmarshal([]byte(`"`+s.quoted()+`"`), &text) != nil {
			s.fail("a STRINGDECODE value has an unknown escape")
		}
		s.expect(")")
	case s.kind == bare:
		text = string(s.token)
		s.advance()
	default:
		text = s.quoted()
	}
	return sql.NullString{String: text, Valid: true}
}

var unicodeEscape = regexp.MustCompile(`\\(\\|[[:xdigit:]]{4}|\+[[:xdigit:]]{6})`)

func unescape(escape string) string {
	code, err := strconv.ParseInt(escape[1:], 16, 32)
	if err != nil {
		return `\`
	}
	return string(rune(code))
}
