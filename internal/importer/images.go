package importer

import (
	"context"
	"os"

	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/skin/texture"
)

type imageFile struct {
	path string
	kind profile.Kind
}

type imageResult struct {
	hash     profile.Hash
	unusable error
}

func (w *writer) image(ctx context.Context, file imageFile) (imageResult, error) {
	if known, ok := w.images[file]; ok {
		return known, nil
	}
	image, unusable := readImage(file)
	w.images[file] = imageResult{image.Hash, unusable}
	if unusable != nil {
		return w.images[file], nil //nolint:nilerr // a bad image is skipped, and the import continues
	}
	w.Images++
	return w.images[file], w.tx.SaveImage(ctx, image.Hash, image.PNG)
}

func readImage(file imageFile) (texture.Image, error) {
	opened, err := os.Open(file.path)
	if err != nil {
		return texture.Image{}, err
	}
	defer opened.Close()
	return texture.Read(opened, file.kind)
}
