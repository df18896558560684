package host

import (
	"os/exec"
	"syscall"
)

// DieWithParent uses SIGKILL, because no other signal ends a frozen process.
func DieWithParent(cmd *exec.Cmd) {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
}
