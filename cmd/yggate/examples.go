package main

import (
	"strings"

	"github.com/spf13/cobra"
)

// examples contains one example for each command. A test checks them against the commands' arguments and flags.
var examples = []string{
	`init --yes`,
	`serve --console`,
	`demo`,
	`doctor`,
	`config check --config /etc/yggate/config.yaml`,
	`reload`,
	`receivers`,
	`healthcheck`,
	`version`,
	`backup yggate.backup`,
	`restore yggate.backup`,
	`user add steve@example.com --admin`,
	`user list --search example.com`,
	`user show steve@example.com`,
	`user export steve@example.com`,
	`user passwd steve@example.com`,
	`user reset steve@example.com`,
	`user lock steve@example.com`,
	`user unlock steve@example.com`,
	`user admin steve@example.com --revoke`,
	`user totp steve@example.com --remove`,
	`user detach steve@example.com`,
	`user recover steve@example.com`,
	`user delete steve@example.com`,
	`profile add steve@example.com Steve`,
	`profile retry-skin Steve`,
	`profile list --backend mojang --banned`,
	`profile show Steve`,
	`profile texture Steve skin steve.png --slim`,
	`profile rename Steve Stephen`,
	`profile delete Steve`,
	`profile purge oldsite`,
	`profile link Steve littleskin:Steve`,
	`profile unlink littleskin:Steve`,
	`profile allow mojang:Alex`,
	`profile disallow mojang:Alex`,
	`profile allowlist`,
	`profile ban Steve --for 7d --reason "griefing at spawn"`,
	`profile unban Steve`,
	`profile bans`,
	`profile refusals Steve`,
	`profile audit --json`,
	`invite create --label Alex`,
	`invite list`,
	`invite revoke 3f9c2a71`,
	`token create --label discord-bot --scope read,allowlist`,
	`token list`,
	`token revoke 3f9c2a71`,
	`key show`,
	`key replace --now`,
	`import server ../survival --dry-run`,
	`import drasl /var/lib/drasl --adopt-key`,
	`import multilogin plugins/multilogin --dry-run`,
	`import blessing-skin /var/www/skin --dry-run`,
}

func addExamples(root *cobra.Command) {
	for _, example := range examples {
		if cmd, _, err := root.Find(strings.Fields(example)); err == nil {
			cmd.Example = "  yggate " + example
		}
	}
}
