package web_test

import (
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/yggate/yggate/internal/testkit"
)

// verbs lists which arguments a message uses, and how.
func verbs(message string) string {
	used, argument := map[string]bool{}, 0
	for _, match := range regexp.MustCompile(`%(?:\[(\d)\])?(.?)`).FindAllStringSubmatch(strings.ReplaceAll(message, "%%", ""), -1) {
		if argument++; match[1] != "" {
			argument, _ = strconv.Atoi(match[1])
		}
		used[fmt.Sprint(argument, match[2])] = true
	}
	return strings.Join(slices.Sorted(maps.Keys(used)), " ")
}

func TestLanguagesAgree(t *testing.T) {
	english, chinese := messages(t, "en"), messages(t, "zh-CN")
	both := maps.Clone(english)
	maps.Copy(both, chinese)
	for key := range both {
		if english[key] == "" || chinese[key] == "" || verbs(english[key]) != verbs(chinese[key]) {
			t.Errorf("%s is %q and %q", key, english[key], chinese[key])
		}
	}
}

func TestEveryNeededMessageExists(t *testing.T) {
	english := messages(t, "en")
	// Only the APIs fail in these ways.
	unneeded := []string{"error.bad_json", "error.bad_shape", "error.bad_media_type", "error.profile_assigned"}
	for _, source := range []struct{ files, pattern, prefix string }{
		{"templates/*.html", `\.T "([^"]+)"`, ""},
		{"*.go", `show\(r, "(\w+)"`, "title."},
		{"*.go", `r\.(?:finish|redirect|enter|report|reportWaysIn)\(.*, "(\w+)"\)\n`, "done."},
		{"*.go", `showLink\("(\w+)"`, "link_for."},
		{"*.go", `name: "(\w+)", back`, "confirm."},
		{"*.go", `name: "(\w+)", back`, "confirm_means."},
		{"../../../internal/ownership/*.go", `EffectKind = "(\w+)"`, "effect."},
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
				if key := source.prefix + string(match[1]); english[key] == "" && !slices.Contains(unneeded, key) {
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
	for languages, want := range map[string]string{"": "en", "fr": "en", "zh-CN,zh;q=0.9,en;q=0.8": "zh-CN", "zh": "zh-CN", "zh-TW": "zh-CN", "en-GB,zh;q=0.5": "en"} {
		testkit.Equal(t, languages, preferring(languages), want)
	}
	b.get("/?lang=zh-CN").Want(http.StatusOK, messages(t, "zh-CN")["title.login"])
	testkit.Equal(t, "the remembered language", preferring("en"), "zh-CN")
}

// TestEveryFailureHasAPhrase covers the failures whose message a page shows beside their code's.
func TestEveryFailureHasAPhrase(t *testing.T) {
	content, err := os.ReadFile("locales/zh-CN.phrases.yaml")
	testkit.Must(t, err)
	var phrases map[string]map[string]string
	testkit.Must(t, yaml.Unmarshal(content, &phrases))
	// Only the APIs and the commands fail in these ways.
	unneeded := regexp.MustCompile(`^(%[sv]$|The selected|clientToken|identityToken|serverId|No Mojang|This sign-in has|This password belongs|The list of|several deleted|A reset link needs)|cannot last|To delete that profile`)
	worded := regexp.MustCompile(`fault\.New\(fault\.(?:Invalid|Conflict|Forbidden|Banned|BadPassword|NotFound), "([^"]+)"`)
	for _, folder := range []string{"gateway/internal/web", "localauth", "backends", "internal/ownership", "internal/help", "internal/federation/loginlog", "internal/skin/fetch", "internal/skin", "internal/profile", "internal/account/microsoft",
		"internal/account/sso", "internal/account/launcherpass", "internal/account/mail", "internal/account/connect"} {
		files, _ := filepath.Glob("../../../" + folder + "/*.go")
		testkit.Equal(t, folder+" exists", len(files) > 0, true)
		for _, file := range files {
			source, err := os.ReadFile(file)
			testkit.Must(t, err)
			for _, match := range worded.FindAllStringSubmatch(string(source), -1) {
				if format := match[1]; phrases["failure"][format] == "" && !unneeded.MatchString(format) {
					t.Errorf("%s needs a phrase for %q", file, format)
				}
			}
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
	root.get(at).Want(http.StatusOK, "Ann，属于本站账号", "Ann 改为 Anne", "永久：&lt;b&gt;$1 to x: y", "账号 root")
	root.get(at+"/link?who=nowhere:Ann").Want(http.StatusBadRequest, "配置中没有上游")
}
