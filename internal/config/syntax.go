package config

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/textfile"
)

const (
	maxDepth = 32
	maxNodes = 200_000 // counted with aliases expanded
)

var (
	yamlError      = regexp.MustCompile(`^yaml: (?:line \d+: )?(.*)`)
	tabIndent      = regexp.MustCompile(`^[ -]*\t\s*[^\s#]`)
	wideIndent     = regexp.MustCompile(`^[ -]*[\x{a0}\x{3000}]`)
	fullWidthColon = regexp.MustCompile(`^[\s-]*[a-z_]+\s*：`)
	keyPart        = regexp.MustCompile(`^[^:#]*`)
	unspacedColon  = regexp.MustCompile(`^[\s-]*([a-z_]+):\S`)
)

// document returns the file's one YAML value, or nil if it is empty or unreadable.
func (l *loader) document(data []byte) *yaml.Node {
	if len(data) > maxFileSize {
		l.failAt(0, "", "the file is larger than 1 MiB; check that it is the right file")
		return nil
	}
	root, err := textfile.Parse(data, func(text []byte) (*yaml.Node, error) {
		reading := &loader{file: l.file}
		root := reading.parseText(text)
		if len(reading.problems) > 0 {
			return root, reading.problems
		}
		return root, nil
	})
	if bad, ok := errors.AsType[*textfile.Error](err); ok {
		l.failAt(bad.Line, "", bad.Message)
	} else if problems, ok := errors.AsType[Problems](err); ok {
		l.problems = problems
	}
	return root
}

func (l *loader) parseText(data []byte) *yaml.Node {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), "\n")
	l.findTypingMistakes(lines)
	if len(l.problems) > 0 {
		return nil
	}
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var doc yaml.Node
		err := decoder.Decode(&doc)
		budget := maxNodes
		switch {
		case errors.Is(err, io.EOF):
			return root
		case err != nil:
			l.explainSyntax(err, data, lines)
			return nil
		case len(doc.Content) == 0 || isNull(doc.Content[0]):
		case root != nil:
			l.failAt(doc.Line, "", "a second YAML document starts here; remove the --- line")
			return root
		case !fits(&doc, maxDepth, &budget):
			l.failAt(0, "", "the file is nested too deeply, or its aliases expand to too many values; simplify it")
			return nil
		default:
			root = doc.Content[0]
		}
	}
}

// fits reports whether node stays within the limits on depth and size. This also rejects an alias that contains itself.
func fits(node *yaml.Node, depth int, budget *int) bool {
	*budget--
	if *budget < 0 || depth < 0 {
		return false
	}
	for _, child := range followAlias(node).Content {
		if !fits(child, depth-1, budget) {
			return false
		}
	}
	return true
}

// findTypingMistakes reports typing mistakes that the YAML parser would misread, or report on the wrong line.
func (l *loader) findTypingMistakes(lines []string) {
	known := map[string]bool{}
	for _, key := range Keys() {
		for name := range strings.SplitSeq(key, ".") {
			known[strings.TrimSuffix(name, "[]")] = true
		}
	}
	isStray := func(r rune) bool { return unicode.IsControl(r) && r != '\t' }
	for i, line := range lines {
		unspaced := unspacedColon.FindStringSubmatch(line)
		undecodable, inKey := errors.AsType[*textfile.Error](textfile.Check(keyPart.FindString(line)))
		switch {
		case inKey: // For example, a full-width colon or space in a legacy code page.
			l.failAt(i+1, "", undecodable.Message)
		case fullWidthColon.MatchString(line):
			l.failAt(i+1, "", `the key ends in a full-width colon (：); type ":" and a space`)
		case strings.HasPrefix(line, "```"):
			l.failAt(i+1, "", "the line is a Markdown code fence that was copied with an example; remove it")
		case wideIndent.MatchString(line):
			l.failAt(i+1, "", "the line is indented with a full-width or no-break space; use ordinary spaces")
		case unspaced != nil && known[unspaced[1]]:
			l.failAt(i+1, unspaced[1], "put an ordinary space after the colon")
		case strings.ContainsFunc(line, isStray):
			l.failAt(i+1, "", "the line contains a control character; remove it")
		}
	}
}

func (l *loader) explainSyntax(err error, data []byte, lines []string) {
	for i, line := range lines {
		if tabIndent.MatchString(line) || strings.HasPrefix(line, "\t") {
			l.failAt(i+1, "", "the line is indented with a tab; use spaces")
		}
	}
	if len(l.problems) > 0 {
		return
	}
	line, cause := textfile.LineOf(err, data, syntaxError), "unreadable text"
	if match := yamlError.FindStringSubmatch(err.Error()); match != nil {
		cause = match[1]
	}
	advice := "check the indentation and quotes on this line and the lines just above it"
	switch {
	case strings.Contains(cause, "anchor"):
		// This is the only parser message that quotes the input, which may be a secret, so replace it.
		cause, advice = "an alias has no anchor", "put quotes around a value that starts with *"
	case strings.Contains(cause, "escape"), strings.Contains(cause, "hexdecimal"): //nolint:misspell // the parser's spelling
		advice = "put a value that has backslashes in single quotes"
	}
	l.failAt(line, "", "not valid YAML ("+cause+"); "+advice)
}

func syntaxError(text []byte) error {
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		if err := decoder.Decode(new(yaml.Node)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func followAlias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.ShortTag() == "!!null" }
