package i18n

import (
	"encoding/json"
	"testing"
	"testing/fstest"
	"time"
)

func TestText(t *testing.T) {
	chinese := Match("zh-TW;q=0.2, zh-CN")
	for _, test := range []struct {
		language *Language
		message  Message
		want     string
	}{
		{English, Message{}, ""},
		{English, New("history.account_change", "{2}", "%s {1}"), "{2}: %s {1}"},
		{English, New("history.account_change", time.Hour, 1500*time.Millisecond), "1 hour: 2 seconds"},
		{chinese, New("history.account_change", 48*time.Hour, New("language.name")), "2 天：简体中文"},
		{chinese, New("from.a.newer.release", "Alex", 3), "from.a.newer.release Alex 3"},
	} {
		var stored Message
		encoded, err := json.Marshal(test.message)
		if err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(encoded, &stored); err != nil {
			t.Fatal(err)
		}
		if got := test.language.Text(stored); got != test.want {
			t.Errorf("%s in %s is %q, want %q", encoded, test.language.Tag, got, test.want)
		}
	}
}

func TestANewLanguageTakesOneFile(t *testing.T) {
	found := findLanguages(fstest.MapFS{"locales/de.yaml": {Data: []byte("language.name: Deutsch")}})
	if len(found) != 2 || found[1].Tag != "de" || found[1].Name() != "Deutsch" {
		t.Fatalf("found %v, want English and German", found)
	}
	if got := found[1].Text(New("duration.day")); got != "1 day" {
		t.Errorf("an untranslated entry reads %q, want the English text", got)
	}
}
