package main

import (
	"os"
	"path/filepath"
	"runtime"
)

// ensureTemporaryFolder makes this process keep its temporary files in dataDir if the system's temporary folder is not
// writable, as in a container with a read-only root. An import, a dry run and the demo need such files.
func ensureTemporaryFolder(dataDir string) {
	variable := "TMPDIR"
	if runtime.GOOS == "windows" {
		variable = "TMP"
	}
	if isWritable(os.TempDir()) {
		return
	}
	dataDir, _ = filepath.Abs(dataDir)
	// The parent is for a data folder that does not exist yet, because a dry run must not create it.
	for _, folder := range []string{dataDir, filepath.Dir(dataDir)} {
		if isWritable(folder) {
			_ = os.Setenv(variable, folder) // The name and the value are valid.
			return
		}
	}
}

func isWritable(folder string) bool {
	probe, err := os.MkdirTemp(folder, ".yggate-probe-")
	return err == nil && os.Remove(probe) == nil
}
