package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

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
			result, err := requestReload(pid)
			if err != nil {
				return fmt.Errorf("process %d: %w", pid, err)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Asked process %d to reload %s.\n", pid, file)
			if err := result.print(cmd.OutOrStdout()); err != nil {
				return err
			}
		}
		return nil
	}
	return configured("reload", "Check the configuration, and tell the running server to reload it (Linux only)", 0, run)
}

// reloadResult is the outcome of a reload.
type reloadResult struct {
	// Problems is why the configuration was rejected, or "" if it is in use.
	Problems    string   `json:"problems"`
	NeedRestart []string `json:"need_restart"`
}

func reloadServer(ctx context.Context, server *app.App) reloadResult {
	needRestart, err := server.ReloadFrom(ctx, server.Source)
	if err != nil {
		return reloadResult{Problems: err.Error()}
	}
	return reloadResult{NeedRestart: needRestart}
}

// print describes a successful reload. It returns an error if the reload failed.
func (r reloadResult) print(out io.Writer) error {
	if r.Problems != "" {
		return errors.New("the server rejected the configuration, and still uses the previous configuration:\n" + r.Problems)
	}
	fmt.Fprintln(out, "The configuration was reloaded.")
	if len(r.NeedRestart) > 0 {
		fmt.Fprintf(out, "Restart yggate to apply the changes to these settings: %s.\n", strings.Join(r.NeedRestart, ", "))
	}
	return nil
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
