package host

import (
	"os/exec"
	"syscall"
)

// DieWithParent makes the kernel kill cmd when the test binary exits. It uses SIGKILL, because no other signal ends a
// suspended process.
func DieWithParent(cmd *exec.Cmd) {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
}
