package web_test

import (
	"mime"
	"net/http"
	"os"
	"path"
	"testing"

	"github.com/yggate/yggate/internal/testkit"
)

func TestStaticFilesIgnoreTheSystemsMIMETypes(t *testing.T) {
	want := map[string]string{".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml"}
	for extension, right := range want {
		testkit.Must(t, mime.AddExtensionType(extension, "text/plain")) // The Windows registry often says this.
		t.Cleanup(func() { testkit.Must(t, mime.AddExtensionType(extension, right)) })
	}
	g := testkit.StartGateway(t)
	entries, err := os.ReadDir("static")
	testkit.Must(t, err)
	for _, entry := range entries {
		got := g.Get("/web/static/" + entry.Name()).Want(http.StatusOK).Header.Get("Content-Type")
		if got == "" || got != want[path.Ext(entry.Name())] {
			t.Errorf("%s has the type %q", entry.Name(), got)
		}
	}
}
