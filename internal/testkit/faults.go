package testkit

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
)

// Respond answers with a status and a body that is labelled as JSON.
func Respond(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

// RespondJSON answers 200 with a value.
func RespondJSON[T any](value T) http.HandlerFunc {
	body, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return Respond(http.StatusOK, string(body))
}

// Page answers with HTML, as a firewall or a wrong URL does.
func Page(status int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, "<html><body>Checking your browser</body></html>")
	}
}

// Hang never answers.
func Hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// Reset drops the connection after reading the request.
func Reset(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

// Endless sends a body until the client hangs up.
func Endless(w http.ResponseWriter, _ *http.Request) {
	for chunk := strings.Repeat(" ", 32<<10); ; {
		if _, err := io.WriteString(w, chunk); err != nil {
			return
		}
	}
}
