package testkit

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/store"
)

// WebhookSecret signs the requests to every WebhookReceiver.
const WebhookSecret = "whsec_dGhpcnR5LXR3byBieXRlcyBmb3IgdGhlIHRlc3RzISE="

// Delivery is a request that a WebhookReceiver got.
type Delivery struct {
	Header http.Header `json:"-"`
	Body   string      `json:"-"`

	Type config.EventType `json:"type"`
	Data store.EventData  `json:"data"`
}

// ID returns the event's ID.
func (d Delivery) ID() string { return d.Header.Get("Webhook-Id") }

// WebhookReceiver records the events that are posted to it.
type WebhookReceiver struct {
	t    testing.TB
	name string
	URL  string

	mu         sync.Mutex
	answer     http.HandlerFunc
	deliveries []Delivery
}

// StartWebhookReceiver runs a WebhookReceiver until the test ends. Its URL contains the word "url-token".
func StartWebhookReceiver(t testing.TB, name string) *WebhookReceiver {
	w := &WebhookReceiver{t: t, name: name}
	server := httptest.NewServer(http.HandlerFunc(func(reply http.ResponseWriter, request *http.Request) {
		body, err := io.ReadAll(request.Body)
		delivery := Delivery{Header: request.Header, Body: string(body)}
		w.mu.Lock()
		if err == nil && json.Unmarshal(body, &delivery) == nil {
			w.deliveries = append(w.deliveries, delivery)
		}
		answer := w.answer
		w.mu.Unlock()
		if answer != nil {
			answer(reply, request)
		}
	}))
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	w.URL = server.URL + "/url-token"
	return w
}

// Settings returns the receiver's entry for the webhooks list.
func (w *WebhookReceiver) Settings(events ...config.EventType) config.Webhook {
	return config.Webhook{Name: w.name, URL: config.Secret(w.URL), Secret: WebhookSecret, Events: events, Format: config.FormatStandard}
}

// Answer replaces the reply to each request. With nil, the reply is 200.
func (w *WebhookReceiver) Answer(answer http.HandlerFunc) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.answer = answer
}

// Deliveries lists the requests so far, whatever their replies were.
func (w *WebhookReceiver) Deliveries() []Delivery {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.deliveries)
}

// Await waits for at least count requests, and returns all requests.
func (w *WebhookReceiver) Await(count int) []Delivery {
	w.t.Helper()
	Eventually(w.t, "the webhook "+w.name+" gets its events", func() bool { return len(w.Deliveries()) >= count })
	return w.Deliveries()
}
