//go:build !linux

package servers

import "os/exec"

// dieWithParent does nothing here: a crashed test binary leaves its servers running.
func dieWithParent(*exec.Cmd) {}
