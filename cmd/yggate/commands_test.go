package main

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/testkit"
)

func leaves(cmd *cobra.Command) (found []*cobra.Command) {
	for _, member := range cmd.Commands() {
		found = append(found, leaves(member)...)
	}
	if found == nil {
		return []*cobra.Command{cmd}
	}
	return found
}

func TestEveryCommandHasAnExampleThatParses(t *testing.T) {
	for _, cmd := range leaves(rootCommand()) {
		args, found := strings.CutPrefix(cmd.Example, "  "+cmd.CommandPath())
		testkit.Equal(t, cmd.CommandPath()+" has an example", found, true)
		words, err := splitWords(args)
		testkit.Must(t, err)
		testkit.Must(t, cmd.ParseFlags(words))
		testkit.Must(t, cmd.ValidateArgs(cmd.Flags().Args()))
	}
}

func TestSplitWords(t *testing.T) {
	words, err := splitWords(` ban　小明 --reason=“two  words” it's D:\new '' 'a "b"'`)
	testkit.Must(t, err)
	testkit.Equal(t, "words", fmt.Sprintf("%q", words), `["ban" "小明" "--reason=two  words" "it's" "D:\\new" "" "a \"b\""]`)
	testkit.Equal(t, "an open quote fails", testkit.ErrorOf(splitWords(`a "b`)) != nil, true)
}

// Each change that an operator can make, as a command, in the admin API and in the portal.
var operations = [][3]string{
	{"user add", "POST /accounts", "/accounts"},
	{"user passwd", "PATCH /accounts/:account", "/accounts/:id/reset"},
	{"user reset", "POST /accounts/:account/reset", "/accounts/:id/reset"},
	{"user lock", "PATCH /accounts/:account", "/accounts/:id/lock"},
	{"user unlock", "PATCH /accounts/:account", "/accounts/:id/unlock"},
	{"user admin", "PATCH /accounts/:account", "/accounts/:id/promote"},
	{"user admin", "PATCH /accounts/:account", "/accounts/:id/demote"},
	{"user detach", "DELETE /accounts/:account/outside", "/accounts/:id/detach"},
	{"user recover", "POST /accounts/:account/recover", "/accounts/:id/recover"},
	{"user delete", "DELETE /accounts/:account", "/accounts/:id/delete"},
	{"user delete", "POST /accounts/:account/erase", "/erase"},
	{"profile add", "POST /profiles", "/accounts/profiles"},
	{"profile rename", "PATCH /profiles/:profile", "/players/:id/rename"},
	{"profile texture", "PUT /profiles/:profile/textures/:kind", "/players/:id/textures/:kind"},
	{"profile texture", "DELETE /profiles/:profile/textures/:kind", "/players/:id/textures/:kind/remove"},
	{"profile retry-skin", "POST /profiles/:profile/retry-skin", "/players/:id/retry-skin"},
	{"profile retry-skin", "POST /retry-skins", "/players/:id/retry-skin"},
	{"profile delete", "DELETE /profiles/:profile", "/players/:id/delete"},
	{"profile purge", "DELETE /backends/:backend/profiles", "/backends/:name/purge"},
	{"profile link", "POST /links", "/players/:id/link"},
	{"profile unlink", "DELETE /links/:who", "/players/:id/unlink"},
	{"profile allow", "PUT /allowlist/:who", "/access/allow"},
	{"profile allow", "POST /allowlist", "/access/allow-list"},
	{"profile allow", "POST /allowlist/existing", "/access/allow-existing"},
	{"profile disallow", "DELETE /allowlist/:who", "/access/disallow"},
	{"user totp", "DELETE /accounts/:account/totp", "/accounts/:id/totp"},
	{"profile ban", "PUT /bans/:profile", "/players/:id/ban"},
	{"profile ban", "PUT /bans/:profile", "/bans"},
	{"profile unban", "DELETE /bans/:profile", "/players/:id/unban"},
	{"invite create", "POST /invites", "/access/invite"},
	{"invite revoke", "DELETE /invites/:id", "/access/revoke"},
	{"token create", "POST /tokens", "/tokens"},
	{"token revoke", "DELETE /tokens/:id", "/tokens/revoke"},
}

func TestTheCommandsTheAPIAndThePortalMakeTheSameChanges(t *testing.T) {
	offered := map[string]bool{}
	for _, cmd := range leaves(rootCommand()) {
		group := cmd.Parent().Name()
		if (group == "user" || group == "profile" || group == "invite" || group == "token") && cmd.Flags().Lookup("json") == nil {
			offered[group+" "+cmd.Name()] = true
		}
	}
	for _, route := range testkit.StartGateway(t).Routes() {
		if route.Method != http.MethodGet && strings.Contains(route.Path, "/admin/") {
			offered[route.Method+" "+route.Path] = true
		}
	}
	// The first is about the process. Requests to be allowed are the portal's own.
	listed := map[string]bool{"POST /admin/v1/reload": true, "POST /web/admin/access/decline": true}
	listed["POST /admin/v1/verifications"] = true // Only bots redeem a player's code for them.
	listed["user export"] = true                  // It changes nothing.
	for _, o := range operations {
		listed[o[0]], listed[strings.Replace(o[1], " ", " /admin/v1", 1)], listed["POST /web/admin"+o[2]] = true, true, true
	}
	testkit.Equal(t, "operations", strings.Join(slices.Sorted(maps.Keys(offered)), "\n"),
		strings.Join(slices.Sorted(maps.Keys(listed)), "\n"))
}
