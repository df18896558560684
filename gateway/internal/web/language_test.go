package web_test

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/testkit"
)

func TestEveryNeededMessageExists(t *testing.T) {
	for _, source := range []struct{ files, pattern, prefix string }{
		{"templates/*.html", `\.T "([^"]+)"`, ""},
		{"*.go", `show\(r, "(\w+)"`, "title."},
		{"*.go", `r\.(?:finish|redirect|startSession|report|reportRemainingAccess)\(.*, "(\w+)"\)\n`, "done."},
		{"*.go", `showLink\("(\w+)"`, "link_for."},
		{"*.go", `name: "(\w+)", back`, "confirm."},
		{"*.go", `name: "(\w+)", back`, "confirm_means."},
		{"../../../internal/profile/*.go", `LinkMaker = "(\w+)"`, "linked_by."},
		{"../../../internal/profile/*.go", `Audience = "(\w+)"`, "seen_by."},
		{"../../../internal/profile/*.go", `Obstacle = "(\w+)"`, "obstacle."},
		{"*.go", `fault\.Code = "(\w+)"`, "error."},
		{"../../../internal/fault/*.go", `Code = "(\w+)"`, "error."},
		{"../../../internal/profile/*.go", `Reason = "(\w+)"`, "reason."},
		{"../../../internal/profile/*.go", `Reason = "(\w+)"`, "why."},
		{"../../../internal/profile/*.go", `Reason = "(\w+)"`, "way_out."},
		{"../../../internal/config/*.go", `Registration = "(\w+)"`, "home.local_"},
		{"../../../internal/store/*.go", `Action = "(\w+)"`, "audit."},
		{"../../../backends/*.go", `State = "(\w+)"`, "state."},
	} {
		files, _ := filepath.Glob(source.files)
		found := 0
		for _, file := range files {
			content, err := os.ReadFile(file)
			testkit.Must(t, err)
			for _, match := range regexp.MustCompile(source.pattern).FindAllSubmatch(content, -1) {
				found++
				if key := i18n.Key(source.prefix + string(match[1])); !i18n.Has(key) {
					t.Errorf("%s needs the message %s", file, key)
				}
			}
		}
		if found == 0 {
			t.Errorf("nothing in %s matches %s", source.files, source.pattern)
		}
	}
}

func TestChoosingALanguage(t *testing.T) {
	t.Parallel()
	b := visit(t, testkit.StartGateway(t))
	preferring := func(languages string) string {
		return b.send(testkit.Request{URL: "/", Header: http.Header{"Accept-Language": {languages}}}).first(`<html lang="([^"]+)"`)
	}
	for languages, want := range map[string]string{
		"": "en", "fr": "en", "zh-CN,zh;q=0.9,en;q=0.8": "zh-CN", "zh": "zh-CN", "zh-TW": "zh-CN", "en-GB,zh;q=0.5": "en",
	} {
		testkit.Equal(t, languages, preferring(languages), want)
	}
	b.get("/?lang=zh-CN").Want(http.StatusOK, "登录")
	testkit.Equal(t, "the remembered language", preferring("en"), "zh-CN")
}

func TestTheSwitcherOffersEveryOtherLanguage(t *testing.T) {
	t.Parallel()
	b := visit(t, testkit.StartGateway(t))
	for _, current := range i18n.Languages() {
		offered := b.get("/?lang=" + string(current.Tag)).all(`<a href="\?lang=([^"]+)"`)
		for _, language := range i18n.Languages() {
			testkit.Equal(t, language.Name()+" is offered", slices.Contains(offered, string(language.Tag)), language != current)
		}
	}
}

func TestTheChinesePortalHasNoEnglishHistoryOrFailures(t *testing.T) {
	t.Parallel()
	g := testkit.StartGateway(t)
	root, at := administrator(t, g), playerPath(g.AddPlayer("Ann").Selected)
	root.get("/?lang=zh-CN")
	root.post(at+"/rename", form{"name": "Anne"})
	root.post(at+"/ban", form{"reason": "<b>$1 to x: y"})
	chinese := func(key i18n.Key, args ...any) string { return i18n.Match("zh-CN").Text(i18n.New(key, args...)) }
	root.get(at).Want(http.StatusOK,
		chinese("history.profile_created_for_account", "Ann"),
		chinese("history.profile_renamed", "Ann", "Anne"),
		chinese("history.ban_permanent_with_reason", "&lt;b&gt;$1 to x: y"),
		"账号 root")
	root.get(at+"/link?who=nowhere:Ann").Want(http.StatusBadRequest, "上游", "nowhere")
}
