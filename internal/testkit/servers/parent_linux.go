package servers

import (
	"os/exec"
	"syscall"
)

// dieWithParent uses SIGKILL, because no other signal ends a frozen process.
func dieWithParent(cmd *exec.Cmd) {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL
}
