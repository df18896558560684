package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/app"
	"github.com/yggate/yggate/internal/config"
)

// reloadCommand exists because the container image has no kill program, and `docker kill` disables the restart policy.
func reloadCommand() *cobra.Command {
	run := func(cmd *cobra.Command, cfg *config.Config, _ []string) error {
		if runtime.GOOS != "linux" {
			return errors.New("this command works only on Linux; " +
				"type reload in the server's console, use the admin API, or restart the server")
		}
		if err := app.CheckFiles(cfg); err != nil {
			return err
		}
		file := cmd.Flag("config").Value.String()
		pids, err := serversOf(file)
		if err != nil {
			return err
		}
		for _, pid := range pids {
			server, err := os.FindProcess(pid)
			if err == nil {
				err = server.Signal(syscall.SIGHUP)
			}
			if err != nil {
				return fmt.Errorf("process %d: %w", pid, err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Asked process %d to reload %s. See the server's log for the result.\n", pid, file)
		}
		return nil
	}
	return configured("reload", "Check the configuration, and tell the running server to reload it (Linux only)", 0, run)
}

// serversOf finds the processes that run `serve` with this executable and the given configuration file.
func serversOf(configFile string) (pids []int, err error) {
	if _, err := os.Stat(configFile); err != nil {
		return nil, fmt.Errorf("there is no configuration to reload: %w", err)
	}
	processes, err := os.ReadDir("/proc")
	if err != nil {
		return nil, err
	}
	for _, process := range processes {
		dir := "/proc/" + process.Name()
		pid, err := strconv.Atoi(process.Name())
		if err == nil && sameFile(dir+"/exe", "/proc/self/exe") && sameFile(servedFile(dir), configFile) {
			pids = append(pids, pid)
		}
	}
	if len(pids) == 0 {
		return nil, fmt.Errorf("no running `yggate serve` uses %s; "+
			"run this command in the same container, as the same user, and with the same binary and --config", configFile)
	}
	return pids, nil
}

// servedFile returns a path to the configuration of the process at dir, or "" if it is not a server.
func servedFile(dir string) string {
	line, err := os.ReadFile(dir + "/cmdline")
	if err != nil {
		return ""
	}
	cmd, flags, err := rootCommand().Find(strings.Split(strings.TrimSuffix(string(line), "\x00"), "\x00")[1:])
	if err != nil || cmd.Name() != "serve" || cmd.ParseFlags(flags) != nil {
		return ""
	}
	file := cmd.Flag("config").Value.String()
	if filepath.IsAbs(file) {
		return dir + "/root" + file
	}
	return dir + "/cwd/" + file
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
