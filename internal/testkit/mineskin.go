package testkit

import (
	"bytes"
	"crypto/rsa"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// MineSkinKey is the one API key that a MineSkin knows.
const MineSkinKey = "msk_0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"

// MineSkinMood sets how the MineSkin stand-in behaves. With the zero value, a job is complete when it is first polled.
type MineSkinMood struct {
	// Known returns the result of an upload immediately, as for a skin that MineSkin already has.
	Known bool
	// Busy keeps jobs in the state "processing".
	Busy bool
	// Hung is the number of jobs, counted from the first, that never finish. Each poll of such a job takes a second.
	Hung int
	// FailWith fails jobs with that error code.
	FailWith string
	// Forger, if it is set, signs the results in place of Mojang's key.
	Forger *rsa.PrivateKey
	// Delay is how long the client is told to wait after each upload.
	Delay time.Duration
	// Limit answers uploads with 429, and tells the client to wait for Delay.
	Limit bool
	// Fault, if it is set, handles the requests instead.
	Fault http.HandlerFunc
}

// MineSkinJob is an upload that the stand-in accepted.
type MineSkinJob struct {
	ID     string
	Image  image.Image
	Slim   bool
	Result profile.Signed
}

// MineSkin is a stand-in for the v2 API, checked against the server's source code. It fails the test if a request
// breaks the API's rules, makes a skin public, or ignores the requested delay.
type MineSkin struct {
	URL    string
	t      testing.TB
	mojang *rsa.PrivateKey

	mu       sync.Mutex
	mood     MineSkinMood
	jobs     []MineSkinJob
	requests int
	nextAt   time.Time
}

// StartMineSkin serves until the test ends. Its results are signed with the key of mojang.
func StartMineSkin(t testing.TB, mojang *Upstream) *MineSkin {
	m := &MineSkin{t: t, mojang: Key(string(mojang.Name))}
	server := httptest.NewServer(http.HandlerFunc(m.serve))
	m.URL = server.URL
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	return m
}

// Use is the Option that switches a gateway to this MineSkin.
func (m *MineSkin) Use(cfg *config.Config) {
	cfg.MineSkin.Enabled, cfg.MineSkin.URL, cfg.MineSkin.APIKey = true, config.URL(m.URL), MineSkinKey
}

// Set changes its behaviour.
func (m *MineSkin) Set(mood MineSkinMood) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.mood = mood
}

// Jobs returns the uploads that it has taken, in order.
func (m *MineSkin) Jobs() []MineSkinJob {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.jobs)
}

// Requests counts every request so far.
func (m *MineSkin) Requests() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.requests
}

// MineSkinError returns a handler that rejects a request in MineSkin's error format.
func MineSkinError(status int, code string) http.HandlerFunc {
	return Respond(status, fmt.Sprintf(`{"success":false,"errors":[{"code":%q,"message":"A sentence."}]}`, code))
}

func (m *MineSkin) serve(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	r.Body = io.NopCloser(bytes.NewReader(body))
	m.route(r)(w, r)
}

func (m *MineSkin) route(r *http.Request) http.HandlerFunc {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.requests++
	id, polling := strings.CutPrefix(r.URL.Path, "/v2/queue/")
	switch key := r.Header.Get("Authorization"); {
	case m.mood.Fault != nil:
		return m.mood.Fault
	case key != "" && key != "Bearer "+MineSkinKey:
		return MineSkinError(http.StatusForbidden, "invalid_api_key")
	case r.UserAgent() == "" || strings.HasPrefix(r.UserAgent(), "Go-http-client"):
		return m.reject(http.StatusBadRequest, "validation_error", "no user agent of its own")
	case r.Method == http.MethodGet && polling:
		return m.poll(id)
	case r.Method == http.MethodPost && r.URL.Path == "/v2/queue":
		return m.upload(r)
	}
	return m.reject(http.StatusNotFound, "not_found", r.Method+" "+r.URL.Path)
}

func (m *MineSkin) reject(status int, code, why string) http.HandlerFunc {
	m.t.Error("MineSkin got a bad request:", why)
	return MineSkinError(status, code)
}

func (m *MineSkin) upload(r *http.Request) http.HandlerFunc {
	if time.Now().Before(m.nextAt) {
		return m.reject(http.StatusTooManyRequests, "rate_limit", "it came too soon")
	}
	m.nextAt = time.Now().Add(m.mood.Delay)
	limit := fmt.Sprintf(`"rateLimit":{"next":{"absolute":%d,"relative":%d},"limit":{"limit":20,"remaining":19,"reset":%d}}`,
		m.nextAt.UnixMilli(), m.mood.Delay.Milliseconds(), time.Now().Unix()+60)
	if m.mood.Limit {
		return Respond(http.StatusTooManyRequests, `{"success":false,"errors":[{"code":"rate_limit","message":"Too soon."}],`+limit+`}`)
	}
	file, header, err := r.FormFile("file")
	if err != nil {
		return m.reject(http.StatusBadRequest, "missing_file", err.Error())
	}
	skin, err := png.Decode(file)
	if err != nil || header.Size < 1024 || header.Size > 20_000 ||
		skin.Bounds().Dx() != 64 || skin.Bounds().Dy() != 64 && skin.Bounds().Dy() != 32 {
		return m.reject(http.StatusBadRequest, "invalid_image", "the image is not a PNG of an allowed size")
	}
	variant := r.FormValue("variant")
	if variant != "classic" && variant != "slim" || r.FormValue("visibility") != "unlisted" || len(r.MultipartForm.Value) != 2 {
		return m.reject(http.StatusBadRequest, "validation_error", fmt.Sprint("the options are ", r.MultipartForm.Value))
	}
	donor := Player{Ref: profile.Ref{ID: profile.RandomID(), Name: "Donor"}}
	donor.Textures.Images[profile.Skin] = profile.URL("http://textures.minecraft.net/texture/" + donor.ID.String())
	donor.Textures.Slim = variant == "slim"
	key := m.mojang
	if m.mood.Forger != nil {
		key = m.mood.Forger
	}
	property := SignedProfile(donor, key).Properties[0]
	job := MineSkinJob{donor.ID.String()[:24], skin, variant == "slim", profile.Signed{Value: property.Value, Signature: property.Signature}}
	m.jobs = append(m.jobs, job)
	if m.mood.Known {
		return job.reply(http.StatusOK, "completed", job.skin()+","+limit)
	}
	return job.reply(http.StatusAccepted, "waiting", limit)
}

var mineSkinJobID = regexp.MustCompile(`^[0-9a-f]{24}$`)

func (m *MineSkin) poll(id string) http.HandlerFunc {
	at := slices.IndexFunc(m.jobs, func(job MineSkinJob) bool { return job.ID == id })
	switch {
	case !mineSkinJobID.MatchString(id):
		return m.reject(http.StatusBadRequest, "validation_error", "the job ID is not 24 hexadecimal digits")
	case at < 0:
		return MineSkinError(http.StatusNotFound, "job_not_found")
	case at < m.mood.Hung:
		reply := m.jobs[at].reply(http.StatusOK, "processing", `"messages":[]`)
		return func(w http.ResponseWriter, r *http.Request) {
			time.Sleep(time.Second)
			reply(w, r)
		}
	case m.mood.Busy:
		return m.jobs[at].reply(http.StatusOK, "processing", `"messages":[]`)
	case m.mood.FailWith != "":
		return m.jobs[at].reply(http.StatusOK, "failed", fmt.Sprintf(`"errors":[{"code":%q,"message":"A sentence."}]`, m.mood.FailWith))
	}
	return m.jobs[at].reply(http.StatusOK, "completed", m.jobs[at].skin())
}

func (j MineSkinJob) reply(status int, state, rest string) http.HandlerFunc {
	return Respond(status, fmt.Sprintf(`{"success":true,"job":{"id":%q,"status":%q,"timestamp":%d},"warnings":[],%s}`,
		j.ID, state, time.Now().UnixMilli(), rest))
}

func (j MineSkinJob) skin() string {
	data, _ := json.Marshal(map[string]string{"value": j.Result.Value, "signature": j.Result.Signature}) // strings cannot fail
	return fmt.Sprintf(`"skin":{"uuid":%q,"visibility":"unlisted","texture":{"data":%s}}`, j.ID, data)
}
