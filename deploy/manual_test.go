package deploy_test

import (
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/testkit"
)

const indexPage = "docs/README.md"

// repository uses paths that start at the repository's root.
var repository = os.DirFS("..")

// repositoryFiles lists the files that have one of the extensions. It skips test data and generated folders.
func repositoryFiles(t *testing.T, extensions ...string) (files []string) {
	t.Helper()
	skipped := []string{".git", "dist", "node_modules", "testdata"}
	err := fs.WalkDir(repository, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (name == "data" || slices.Contains(skipped, entry.Name())):
			return fs.SkipDir
		case !entry.IsDir() && slices.Contains(extensions, path.Ext(name)):
			files = append(files, name)
		}
		return nil
	})
	testkit.Must(t, err)
	if len(files) == 0 {
		t.Fatalf("found no files that end in %v", extensions)
	}
	return files
}

// markdownPage has the parts of a Markdown file that the tests check.
type markdownPage struct {
	anchors, links, configs []string
}

func parseMarkdown(t *testing.T, content string) (page markdownPage) {
	t.Helper()
	source := []byte(content)
	document := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	seen := map[string]int{}
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			anchor := anchorOf(plainText(node, source))
			repeats := seen[anchor]
			seen[anchor]++
			if repeats > 0 {
				anchor += "-" + strconv.Itoa(repeats)
			}
			page.anchors = append(page.anchors, anchor)
		case *ast.Link:
			page.links = append(page.links, string(node.Destination))
		case *ast.Image:
			page.links = append(page.links, string(node.Destination))
		case *ast.FencedCodeBlock:
			if string(node.Language(source)) == "yaml" {
				page.configs = append(page.configs, string(node.Lines().Value(source)))
			}
		}
		return ast.WalkContinue, nil
	})
	testkit.Must(t, err)
	return page
}

func readMarkdown(t *testing.T, name string) markdownPage {
	t.Helper()
	return parseMarkdown(t, readText(t, "../"+name))
}

func plainText(node ast.Node, source []byte) string {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Segment.Value(source))
	}
	var all strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all.WriteString(plainText(child, source))
	}
	return all.String()
}

// anchorOf returns the anchor that GitHub gives a heading.
func anchorOf(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r):
			return unicode.ToLower(r)
		default:
			return -1
		}
	}, heading)
}

// wantTarget checks that a file exists, and that it has the anchor if one is given.
func wantTarget(t *testing.T, from, target, anchor string) {
	t.Helper()
	if _, err := fs.Stat(repository, target); err != nil {
		t.Errorf("%s refers to %s, which does not exist", from, target)
		return
	}
	if anchor != "" && !slices.Contains(readMarkdown(t, target).anchors, anchor) {
		t.Errorf("%s refers to %s#%s, but that page has no such heading", from, target, anchor)
	}
}

func TestMarkdownIsReadAsGitHubReadsIt(t *testing.T) {
	t.Parallel()
	page := parseMarkdown(t, "# The `a_b` key, again\n## 名字被占用\n## 名字被占用\n\n"+
		"1. See [this\n   page](a.md#b), but not `[c](d)`.\n\n   ```yaml\n   log:\n     level: warn\n   ```\n\n"+
		"```yml\n# [e](f)\n```\n")
	testkit.Equal(t, "anchors", strings.Join(page.anchors, " "), "the-a_b-key-again 名字被占用 名字被占用-1")
	testkit.Equal(t, "links", strings.Join(page.links, " "), "a.md#b")
	testkit.Equal(t, "configurations", strings.Join(page.configs, "|"), "log:\n  level: warn\n")
}

func TestEveryConfigurationInTheManualLoads(t *testing.T) {
	t.Parallel()
	count := 0
	for _, name := range repositoryFiles(t, ".md") {
		for _, block := range readMarkdown(t, name).configs {
			count++
			if _, err := config.Parse([]byte(block), nil); err != nil {
				t.Errorf("%s has a yaml block that does not load (tag other programs' files as yml): %v\n%s", name, err, block)
			}
		}
	}
	if count == 0 {
		t.Error("found no yaml blocks")
	}
}

func TestEveryRelativeLinkResolves(t *testing.T) {
	t.Parallel()
	for _, name := range repositoryFiles(t, ".md") {
		for _, link := range readMarkdown(t, name).links {
			parsed, err := url.Parse(link)
			switch {
			case err != nil:
				t.Errorf("%s has an invalid link: %v", name, err)
			case parsed.IsAbs():
				// The tests contact no other site.
			case parsed.Path == "":
				wantTarget(t, name, name, parsed.Fragment)
			default:
				wantTarget(t, name, path.Join(path.Dir(name), parsed.Path), parsed.Fragment)
			}
		}
	}
}

// pageMention matches the path of a page in the manual, with an optional anchor. It does not match the end of a URL.
var pageMention = regexp.MustCompile(`(?:^|[^\w/]|\.\./)(docs/[\w./-]+\.md)(?:#([\w-]+))?`)

// This test covers comments, messages, sample configurations and the alerts' runbook links.
func TestEveryMentionedPageExists(t *testing.T) {
	t.Parallel()
	count := 0
	for _, name := range repositoryFiles(t, ".go", ".html", ".json", ".tmpl", ".yaml", ".yml") {
		for _, match := range pageMention.FindAllStringSubmatch(readText(t, "../"+name), -1) {
			count++
			wantTarget(t, name, match[1], match[2])
		}
	}
	if count == 0 {
		t.Error("found no mentions of the manual")
	}
}

func TestTheIndexListsEveryPage(t *testing.T) {
	t.Parallel()
	listed := map[string]bool{indexPage: true}
	for _, link := range readMarkdown(t, indexPage).links {
		target, _, _ := strings.Cut(link, "#")
		listed[path.Join(path.Dir(indexPage), target)] = true
	}
	for _, name := range repositoryFiles(t, ".md") {
		if strings.HasPrefix(name, "docs/") && !listed[name] {
			t.Errorf("%s does not link to %s", indexPage, name)
		}
	}
}
