package server

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
)

func FuzzLists(f *testing.F) {
	const steve = `{"uuid":"069a79f4-44e9-4726-a5be-fca90e38aaf5","name":"Steve"}`
	f.Add("[" + steve + "," + steve + `,{"uuid":"169a79f444e94726a5befca90e38aaf5","name":"Alex"}]`)
	f.Add("\ufeff[" + steve + `,{"uuid":"169a79f444e94726a5befca90e38aaf5","name":"steve"},7]`)
	f.Add("[\n{")
	source := importer.Source{Dir: f.TempDir(), Backend: "a", Config: &config.Config{Backends: []config.Backend{{Name: "a"}}},
		OfflineUUIDs: importer.OfflinePin, NoCheck: true, Progress: func(string, int64) {}}
	f.Fuzz(func(t *testing.T, list string) {
		if err := os.WriteFile(filepath.Join(source.Dir, "ops.json"), []byte(list), 0o600); err != nil {
			t.Fatal(err)
		}
		batch, err := Read(t.Context(), source)
		if err != nil {
			if !strings.Contains(err.Error(), "ops.json") {
				t.Fatalf("the file is not named: %v", err)
			}
			return
		}
		ids, names := map[profile.ID]bool{}, map[profile.NameKey]bool{}
		for _, p := range batch.Profiles {
			if p.ID.IsZero() || ids[p.ID] || names[p.Name.Key()] {
				t.Fatalf("pinned %v, which is empty or taken", p.Ref)
			}
			ids[p.ID], names[p.Name.Key()] = true, true
		}
	})
}
