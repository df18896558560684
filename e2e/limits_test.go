//go:build linux

package e2e

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/skin/texture"
	"github.com/yggate/yggate/internal/testkit"
)

const (
	memoryCap = 320 << 20
	// patience is how long a test waits on a connection. It is less than the server's upload timeout,
	// so that a test cannot mistake that timeout for one of the shorter ones.
	patience = 20 * time.Second
)

// rawConn is a connection for requests that an HTTP client would not send.
type rawConn struct{ net.Conn }

func dialRaw(t *testing.T, at *testkit.Process, opening string) rawConn {
	t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(at.URL, "http://"))
	testkit.Must(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	testkit.Must(t, conn.SetDeadline(time.Now().Add(patience)))
	_, _ = io.WriteString(conn, opening) // the server may refuse before the end
	return rawConn{conn}
}

// answer returns the status and the body, or else what went wrong.
func (c rawConn) answer() string {
	response, err := http.ReadResponse(bufio.NewReader(c), nil)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body) // a reset may follow a refusal
	return fmt.Sprintf("%d %s", response.StatusCode, body)
}

func (c rawConn) want(t *testing.T, status int, text string) {
	t.Helper()
	if got := c.answer(); !strings.HasPrefix(got, strconv.Itoa(status)) || !strings.Contains(got, text) {
		t.Fatalf("got %.300q, want %d with %q", got, status, text)
	}
}

func (c rawConn) wantClosed(t *testing.T) {
	t.Helper()
	if _, err := io.Copy(io.Discard, c); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the server kept the connection open")
	}
}

func head(method, path string, headers ...string) string {
	return strings.Join(append([]string{method + " " + path + " HTTP/1.1", "Host: localhost"}, headers...), "\r\n") + "\r\n\r\n"
}

func contentLength(body string) string { return "Content-Length: " + strconv.Itoa(len(body)) }

// pngClaiming is a small file whose header gives another size.
func pngClaiming(side uint32) []byte {
	file := testkit.PNG(64, 64, 1)
	binary.BigEndian.PutUint32(file[16:], side)
	binary.BigEndian.PutUint32(file[20:], side)
	binary.BigEndian.PutUint32(file[29:], crc32.ChecksumIEEE(file[12:29]))
	return file
}

func uploadHead(method, path string, form testkit.Request) string {
	authorization, contentType := "Authorization: Bearer "+string(form.Token), "Content-Type: "+form.Header.Get("Content-Type")
	return head(method, path, authorization, contentType, contentLength(form.Body))
}

func TestSlowClientsAreCutOffButAnUploadGetsLonger(t *testing.T) {
	t.Parallel()
	p := testkit.StartProcess(t, "")
	session := signUp(t, p, "Steve")
	form := testkit.Request{Token: session.AccessToken}.WithUpload(testkit.PNG(64, 64, 2), nil)

	slowUpload := dialRaw(t, p, uploadHead("PUT", "/api/user/profile/"+session.Selected.ID.String()+"/skin", form))
	testkit.Must(t, play(t.Context(), session, p, p))
	slowHeaders := dialRaw(t, p, "GET / HTTP/1.1\r\nHost: loc")
	slowBody := dialRaw(t, p, head("POST", "/authserver/authenticate", "Content-Length: 100")+"{")
	slowHeaders.wantClosed(t)
	slowBody.want(t, http.StatusBadRequest, "did not arrive in time")

	// The upload began first, so it has now waited for longer than an ordinary body may take.
	_, err := io.WriteString(slowUpload, form.Body)
	testkit.Must(t, err)
	slowUpload.want(t, http.StatusNoContent, "")
	testkit.Must(t, play(t.Context(), session, p, p))
}

// This test is not parallel, because its bursts of requests would slow the other tests down.
func TestPastEachLimitUnderAMemoryCap(t *testing.T) {
	prlimit := testkit.Program(t, "prlimit", "install util-linux")
	upstream := testkit.StartUpstream(t, "upstream", testkit.Standard)
	p := testkit.NewProcess(t, fmt.Sprintf("backends: [{name: upstream, type: authlib-injector, url: %q}]", upstream.Backend().URL))
	p.Start()
	session := signUp(t, p, "Steve")
	capMemory := exec.Command(prlimit, "--pid", strconv.Itoa(p.PID()), "--data="+strconv.Itoa(memoryCap))
	if output, err := capMemory.CombinedOutput(); err != nil {
		t.Fatalf("prlimit: %v\n%s", err, output)
	}
	const signIn, names = "/authserver/authenticate", "/api/profiles/minecraft"
	skin := "/api/user/profile/" + session.Selected.ID.String() + "/skin"
	post := func(t *testing.T, path, body string) testkit.Reply {
		return testkit.Send(t, testkit.Request{Method: http.MethodPost, URL: p.URL + path, Body: body})
	}
	upload := func(file []byte) testkit.Request {
		return testkit.Request{Method: http.MethodPut, URL: p.URL + skin, Token: session.AccessToken}.WithUpload(file, nil)
	}
	try := func(name string, test func(*testing.T)) {
		t.Run(name, func(t *testing.T) {
			test(t)
			p.Client.HTTP.CloseIdleConnections()
			testkit.Must(t, play(t.Context(), session, p, p))
		})
	}
	largest := make([]byte, texture.MaxFileSize)
	copy(largest, testkit.PNG(1024, 1024, 7))

	try("huge PNG header", func(t *testing.T) {
		testkit.Send(t, upload(pngClaiming(64000))).Want(http.StatusBadRequest, "64000x64000")
	})
	try("image file too large", func(t *testing.T) {
		testkit.Send(t, upload(make([]byte, texture.MaxFileSize+1))).Want(http.StatusRequestEntityTooLarge, "1 MiB")
	})
	try("endless body", func(t *testing.T) {
		for _, route := range [][2]string{{"POST", signIn}, {"PUT", skin}} {
			conn := dialRaw(t, p, head(route[0], route[1], "Transfer-Encoding: chunked", "Authorization: Bearer "+string(session.AccessToken),
				"Content-Type: multipart/form-data; boundary=b")+"7fffffffff\r\n--b\r\nContent-Disposition: form-data; name=file\r\n\r\n")
			go func() {
				for err := error(nil); err == nil; {
					_, err = conn.Write(largest)
				}
			}()
			conn.want(t, http.StatusRequestEntityTooLarge, "larger than")
		}
	})
	try("deep JSON", func(t *testing.T) {
		post(t, signIn, `{"agent":`+strings.Repeat("[", 16000)).Want(http.StatusBadRequest, "not valid JSON")
	})
	try("huge headers", func(t *testing.T) {
		dialRaw(t, p, head("GET", "/", "Cookie: "+strings.Repeat("a", 32<<10))).want(t, http.StatusRequestHeaderFieldsTooLarge, "Too Large")
	})
	try("too many names", func(t *testing.T) {
		post(t, names, "["+strings.Repeat(`"a",`, 100)+`"a"]`).Want(http.StatusBadRequest, "100")
	})
	try("endless upstream reply", func(t *testing.T) {
		upstream.Override(testkit.Endless, testkit.RouteHasJoined)
		testkit.WantStatus(t, logIn(t.Context(), upstream.Add("Alex"), upstream, p), http.StatusServiceUnavailable)
		p.Await("the log gives the cause", func() bool { return strings.Contains(p.Logs.String(), "larger than 256 KiB") })
	})
	try("burst of uploads", func(t *testing.T) {
		form := upload(largest)
		// Each upload lacks its last byte. A server without a limit would keep them all in memory, and exceed the cap.
		const count = 400
		answers := make(chan string, count)
		var sending sync.WaitGroup
		var conns []rawConn
		for i := range count {
			opening := uploadHead("PUT", skin, form)
			if i%2 == 0 {
				opening = uploadHead("POST", "/web/login", form)
			}
			conn := dialRaw(t, p, opening)
			conns = append(conns, conn)
			sending.Go(func() { _, _ = io.Copy(conn, strings.NewReader(form.Body[:len(form.Body)-1])) })
			go func() { answers <- conn.answer() }()
		}
		sending.Wait()
		testkit.Send(t, upload(testkit.PNG(64, 64, 3))).Want(http.StatusNoContent)
		for _, conn := range conns {
			_, _ = io.WriteString(conn, form.Body[len(form.Body)-1:]) // most are closed by now
		}
		refused := 0
		for range count {
			switch got := <-answers; {
			case strings.HasPrefix(got, "429 "):
				refused++
			case !strings.HasPrefix(got, "204 ") && !strings.HasPrefix(got, "403 "): // The portal's forms lack a CSRF token.
				t.Fatalf("got %.300q", got)
			}
		}
		if refused == 0 {
			t.Error("none was refused")
		}
		testkit.Send(t, form).Want(http.StatusNoContent)
	})
	try("burst of password checks", func(t *testing.T) {
		var conns []rawConn
		for i := range 40 { // At 19 MiB each, these would need twice the cap.
			body := fmt.Sprintf(`{"username":"nobody%d","password":"wrong"}`, i)
			conns = append(conns, dialRaw(t, p, head("POST", signIn, "Content-Type: application/json", contentLength(body))+body))
		}
		for _, conn := range conns {
			if got := conn.answer(); !strings.Contains(got, "Invalid credentials") && !strings.Contains(got, "The server is busy") {
				t.Fatalf("got %.300q", got)
			}
		}
	})
	try("too many connections", func(t *testing.T) {
		idle := dialRaw(t, p, head("GET", "/"))
		idle.want(t, http.StatusOK, "skinDomains")
		// Each connection sends a request, because the server closes silent connections after a few seconds.
		for range 4096 + 64 {
			dialRaw(t, p, head("GET", "/sessionserver/blockedservers"))
		}
		idle.wantClosed(t)
	})

	awaitLoginInterval()
	_, err := p.Client.Authenticate(t.Context(), "Steve@example.com", testkit.Password)
	testkit.Must(t, err)
}
