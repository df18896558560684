package multilogin

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/importer"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/testkit"
	"github.com/yggate/yggate/internal/testkit/servers"
)

func messy() folder {
	f := exported(withIDs(oldTables), userRows(
		"#a1, 0, 'Alex', #b1, FALSE", // linked to the next, who created the profile
		"#b1, 1, 'Steve', #b1, TRUE",
		"#a3, 0, 'Lost', #b3, FALSE",
		"#a4, 0, 'Released', #b4, FALSE",
		"#a5, 0, NULL, #b5, FALSE",
		"#a6, 1, 'LongPlayerName', #b6, FALSE",
		"#a7, 1, 'Refused', NULL, FALSE",
		"#a8, 1, 'Invited', NULL, TRUE",
		"#a9, 9, 'Stray', #b9, FALSE",
		"#aa, 2, 'Bedrock', #ba, TRUE",
		"#ab, 3, '小明', #bb, FALSE",
		"#ac, 300, 'Damaged', #bc, FALSE",
	), profileRows(
		"#b1, 'steve', 'Steve'", "#b2, 'alex', 'Alex'", "#b4, NULL, NULL", "#b5, 'upgraded', NULL",
		"#b6, 'site_longplayername', 'Site_LongPlayerName'", "#b9, 'stray', 'Stray'", "#ba, '.bedrock', '.Bedrock'",
		"#bb, '小明', '小明'", "#bc, 'orphan', 'Orphan'",
	))
	f["services/bedrock.yml"] = "id: 2\nserviceType: FLOODGATE"
	f["services/post.yml"] = "id: 3\nserviceType: CUSTOM_YGGDRASIL\nyggdrasilAuth: {custom: {method: POST, url: 'https://post.example/'}}"
	f["services/example.yml"] = "id: -1\nserviceType: OFFICIAL"
	return f
}

func alias(name profile.Name, backend profile.Backend, last byte) profile.Name {
	return name.Alias(profile.IdentityKey{Backend: backend, ID: id(last)}, 0)
}

var messySummary = fmt.Sprintf(`b1 Steve site:b1:Steve mojang:a1:Alex
b4 %s mojang:a4:
b5 upgraded mojang:a5:
b6 %s site:a6:LongPlayerName
b3 %s mojang:a3:
b2 %s
b9 Stray multilogin-9:a9:Stray
ba .Bedrock
bb 小明 multilogin-3:ab:小明
bc Orphan
allow site:a8
allow site:b1
`, alias("Released", "mojang", 0xa4), alias("Site_LongPlayerName", "site", 0xa6), alias("Lost", "mojang", 0xa3), alias("Alex", "", 0xb2))

const oldSummary = "72 Elder site:71:\nallow site:71\n"

func TestMessyRowsCostNobodyTheirUUID(t *testing.T) {
	batch := messy().read(t)
	testkit.Equal(t, "batch", summary(batch), messySummary)
	wantReported(t, batch, "(Refused) MultiLogin never admitted", "(Bedrock) a Bedrock player", "(Damaged) it has a damaged",
		"post.yml: it uses POST requests", "no file in the services folder has the id 9", "example.yml it has no id")
}

func TestOldTablesCountWhileTheNewAreEmpty(t *testing.T) {
	testkit.Equal(t, "batch", summary(exported(withIDs(oldTables)).read(t)), oldSummary)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	marked, wide := messy(), messy()
	for name, text := range messy() {
		marked[name] = "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")
		var data []byte
		for _, unit := range utf16.Encode([]rune(marked[name])) {
			data = append(data, byte(unit), byte(unit>>8))
		}
		wide[name] = string(data)
	}
	testkit.Equal(t, "with a mark and CRLF", summary(marked.read(t)), messySummary)
	testkit.Equal(t, "in UTF-16", summary(wide.read(t)), messySummary)
}

func TestExportSyntax(t *testing.T) {
	batch := exported(
		`INSERT INTO "PUBLIC"."MULTILOGIN_SKIN_RESTORED_CACHE_V2" VALUES ('a; -- b''); INSERT', SYSTEM_COMBINE_CLOB(0));`,
		profileRows(`#B1, NULL, U&'\5c0f\+01f600\\'''`, `#b2, NULL, STRINGDECODE('\u660e\ud83d\ude00\\\"''')`, `#b3, NULL, 'O''b\;--'`),
		withIDs(`INSERT INTO PUBLIC.MULTILOGIN_IN_GAME_PROFILE_V3(CURRENT_USERNAME_ORIGINAL, `+
			`IN_GAME_UUID, CURRENT_USERNAME_LOWER_CASE) VALUES('NULL', #b4, 'null');`),
	).read(t)
	testkit.Equal(t, "batch", summary(batch), "b1 小😀\\'\nb2 明😀\\\"'\nb3 O'b\\;--\nb4 NULL\n")
}

func TestServicesBecomeBackends(t *testing.T) {
	const query = "?username={0}&serverId={1}{2}"
	custom := func(address string) string {
		return "serviceType: custom_yggdrasil\nyggdrasilAuth: {custom: {url: '" + address + "'}}"
	}
	for service, want := range map[string]string{
		"serviceType: OFFICIAL\nwhitelist: 'true'": "mojang https://sessionserver.mojang.com true",

		"serviceType: OFFICIAL\nyggdrasilAuth: {official: {sessionServer: 'http://relay.example/'}}": "mojang http://relay.example false",
		custom("https://a.example/x/sessionserver/session/minecraft/hasJoined" + query):              "a-example https://a.example/x false",

		custom("https://authserver.ely.by/session/hasJoined" + query): "authserver-ely-by https://authserver.ely.by/api/authlib-injector false",

		custom("https://a.example/check" + query):                                         "",
		custom("https://a.example/sessionserver/session/minecraft/hasJoined?key=hunter2"): "",
		custom("https://me:hunter2@a.example/sessionserver/session/minecraft/hasJoined"):  "",
	} {
		batch := folder{"config.yml": "", exportFile: schema, "services/a.YML": "id: 5\n" + service}.read(t)
		got := ""
		for _, b := range batch.Backends {
			got += fmt.Sprintf("%s %s%s %t", b.Name, b.URL, b.Endpoints.Session, b.Allowlist)
		}
		testkit.Equal(t, service, got, want)
		if want == "" {
			wantReported(t, batch, "name: multilogin-5")
		}
		testkit.Equal(t, "secret in the notes", strings.Contains(fmt.Sprint(batch.Notes), "hunter2"), false)
	}
}

func TestTwoServicesAtOneAddress(t *testing.T) {
	f := exported(userRows("#a1, 1, 'Sam', #b1, TRUE", "#a1, 2, 'Sam', #b2, FALSE"),
		profileRows("#b1, 'sam', 'Sam'", "#b2, 'sam1', 'Sam1'"))
	f["services/again.yml"] = strings.NewReplacer("id: 1", "id: 2", "true", "false").Replace(f["services/site.yml"])
	batch := f.read(t)
	testkit.Equal(t, "batch", summary(batch), "b1 Sam site:a1:Sam\nb2 Sam1\nallow site:a1\n")
	wantReported(t, batch, "an earlier service with the same address", "site needs allowlist: false")
}

func TestBadInputNamesItsCause(t *testing.T) {
	row := profileRows("#b1, 'sam', 'Sam'")
	for want, changes := range map[string]folder{
		"not H2 or MYSQL":                             {"config.yml": "sql: {backend: redis}"},
		"line 2: invalid YAML":                        {"config.yml": "debug: false\nsql: hunter2"},
		"limit of 1 MiB":                              {"config.yml": strings.Repeat(" ", 1<<20+1)},
		"no table other_user_data_v3":                 {"config.yml": "sql: {tablePrefix: other}"},
		"must name one server":                        {"config.yml": "sql: {backend: MYSQL, connectUrl: 'jdbc:oracle:hunter2'}"},
		"both have the id 1":                          {"services/twin.yml": "id: 1"},
		"line 15: the text is in a legacy":            {exportFile: schema + profileRows("#b1, NULL, '\xd0\xa1\xc3\xf7'")},
		"config.yml: line 3: the text is in a legacy": {"config.yml": "sql:\n  backend: MYSQL\n  password: hunter2\xc3\xf7"},
		"a.yml: line 3: the text is in a legacy": {"services/a.yml": "id: 7\nserviceType: BLESSING_SKIN\nyggdrasilAuth: " +
			"{blessingSkin: {apiRoot: 'https://\xc3\xf7.example'}}"},
		"line 1: invalid YAML: check the quotes":   {"config.yml": "debug: a: hunter2\nsql:\n"},
		"line 3: invalid YAML: put quotes":         {"config.yml": "sql:\n  ip: a\n  password: *hunter2\n  port: 1"},
		"line 2: invalid YAML: remove the control": {"config.yml": "sql:\n  password: hunter2\x01\n  port: 1"},
		"line 5: invalid YAML: check the quotes": {"config.yml": "debug: false\nsql:\n  ip: 'a'\n  port: '1'\n    password: " +
			"hunter2\n  database: b"},
		"line 2: invalid YAML: the key is given twice": {"services/a.yml": "id: 7\nid: 8"},
		"line 15: the file is cut":                     {exportFile: schema + row[:len(row)-4]},
		"cut short":                                    {exportFile: schema + strings.TrimSuffix(row, ";")},
		"not in hex":                                   {exportFile: schema + profileRows("X'hunter2', NULL, NULL")},
		"line 15: expected ,":                          {exportFile: schema + profileRows("#b1, NULL")},
		"has no column in_game_uuid":                   {exportFile: row},
		"only 1 of the 2 rows of in_ga": {exportFile: schema + "-- 2 +/- SELECT COUNT(*) FROM " +
			"PUBLIC.MULTILOGIN_IN_GAME_PROFILE_V3;  \n" + row},
	} {
		f := exported()
		maps.Copy(f, changes)
		_, err := Read(t.Context(), f.source(t, config.Default()))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestUnusedTextMayBeInGBK(t *testing.T) {
	const gbk = "\xc6\xa4\xb7\xf4\xd5\\"
	f := exported(userRows("#a1, 1, 'Sam', #b1, FALSE"), profileRows("#b1, 'sam', 'Sam'"), "-- "+gbk,
		"INSERT INTO OTHER VALUES ('"+gbk+"');")
	f["config.yml"] = "# " + gbk + "\nwelcome: \"" + gbk + "\"\nsql: {password: " + gbk + "}"
	f["services/site.yml"] = strings.Replace(f["services/site.yml"], "name: Site", `name: "`+gbk+` 2"`, 1)
	testkit.Equal(t, "batch", summary(f.read(t)), "b1 Sam site-example:a1:Sam\n")
}

func TestOldLayoutsAreNamed(t *testing.T) {
	const oldSettings = "services:\n  demo: {enable: true}"
	_, err := Read(t.Context(), folder{"config.yml": oldSettings}.source(t, config.Default()))
	testkit.Equal(t, fmt.Sprint(err), strings.Contains(fmt.Sprint(err), "as MultiLogin before 0.5"), true)

	f := exported()
	f["config.yml"], f["services/old.yml"] = oldSettings, "id: 7\nhasJoined: {official: {}}"
	wantReported(t, f.read(t), "old.yml: it has the layout of MultiLogin 0.5", "name: multilogin-7")
}

func TestTheManualHasTheExportCommand(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", "guides", "importing.md"))
	testkit.Must(t, err)
	testkit.Equal(t, "documented", strings.Contains(string(page), exportCommand), true)
}

func TestMySQL(t *testing.T) {
	server := servers.StartMariaDB(t)
	f := messy()
	current, old := server.NewDatabase(), server.NewDatabase()
	server.Exec(current, forMySQL(f[exportFile]))
	server.Exec(old, forMySQL(withIDs(oldTables)))
	delete(f, exportFile)
	login := fmt.Sprintf("sql:\n  backend: MySQL\n  tablePrefix: ml\n  ip: %s\n  port: %s\n  username: %s\n  password: %s\n", server.Host,
		server.Port, server.User, server.Password)

	f["config.yml"] = login + "  database: " + current
	testkit.Equal(t, "batch", summary(f.read(t)), messySummary)
	f["config.yml"] += "\n  connectUrl: 'jdbc:mysql://{0}:{1}/" + old + "?useUnicode=true&amp&useSSL=false'"
	testkit.Equal(t, "v2 by connectUrl", summary(f.read(t)), oldSummary)

	for want, settings := range map[string]string{
		"Access denied":   strings.Replace(f["config.yml"], server.Password, "hunter2", 1),
		"sql.tablePrefix": strings.Replace(f["config.yml"], "tablePrefix: ml", "tablePrefix: m`l", 1),
	} {
		f["config.yml"] = settings
		if _, err := Read(t.Context(), f.source(t, config.Default())); err == nil || !strings.Contains(err.Error(), want) ||
			strings.Contains(err.Error(), "hunter2") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestConnectURLKeepsItsTLS(t *testing.T) {
	for options, want := range map[config.Secret]importer.MySQLTLS{
		"": importer.TLSPreferred, "useSSL=false": importer.TLSOff, "requireSSL=true": importer.TLSRequired,
		"verifyServerCertificate=true": importer.TLSVerified, "sslMode=VERIFY_IDENTITY&useSSL=false": importer.TLSVerified,
	} {
		got, err := sqlSettings{ConnectURL: "jdbc:mysql://db.example/ml?" + options}.mysql()
		testkit.Must(t, err)
		testkit.Equal(t, options.Reveal(), got, importer.MySQL{Addr: "db.example:3306", Database: "ml", TLS: want})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, players := range []int{10_000, 100_000} {
		var users, profiles []string
		for n := 1; n <= players; n++ {
			users = append(users, fmt.Sprintf("X'%032x', 1, 'P%[1]d', X'%032[1]x', TRUE", n))
			profiles = append(profiles, fmt.Sprintf("X'%032x', 'p%[1]d', 'P%[1]d'", n))
		}
		source := exported(userRows(users...), profileRows(profiles...)).source(b, config.Default())
		b.Run(fmt.Sprint(players), func(b *testing.B) {
			for b.Loop() {
				batch, err := Read(b.Context(), source)
				testkit.Must(b, err)
				testkit.Equal(b, "profiles", len(batch.Profiles), players)
			}
		})
	}
}
