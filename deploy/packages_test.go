package deploy_test

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"
)

const noticesFile = "dist/THIRD-PARTY-NOTICES.txt"

// packagedFile is an entry of an archive or of the Debian package in .goreleaser.yaml.
type packagedFile struct{ Src, Dst, Type string }

func (f *packagedFile) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		// In an archive, a pattern that ends in /* keeps the folder's structure. In the Debian package, only a tree does.
		var isFolder bool
		f.Src, isFolder = strings.CutSuffix(node.Value, "/*")
		f.Dst = f.Src
		if isFolder {
			f.Type = "tree"
		}
		return nil
	}
	return node.Decode((*struct{ Src, Dst, Type string })(f))
}

// contentsOf maps each path in a package to its source.
func contentsOf(t *testing.T, entries []packagedFile) map[string]string {
	t.Helper()
	contents := map[string]string{}
	for _, entry := range entries {
		if entry.Type != "tree" {
			contents[entry.Dst] = entry.Src
			continue
		}
		err := fs.WalkDir(os.DirFS(".."), entry.Src, func(source string, _ fs.DirEntry, err error) error {
			contents[path.Join(entry.Dst, strings.TrimPrefix(source, entry.Src))] = source
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return contents
}

// relativeLink matches the target of a Markdown link to a file, without its anchor.
var relativeLink = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)

func TestPackagesHaveTheNoticesAndNoDeadLinks(t *testing.T) {
	var release struct {
		Archives []struct{ Files []packagedFile }
		Nfpms    []struct{ Contents []packagedFile }
	}
	if err := yaml.Unmarshal([]byte(readText(t, "../.goreleaser.yaml")), &release); err != nil {
		t.Fatal(err)
	}
	for root, entries := range map[string][]packagedFile{"": release.Archives[0].Files, "/usr/share/doc/yggate": release.Nfpms[0].Contents} {
		contents := contentsOf(t, entries)
		if notices := path.Join(root, path.Base(noticesFile)); contents[notices] != noticesFile {
			t.Errorf("%s is not packaged", notices)
		}
		for packaged, source := range contents {
			if path.Ext(packaged) != ".md" {
				continue
			}
			for _, link := range relativeLink.FindAllStringSubmatch(readText(t, "../"+source), -1) {
				if contents[path.Join(path.Dir(packaged), link[1])] == "" {
					t.Errorf("%s links to %s, which is not in the package", packaged, link[1])
				}
			}
		}
	}
}
