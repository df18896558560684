//go:build !linux

package host

import "os/exec"

// DieWithParent does nothing here: a crashed test binary leaves its servers running.
func DieWithParent(*exec.Cmd) {}
