package doctor

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/yggate/yggate/internal/doctor/finding"
)

// probeSize is about what SQLite needs for its write-ahead log to begin with.
const probeSize = 256 << 10

// checkWritable writes a temporary file in the folder, or in its nearest parent that exists. An empty file would not
// do, because a full disk can still create one.
func checkWritable(folder string) error {
	file, err := os.CreateTemp(folder, ".yggate-doctor-")
	if parent := filepath.Dir(folder); errors.Is(err, fs.ErrNotExist) && parent != folder {
		return checkWritable(parent)
	}
	if err != nil {
		return err
	}
	_, err = io.CopyN(file, rand.Reader, probeSize) // Random data cannot be compressed by the file system.
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close(), os.Remove(file.Name()))
}

// storageFix returns advice for a failure of the database. general is the advice for an unknown cause.
func storageFix(err error, general string) string {
	const handleDiskFull, diskFull = syscall.Errno(39), syscall.Errno(112) // These are Windows' error codes.
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT),
		runtime.GOOS == "windows" && (errors.Is(err, handleDiskFull) || errors.Is(err, diskFull)),
		strings.Contains(err.Error(), "disk is full"), strings.Contains(err.Error(), "SQLSTATE 53100"): // SQLite and PostgreSQL
		return "The disk is full, or its quota is used up. Free some space there."
	case errors.Is(err, syscall.EROFS):
		return "The file system is read-only. Set data_dir to a writable folder or volume."
	}
	return finding.ConnectionFix(err, general)
}
