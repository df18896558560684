package importer

import (
	"fmt"
	"io"
	"os"

	"github.com/yggate/yggate/internal/textfile"
)

// ReadLimited returns a file's bytes. Errors name the file.
func ReadLimited(path string, maxMiB int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxMiB<<20+1))
	if int64(len(data)) > maxMiB<<20 {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, maxMiB)
	}
	return data, err
}

// ReadDecoded is ReadLimited for text, which it returns as UTF-8.
func ReadDecoded(path string, maxMiB int64) ([]byte, error) {
	data, err := ReadLimited(path, maxMiB)
	if err != nil {
		return nil, err
	}
	if data, err = textfile.Decode(data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}
