package sso

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/internal/version"
)

const maxReply = 256 << 10

// httpClient follows no redirect, since requests carry secrets.
var httpClient = &http.Client{
	Timeout: 5 * time.Second, Transport: bounded{},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// bounded limits replies, which the libraries would read whole.
type bounded struct{}

func (bounded) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Set("User-Agent", "yggate/"+version.String())
	request.Header.Set("Accept", "application/json")
	response, err := http.DefaultTransport.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxReply)
	}
	return response, err
}

type statusError int

func (s statusError) Error() string { return fmt.Sprintf("it answered with status %d", int(s)) }

func getJSON[T any](ctx context.Context, address string, token *oauth2.Token) (reply T, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return reply, err
	}
	token.SetAuthHeader(request)
	response, err := httpClient.Do(request)
	if err != nil {
		return reply, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return reply, fmt.Errorf("%s: %w", address, statusError(response.StatusCode))
	}
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return reply, fmt.Errorf("%s: %w", address, err)
	}
	return reply, nil
}

// fetchUser asks a URL that describes the token's user in JSON.
func fetchUser(ctx context.Context, address string, token *oauth2.Token, idField, nameField string) (user, error) {
	reply, err := getJSON[json.RawMessage](ctx, address, token)
	return user{store.Subject(jsonField(reply, idField)), jsonField(reply, nameField)}, err
}

// field returns the text or the number at a path such as data.id, or "". A number keeps every digit.
func jsonField(value json.RawMessage, path string) string {
	for name := range strings.SplitSeq(path, ".") {
		var object map[string]json.RawMessage
		_ = json.Unmarshal(value, &object) // anything else has no fields
		value = object[name]
	}
	var text string
	if json.Unmarshal(value, &text) != nil {
		_ = json.Unmarshal(value, (*json.Number)(&text)) // anything else stays empty
	}
	return text
}
