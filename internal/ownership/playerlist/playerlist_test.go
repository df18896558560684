package playerlist_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/yggate/yggate/internal/ownership/playerlist"
	"github.com/yggate/yggate/internal/profile"
)

const uuid = "069a79f444e94726a5befca90e38aaf5"

var backends = playerlist.Backends{Known: []profile.Backend{"mojang", "site"}, Default: "mojang"}

func describe(list playerlist.List) string {
	var entries []string
	for _, entry := range list.Entries {
		switch {
		case !entry.Problem.IsZero():
			entries = append(entries, fmt.Sprintf("%d:%s", entry.Line, entry.Problem.Key))
		case entry.ID.IsZero():
			entries = append(entries, fmt.Sprintf("%s:%s", entry.Backend, entry.Name))
		default:
			entries = append(entries, fmt.Sprintf("%s:%s", entry.Backend, entry.ID))
		}
	}
	return strings.Join(entries, " ")
}

func TestListsAsPeopleWriteThem(t *testing.T) {
	const both = "mojang:Steve site:Alex"
	for text, want := range map[string]string{
		"Steve\nsite:Alex": both,
		"\ufeffName\r\n\r\n  Steve\u00a0\r\nSITE ： Alex\u200b\r\n": both,
		"Steve\rsite:Alex\r":                           both,
		"# friends\nSteve\n\u3000\nsite:Alex\n":        both,
		"Steve, site:Alex":                             both,
		"Steve，site：Alex，\n":                           both,
		"Steve、site:Alex":                              both,
		"1. Steve\n2、site:Alex\n":                      both,
		"- Steve\n- site:Alex\n":                       both,
		"Our server list\nPlayers\nSteve\nsite:Alex\n": both,
		"\"Steve\",,\n\"site:Alex\",,\n":               both,
		"mojang,Steve\nsite,Alex\n":                    both,
		"sep=;\nbackend;name;note\nmojang;Steve;a, b\nsite;Alex;\"c\nd\"\n":    both,
		"Autumn\n#,Name,Minecraft name,Backend\n1,Bo,Steve,\n2,Cy,Alex,site\n": both,
		"note\tname\n\tSteve\nx\tsite:Alex\nnote\tname\n":                      both,
		"\xff\xfeS\x00t\x00e\x00v\x00e\x00\r\x00\n\x00":                        "mojang:Steve",
		"\xcd\xe6\xbc\xd2\r\nsite\xa3\xba\xd0\xa1\xc3\xf7\r\n":                 "site:小明",
		"```csv\nname\nSteve\nsite:Alex\n```\n":                                both,
		"Zoe\u0308":                                                            "mojang:Zo\u00eb",
		"Steve\nName\n_Player_\n":                                              "mojang:Steve mojang:Name mojang:_Player_",
		"mojang:Player\nSteve\n":                                               "mojang:Player mojang:Steve",
		"069A79F4-44E9-4726-A5BE-FCA90E38AAF5\nsite:" + uuid:                   "mojang:" + uuid + " site:" + uuid,
		"name,uuid\nNotch," + uuid + "\nSteve,\nAlex,12\n":                     "mojang:" + uuid + " mojang:Steve 4:player_list.bad_uuid",

		"Steve\n\nTwo Words\nother:Alex\n": "mojang:Steve 3:player_list.bad_name 4:player_list.unknown_backend",
	} {
		list, err := playerlist.Parse([]byte(text), backends)
		if got := describe(list); err != nil || got != want {
			t.Errorf("%q gave %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestUnclearListsAreRejected(t *testing.T) {
	for text, want := range map[string]string{
		" \n\n":                       "no players",
		"Steve,friend\nAlex,cousin\n": "Line 1 has several values",
		"name,note\n":                 "Line 1 was read as a heading",
		"name,username\nBo,Steve\n":   "two columns",
		"Steve\n\"Alex\nSam\n":        "Line 2 has a quotation mark",
		`[{"name": "Steve"}]`:         "import server",
		"PK\x03\x04":                  "spreadsheet",
		strings.Repeat("a\n", playerlist.MaxEntries+1): "more than 5000",
		strings.Repeat(" ", playerlist.MaxSize+1):      "512 KiB",
	} {
		if _, err := playerlist.Parse([]byte(text), backends); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gave %v, want %q", text, err, want)
		}
	}
	_, err := playerlist.Parse([]byte("site:Alex\nSteve\n"), playerlist.Backends{Known: backends.Known})
	if err == nil || !strings.Contains(err.Error(), "Line 2 (Steve) does not name a backend") {
		t.Errorf("a name without a backend gave %v", err)
	}
}
