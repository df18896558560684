// Package frontpage loads the operator's own content for the portal: the files portal.logo and portal.about.
package frontpage

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"html/template"
	"image/png"
	"io"
	"os"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/textfile"
)

const (
	maxLogoSize  = 1 << 20
	maxLogoSide  = 2048
	maxAboutSize = 64 << 10
)

// Content is the operator's content. The zero value has none.
type Content struct {
	// Logo is a PNG file.
	Logo []byte
	// LogoVersion changes whenever the logo does, so that browsers can cache the logo.
	LogoVersion string
	// About contains no HTML from the file itself, and no javascript: links.
	About template.HTML
}

// Load reads and checks the files. An error names the configuration key.
func Load(settings config.Portal) (*Content, error) {
	var content Content
	var err error
	if !settings.Enabled {
		return &content, nil
	}
	if settings.Logo != "" {
		content.Logo, err = loadLogo(settings.Logo)
		if err != nil {
			return nil, fmt.Errorf("portal.logo: %w", err)
		}
		content.LogoVersion = fmt.Sprintf("%.8x", sha256.Sum256(content.Logo))
	}
	if settings.About != "" {
		content.About, err = loadAbout(settings.About)
		if err != nil {
			return nil, fmt.Errorf("portal.about: %w", err)
		}
	}
	return &content, nil
}

func readFile(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("%s is larger than the limit of %d KiB", path, limit>>10)
	}
	return data, err
}

func loadLogo(path string) ([]byte, error) {
	data, err := readFile(path, maxLogoSize)
	if err != nil {
		return nil, err
	}
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s is not a PNG image; save it as PNG in an image editor, because renaming it is not enough", path)
	}
	if max(size.Width, size.Height) > maxLogoSide {
		return nil, fmt.Errorf("%s is %d by %d pixels; scale it down to at most %d on each side", path, size.Width, size.Height, maxLogoSide)
	}
	if _, err := png.Decode(bytes.NewReader(data)); err != nil {
		return nil, fmt.Errorf("%s is damaged: %w", path, err)
	}
	return data, nil
}

func loadAbout(path string) (template.HTML, error) {
	data, err := readFile(path, maxAboutSize)
	if errors.Is(err, os.ErrNotExist) {
		return "", fmt.Errorf("%w; this key is the path of a Markdown file, not the text itself", err)
	}
	if err != nil {
		return "", err
	}
	source, err := textfile.Decode(data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	// By default, goldmark leaves out raw HTML and links with dangerous schemes.
	markdown := goldmark.New(goldmark.WithExtensions(extension.Linkify, extension.Strikethrough, extension.Table))
	document := markdown.Parser().Parse(text.NewReader(source))
	// The page's only first-level heading is the network's name.
	for node := document.FirstChild(); node != nil; node = node.NextSibling() {
		if heading, ok := node.(*ast.Heading); ok {
			heading.Level = min(heading.Level+1, 6)
		}
	}
	var html bytes.Buffer
	err = markdown.Renderer().Render(&html, source, document)
	return template.HTML(html.String()), err
}
