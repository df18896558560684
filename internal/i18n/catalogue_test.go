package i18n

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var placeholder = regexp.MustCompile(`\{\d+\}`)

func placeholdersIn(entry string) []string {
	return slices.Compact(slices.Sorted(slices.Values(placeholder.FindAllString(entry, -1))))
}

func TestEveryLanguageHasTheSameEntries(t *testing.T) {
	english := English.entries()
	for _, language := range Languages() {
		for _, key := range slices.Sorted(maps.Keys(english)) {
			entry := language.entries()[key]
			if entry == "" {
				t.Errorf("%s has no entry %s", language.Tag, key)
			} else if got, want := placeholdersIn(entry), placeholdersIn(english[key]); !slices.Equal(got, want) {
				t.Errorf("%s: %s has the arguments %v, but English has %v", language.Tag, key, got, want)
			}
		}
		for key := range language.entries() {
			if !Has(key) {
				t.Errorf("%s has an entry %s that English lacks", language.Tag, key)
			}
		}
	}
}

// keyPosition gives the position of the key in each function that takes a key and its arguments.
var keyPosition = map[string]int{"i18n.New": 0, "fault.New": 1, "profile.Refuse": 1}

func TestEveryKeyInTheSourceExists(t *testing.T) {
	files, calls := token.NewFileSet(), 0
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "node_modules" || entry.Name() == ".git") && entry.IsDir() {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			key, args, ok := literalKey(file.Name.Name, node)
			if !ok {
				continue
			}
			calls++
			if !Has(key) {
				t.Errorf("%s: the catalogue has no entry %q", files.Position(node.Pos()), key)
			} else if used := highestPlaceholder(English.entries()[key]); used != args {
				t.Errorf("%s: %s uses %d arguments, but is given %d", files.Position(node.Pos()), key, used, args)
			}
		}
		return nil
	})
	if err != nil || calls < 100 {
		t.Fatalf("found %d calls in the source: %v", calls, err)
	}
}

// literalKey recognises a call that names its key with a string literal, and counts the key's arguments.
func literalKey(packageName string, node ast.Node) (key Key, args int, ok bool) {
	call, ok := node.(*ast.CallExpr)
	if !ok || call.Ellipsis.IsValid() {
		return "", 0, false
	}
	var name string
	switch function := call.Fun.(type) {
	case *ast.Ident:
		name = packageName + "." + function.Name
	case *ast.SelectorExpr:
		if qualifier, ok := function.X.(*ast.Ident); ok {
			name = qualifier.Name + "." + function.Sel.Name
		}
	}
	position, ok := keyPosition[name]
	if !ok {
		return "", 0, false
	}
	literal, ok := call.Args[position].(*ast.BasicLit)
	if !ok {
		return "", 0, false
	}
	text, _ := strconv.Unquote(literal.Value) // The file has been parsed, so the literal is valid.
	return Key(text), len(call.Args) - position - 1, true
}

func highestPlaceholder(entry string) (highest int) {
	for _, found := range placeholdersIn(entry) {
		number, _ := strconv.Atoi(strings.Trim(found, "{}"))
		highest = max(highest, number)
	}
	return highest
}
