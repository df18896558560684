package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"sync"
	"time"
)

// replyWithin is longer than the 30 seconds that some servers wait for an unresponsive upstream.
const replyWithin = 40 * time.Second

// call is one request.
type call struct {
	to         *server
	path, body string
	method     string // by default GET, or POST with a body
	mediaType  string // by default JSON
	headers    string // whole lines
	withheld   int    // bytes of the body that are announced and never sent
	want       int    // 0 accepts any status
	// reply, if it is set, receives the response body.
	reply io.Writer
}

// operation returns the requests of the nth operation. With k connections, connection c runs operations c, c+k and so
// on.
type operation func(n int) []call

// worker sends requests one at a time. It uses far less CPU than the client of net/http, which matters because it shares
// the processors with the measured server.
type worker struct {
	conns   map[*server]net.Conn
	readers map[*server]*bufio.Reader
	buffer  []byte
}

func newWorker() *worker {
	return &worker{conns: map[*server]net.Conn{}, readers: map[*server]*bufio.Reader{}}
}

func (w *worker) close() {
	for s, conn := range w.conns {
		_ = conn.Close()
		delete(w.conns, s)
	}
}

func (w *worker) do(c call) error {
	status, err := w.send(c)
	if err == nil && c.want != 0 && status != c.want {
		return fmt.Errorf("%s: status %d, want %d", c.path, status, c.want)
	}
	return err
}

func (w *worker) send(c call) (status int, err error) {
	host, prefix := c.to.hostAndPath()
	conn := w.conns[c.to]
	if conn == nil {
		conn, err = (&net.Dialer{Timeout: replyWithin, LocalAddr: c.to.source}).Dial("tcp", host)
		if err != nil {
			return 0, err
		}
		w.conns[c.to], w.readers[c.to] = conn, bufio.NewReader(conn)
	}
	method := http.MethodGet
	if c.body != "" {
		method = http.MethodPost
	}
	w.buffer = fmt.Appendf(w.buffer[:0], "%s %s%s HTTP/1.1\r\nHost: %s\r\n%s", cmp.Or(c.method, method), prefix, c.path, host, c.headers)
	if length := len(c.body) + c.withheld; length > 0 {
		w.buffer = fmt.Appendf(w.buffer, "Content-Type: %s\r\nContent-Length: %d\r\n", cmp.Or(c.mediaType, "application/json"), length)
	}
	w.buffer = append(append(w.buffer, "\r\n"...), c.body...)
	_ = conn.SetDeadline(time.Now().Add(replyWithin))
	_, writeErr := conn.Write(w.buffer) // a refusal may come before the body has been read
	var asked *http.Request
	if c.method == http.MethodHead {
		asked = &http.Request{Method: c.method}
	}
	response, err := http.ReadResponse(w.readers[c.to], asked)
	if err != nil {
		w.close()
		return 0, errors.Join(writeErr, err)
	}
	_, _ = io.Copy(cmp.Or(c.reply, io.Discard), response.Body) // A broken body makes the next call fail.
	_ = response.Body.Close()
	if response.Close || writeErr != nil {
		w.close()
	}
	return response.StatusCode, nil
}

// doAll makes every call, even after one has failed, and returns the first error.
func (w *worker) doAll(calls []call) (first error) {
	for _, c := range calls {
		if err := w.do(c); first == nil {
			first = err
		}
	}
	return first
}

// load is one run. It ends when its time is up or its operations are done.
type load struct {
	servers     []*server
	operation   operation
	connections int
	length      time.Duration
	// limit is the maximum number of operations, or 0 for no limit. pause is the delay after each operation.
	limit int
	pause time.Duration
}

type result struct {
	done, failed    int
	perSecond       float64
	p50, p99, worst time.Duration
	// cpu and upstream are per operation.
	cpu      time.Duration
	upstream float64
	failure  error
}

func (l *lab) run(job load) (r result) {
	cpu := func() (total time.Duration) {
		for _, s := range job.servers {
			total += s.cpu()
		}
		return total
	}
	var mu sync.Mutex
	var latencies []time.Duration
	var workers sync.WaitGroup
	requestsBefore, cpuBefore, started := l.upstreamRequests(), cpu(), time.Now()
	for connection := range job.connections {
		workers.Go(func() {
			w := newWorker()
			defer w.close()
			for n := connection; job.limit == 0 || n < job.limit; n += job.connections {
				if time.Since(started) >= job.length || l.ctx.Err() != nil {
					break
				}
				began := time.Now()
				err := w.doAll(job.operation(n))
				took := time.Since(began)
				mu.Lock()
				latencies = append(latencies, took)
				if err != nil {
					r.failed, r.failure = r.failed+1, err
				}
				mu.Unlock()
				time.Sleep(job.pause)
			}
		})
	}
	workers.Wait()
	r.done = len(latencies)
	if r.done == 0 {
		return result{failure: l.ctx.Err()}
	}
	r.perSecond, r.cpu = float64(r.done)/time.Since(started).Seconds(), (cpu()-cpuBefore)/time.Duration(r.done)
	r.upstream = float64(l.upstreamRequests()-requestsBefore) / float64(r.done)
	slices.Sort(latencies)
	r.p50, r.p99, r.worst = latencies[r.done/2], latencies[r.done*99/100], latencies[r.done-1]
	return r
}

func (l *lab) usual(op operation, servers ...*server) load {
	return load{servers: servers, operation: op, connections: connections, length: l.length}
}

// warm runs count operations once each, to fill the caches.
func (l *lab) warm(op operation, count int) error {
	return l.run(load{operation: op, connections: 4, length: 10 * time.Minute, limit: count}).failure
}
