package multilogin

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
)

// folder maps the paths in a plugin folder to their content.
type folder map[string]string

func (f folder) source(t testing.TB, cfg *config.Config) importer.Source {
	t.Helper()
	dir := t.TempDir()
	for name, content := range f {
		testkit.Must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		testkit.Must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return importer.Source{Dir: dir, Config: cfg, Progress: func(string, int64) {}}
}

func (f folder) read(t testing.TB) *importer.Batch {
	t.Helper()
	batch, err := Read(t.Context(), f.source(t, config.Default()))
	testkit.Must(t, err)
	return batch
}

// exported is a folder with Mojang as service 0, and a whitelisted site as 1.
func exported(statements ...string) folder {
	return folder{
		"config.yml":          "sql: {backend: 'H2'}",
		"services/mojang.yml": "id: 0\nserviceType: OFFICIAL",
		"services/site.yml": "id: 1\nname: Site\nserviceType: BLESSING_SKIN\nwhitelist: true\nyggdrasilAuth: {blessingSkin: {apiRoot: " +
			"'https://Site.example/api/'}}",
		exportFile: schema + strings.Join(statements, "\n"),
	}
}

// schema and the inserts suit H2, and MySQL once forMySQL has changed their names.
const schema = `-- H2 2.1.214; 
CREATE CACHED TABLE "PUBLIC"."MULTILOGIN_USER_DATA_V3"(
    "ONLINE_UUID" BINARY(16) NOT NULL,
    "SERVICE_ID" INTEGER NOT NULL,
    "ONLINE_NAME" CHARACTER VARYING(64) DEFAULT NULL,
    "IN_GAME_PROFILE_UUID" BINARY(16) DEFAULT NULL,
    "WHITELIST" BOOLEAN DEFAULT FALSE
);     
CREATE CACHED TABLE "PUBLIC"."MULTILOGIN_IN_GAME_PROFILE_V3"(
    "IN_GAME_UUID" BINARY(16) NOT NULL,
    "CURRENT_USERNAME_LOWER_CASE" CHARACTER VARYING(64) DEFAULT NULL,
    "CURRENT_USERNAME_ORIGINAL" CHARACTER VARYING(64) DEFAULT NULL
);
`

const oldTables = `
CREATE CACHED TABLE "PUBLIC"."MULTILOGIN_USER_DATA_V2"(
    "ONLINE_UUID" BINARY(16), "YGGDRASIL_ID" BINARY(1), "IN_GAME_PROFILE_UUID" BINARY(16), "WHITELIST" BOOLEAN);
INSERT INTO "PUBLIC"."MULTILOGIN_USER_DATA_V2" VALUES (#71, X'01', #72, TRUE);
CREATE CACHED TABLE "PUBLIC"."MULTILOGIN_IN_GAME_PROFILE_V2"("IN_GAME_UUID" BINARY(16), "CURRENT_USERNAME" CHARACTER VARYING(64));
INSERT INTO "PUBLIC"."MULTILOGIN_IN_GAME_PROFILE_V2" VALUES (#72, 'Elder');
`

func forMySQL(script string) string {
	return strings.NewReplacer(
		`"PUBLIC"."MULTILOGIN_USER_DATA_V`, "ml_user_data_v", `"PUBLIC"."MULTILOGIN_IN_GAME_PROFILE_V`, "ml_in_game_profile_v",
		"CACHED ", "", `"`, "",
	).Replace(script)
}

// withIDs spells out each #b1 as the binary UUID that ends in that byte.
func withIDs(text string) string {
	parts := strings.Split(text, "#")
	for i := 1; i < len(parts); i++ {
		parts[i] = fmt.Sprintf("X'%030d%s'%s", 0, parts[i][:2], parts[i][2:])
	}
	return strings.Join(parts, "")
}

func id(last byte) profile.ID { return profile.ID{15: last} }

func userRows(rows ...string) string {
	return withIDs(`INSERT INTO "PUBLIC"."MULTILOGIN_USER_DATA_V3" VALUES` + "\n(" + strings.Join(rows, "),\n(") + ");")
}

func profileRows(rows ...string) string {
	return withIDs(`INSERT INTO "PUBLIC"."MULTILOGIN_IN_GAME_PROFILE_V3" VALUES` + "\n(" + strings.Join(rows, "),\n(") + ");")
}

// summary has a line for each profile and allowance, with UUIDs cut to their last byte.
func summary(batch *importer.Batch) string {
	var out strings.Builder
	for _, p := range batch.Profiles {
		fmt.Fprintf(&out, "%x %s", p.ID[15], p.Name)
		for _, who := range p.Identities {
			fmt.Fprintf(&out, " %s:%x:%s", who.Backend, who.ID[15], who.Name)
		}
		out.WriteString("\n")
	}
	for _, allowed := range batch.Allowlist {
		fmt.Fprintf(&out, "allow %s:%x\n", allowed.Backend, allowed.ID[15])
	}
	return out.String()
}

func wantReported(t *testing.T, batch *importer.Batch, texts ...string) {
	t.Helper()
	report := fmt.Sprint(batch.Skipped, batch.Notes)
	for _, text := range texts {
		if !strings.Contains(report, text) {
			t.Errorf("no %q in %s", text, report)
		}
	}
}
