package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"syscall"
	"time"
)

// A signal cannot carry a reply, and admin_listen may be off. So the reload command listens on a Unix socket that is named
// after the server's process ID, and the server sends the result there. The socket is abstract, so it needs no writable
// folder. Any local user can use such a socket, so each side checks who the other side is.

const (
	reloadTimeout   = 30 * time.Second
	maxReloadResult = 1 << 20
)

func reloadSocket(pid int) *net.UnixAddr {
	return &net.UnixAddr{Net: "unix", Name: fmt.Sprintf("@yggate-reload-%d", pid)}
}

// requestReload sends SIGHUP to a server, and waits for the result.
func requestReload(pid int) (result reloadResult, err error) {
	listener, err := net.ListenUnix("unix", reloadSocket(pid))
	if err != nil {
		return result, fmt.Errorf("another reload may be in progress: %w", err)
	}
	defer listener.Close()
	deadline := time.Now().Add(reloadTimeout)
	if err := listener.SetDeadline(deadline); err != nil {
		return result, err
	}
	if err := syscall.Kill(pid, syscall.SIGHUP); err != nil {
		return result, err
	}
	conn, err := acceptFrom(listener, pid)
	if err != nil {
		return result, fmt.Errorf("the server did not report the result, so check its log: %w", err)
	}
	defer conn.Close()
	if err := conn.SetDeadline(deadline); err != nil {
		return result, err
	}
	if err := json.NewDecoder(io.LimitReader(conn, maxReloadResult)).Decode(&result); err != nil {
		return result, fmt.Errorf("the server did not report the result, so check its log: %w", err)
	}
	return result, nil
}

func acceptFrom(listener *net.UnixListener, pid int) (*net.UnixConn, error) {
	for {
		conn, err := listener.AcceptUnix()
		if err != nil {
			return nil, err
		}
		if peer, err := peerOf(conn); err == nil && int(peer.Pid) == pid {
			return conn, nil
		}
		_ = conn.Close() // Another process connected, and nothing was sent to it.
	}
}

// answerHangUp runs reload, and sends its result to the reload command if one is waiting. It connects first, so that a
// command never gets the result of a reload that began before the command did.
func answerHangUp(reload func() reloadResult) {
	conn, err := net.DialUnix("unix", nil, reloadSocket(os.Getpid()))
	result := reload()
	if err != nil {
		return // The signal came from another program, such as kill.
	}
	defer conn.Close()
	peer, err := peerOf(conn)
	if err != nil || peer.Uid != 0 && int(peer.Uid) != os.Geteuid() {
		return
	}
	// If the command has gone, the result is still in the log.
	_ = conn.SetDeadline(time.Now().Add(time.Second))
	_ = json.NewEncoder(conn).Encode(result)
}

func peerOf(conn *net.UnixConn) (*syscall.Ucred, error) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return nil, err
	}
	var peer *syscall.Ucred
	var peerErr error
	err = raw.Control(func(fd uintptr) {
		peer, peerErr = syscall.GetsockoptUcred(int(fd), syscall.SOL_SOCKET, syscall.SO_PEERCRED)
	})
	return peer, errors.Join(err, peerErr)
}
