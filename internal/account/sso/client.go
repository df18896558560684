package sso

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	"golang.org/x/oauth2"

	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/store"
)

const maxReply = 256 << 10

var httpClient = newHTTPClient()

func newHTTPClient() *http.Client {
	client := httpclient.New(httpclient.Options{Timeout: 5 * time.Second, MaxReply: maxReply})
	client.Transport = acceptJSON{client.Transport}
	return client
}

// acceptJSON asks for JSON in every request, including those that the OAuth libraries make.
// Some providers, such as GitHub, otherwise reply in another format.
type acceptJSON struct{ next http.RoundTripper }

func (a acceptJSON) RoundTrip(request *http.Request) (*http.Response, error) {
	request = request.Clone(request.Context())
	request.Header.Set("Accept", "application/json")
	return a.next.RoundTrip(request)
}

type statusError int

func (s statusError) Error() string {
	return fmt.Sprintf("the provider answered with status %d", int(s))
}

func getJSON[T any](ctx context.Context, address string, token *oauth2.Token) (reply T, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return reply, err
	}
	if token != nil {
		token.SetAuthHeader(request)
	}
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

// fetchUser reads the ID and the name of the token's user from a URL that returns JSON.
func fetchUser(ctx context.Context, address string, token *oauth2.Token, idField, nameField string) (user, error) {
	reply, err := getJSON[json.RawMessage](ctx, address, token)
	return user{store.Subject(jsonField(reply, idField)), jsonField(reply, nameField)}, err
}

// jsonField returns the string or number at a path such as data.id, or "". A long number keeps all its digits.
func jsonField(value json.RawMessage, path string) string {
	for name := range strings.SplitSeq(path, ".") {
		var object map[string]json.RawMessage
		_ = json.Unmarshal(value, &object) // A value that is not an object has no fields.
		value = object[name]
	}
	var text string
	if json.Unmarshal(value, &text) != nil {
		_ = json.Unmarshal(value, (*json.Number)(&text)) // For any other type, text stays empty.
	}
	return text
}
