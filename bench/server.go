package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/config"
)

// server is a server that the benchmark measures or calls.
type server struct {
	root, admin config.URL
	pid         int
	cmd         *exec.Cmd // nil if we did not start it
	// startUp is how long it took to answer.
	startUp time.Duration
	// source is the address to call it from, or nil for any.
	source net.Addr
}

// clientAddress returns a loopback address. On Linux, all of 127.0.0.0/8 is loopback.
func clientAddress(n byte) net.IP { return net.IPv4(127, 0, 1, n) }

// from returns a copy of the server that is called from the address of the nth client.
func (s *server) from(n byte) *server {
	return &server{root: s.root, source: &net.TCPAddr{IP: clientAddress(n)}}
}

func (s *server) hostAndPath() (host, path string) {
	host = strings.TrimPrefix(string(s.root), "http://")
	if at := strings.IndexByte(host, '/'); at >= 0 {
		return host[:at], host[at:]
	}
	return host, ""
}

func (s *server) stop(signal os.Signal) {
	if s.cmd != nil && s.cmd.ProcessState == nil {
		_ = s.cmd.Process.Signal(signal)
		_ = s.cmd.Wait()
	}
}

func numberAfter(text, label string) float64 {
	_, rest, _ := strings.Cut(text, label)
	number, _ := strconv.ParseFloat(append(strings.Fields(rest[:min(len(rest), 64)]), "0")[0], 64)
	return number
}

// cpu returns the CPU time that the process has used. /proc counts it in hundredths of a second.
func (s *server) cpu() time.Duration {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", s.pid))
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	if len(fields) < 13 {
		return 0
	}
	user, _ := strconv.Atoi(fields[11])
	system, _ := strconv.Atoi(fields[12])
	return time.Duration(user+system) * 10 * time.Millisecond
}

func (s *server) peakMiB() float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.pid))
	return numberAfter(string(status), "VmHWM:") / 1024
}
