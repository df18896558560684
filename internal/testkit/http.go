package testkit

import (
	"bytes"
	"encoding/json"
	"io"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/secret"
)

var rawClient = &http.Client{
	Transport:     &http.Transport{MaxIdleConnsPerHost: 64},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// Request is an HTTP request. A body is sent as JSON unless Header says otherwise.
type Request struct {
	Method, URL, Body string
	Token             secret.Token
	Header            http.Header
}

// Reply is a whole HTTP response.
type Reply struct {
	t      testing.TB
	Status int
	Header http.Header
	Body   string
}

// Send makes a request, and follows no redirect.
func Send(t testing.TB, r Request) Reply {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), r.Method, r.URL, strings.NewReader(r.Body))
	Must(t, err)
	if r.Body != "" {
		request.Header.Set("Content-Type", "application/json")
	}
	if r.Token != "" {
		request.Header.Set("Authorization", "Bearer "+string(r.Token))
	}
	for name, values := range r.Header {
		request.Header[http.CanonicalHeaderKey(name)] = values
	}
	response, err := rawClient.Do(request)
	Must(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	Must(t, err)
	return Reply{t, response.StatusCode, response.Header, string(body)}
}

// WithUpload gives the request a multipart body with the part "file" and other fields.
func (r Request) WithUpload(file []byte, fields map[string]string) Request {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for name, value := range fields {
		_ = form.WriteField(name, value) // a bytes.Buffer never fails
	}
	part, _ := form.CreateFormFile("file", "texture.png")
	_, _ = part.Write(file)
	_ = form.Close()
	r.Body, r.Header = body.String(), http.Header{"Content-Type": {form.FormDataContentType()}}
	return r
}

// Want fails the test unless the reply has the status and contains each of the texts.
func (r Reply) Want(status int, texts ...string) Reply {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("status %d %.500s, want %d", r.Status, r.Body, status)
	}
	for _, text := range texts {
		if !strings.Contains(r.Body, text) {
			r.t.Fatalf("body %.2000s lacks %s", r.Body, text)
		}
	}
	return r
}

// Decode reads a reply's JSON.
func Decode[T any](r Reply) (value T) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.Body), &value); err != nil {
		r.t.Fatalf("status %d, body %.500s: %v", r.Status, r.Body, err)
	}
	return value
}

// Metric sums the series of a name that carry all the labels, each given as `name="value"`.
func Metric(t testing.TB, adminURL, name string, labels ...string) (sum float64) {
	t.Helper()
	found := false
lines:
	for line := range strings.Lines(Send(t, Request{URL: adminURL + "/metrics"}).Want(http.StatusOK).Body) {
		if !strings.HasPrefix(line, name+"{") && !strings.HasPrefix(line, name+" ") {
			continue
		}
		for _, label := range labels {
			if !strings.Contains(line, label) {
				continue lines
			}
		}
		value, err := strconv.ParseFloat(strings.TrimSpace(line[strings.LastIndexByte(line, ' '):]), 64)
		Must(t, err)
		sum, found = sum+value, true
	}
	if !found {
		t.Fatalf("no series %s%v", name, labels)
	}
	return sum
}
