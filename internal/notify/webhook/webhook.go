// Package webhook posts events to a URL, either as JSON that is signed by the Standard Webhooks specification, or as a
// line of text for a Discord channel.
package webhook

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/httpclient"
	"github.com/yggate/yggate/internal/store"
)

const maxRetryAfter = time.Hour

var client = httpclient.New(httpclient.Options{Timeout: 10 * time.Second, MaxReply: 64 << 10})

// payload is the body of a request in the standard format.
type payload struct {
	Type      config.EventType `json:"type"`
	Timestamp time.Time        `json:"timestamp"`
	Data      store.EventData  `json:"data"`
}

// StatusError is a reply whose status is not 2xx.
type StatusError struct {
	Status int
	// RetryAfter is zero unless the receiver said how long to wait.
	RetryAfter time.Duration
}

func (e *StatusError) Error() string { return fmt.Sprintf("the URL answered with status %d", e.Status) }

// Send posts one event. Its errors never contain the URL, which may hold a token.
func Send(ctx context.Context, cfg *config.Config, to config.Webhook, event store.Event) error {
	body, err := encode(cfg, to, event)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, to.URL.Reveal(), bytes.NewReader(body))
	if err != nil {
		return withoutURL(err)
	}
	request.Header.Set("Content-Type", "application/json")
	if key := to.Key(); key != nil {
		// The timestamp is that of this attempt, because receivers reject a signature that is a few minutes old.
		timestamp := strconv.FormatInt(time.Now().Unix(), 10)
		mac := hmac.New(sha256.New, key)
		mac.Write([]byte(event.ID + "." + timestamp + "." + string(body)))
		request.Header.Set("Webhook-Id", event.ID)
		request.Header.Set("Webhook-Timestamp", timestamp)
		request.Header.Set("Webhook-Signature", "v1,"+base64.StdEncoding.EncodeToString(mac.Sum(nil)))
	}
	return do(request)
}

func encode(cfg *config.Config, to config.Webhook, event store.Event) ([]byte, error) {
	if to.Format == config.FormatDiscord {
		return json.Marshal(newDiscordMessage(to.Language.Text(describe(cfg, event))))
	}
	return json.Marshal(payload{event.Type, event.At, event.Data})
}

func do(request *http.Request) error {
	response, err := client.Do(request)
	if err != nil {
		return withoutURL(err)
	}
	defer response.Body.Close()
	_, _ = io.Copy(io.Discard, response.Body) // Reading the reply lets the connection be used again.
	if response.StatusCode/100 == 2 {
		return nil
	}
	failure := &StatusError{Status: response.StatusCode}
	retryAfter := response.Header.Get("Retry-After")
	if wait, err := time.ParseDuration(retryAfter + "s"); err == nil {
		failure.RetryAfter = min(wait, maxRetryAfter)
	} else if date, err := http.ParseTime(retryAfter); err == nil {
		failure.RetryAfter = min(time.Until(date), maxRetryAfter)
	}
	return failure
}

func withoutURL(err error) error {
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		return wrapper.Err
	}
	return err
}
