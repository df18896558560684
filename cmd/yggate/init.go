package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
)

//go:embed first_config.yaml
var firstConfig string

// answers holds the operator's answers to the questions of init.
type answers struct {
	PublicURL                 config.URL
	Listen                    string
	ACME, Proxied             bool
	Mojang, LittleSkin, ElyBy bool
	Help, MineSkin            bool
}

func initCommand() *cobra.Command {
	var defaults bool
	cmd := &cobra.Command{Use: "init", Short: "Create a configuration file by answering a few questions", Args: takes(0)}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		path, _ := filepath.Abs(cmd.Flag("config").Value.String())
		if configExists(cmd) {
			return fmt.Errorf("%s already exists, and init does not overwrite it; edit the file, or move it away", path)
		}
		if meant := nearby(path); meant != "" {
			return fmt.Errorf("%s already exists; rename it to %s, or move it away", meant, filepath.Base(path))
		}
		usual := config.Default()
		chosen := answers{PublicURL: usual.PublicURL, Listen: usual.Listen, Mojang: true}
		if !defaults {
			if err := chosen.ask(cmd); err != nil {
				return fmt.Errorf("%w. To use the default answers, add --yes", err)
			}
		}
		if err := chosen.write(path); err != nil {
			return err
		}
		_, err := fmt.Fprintf(cmd.OutOrStdout(), `Wrote %s. Next steps:
  1. Run "yggate doctor". It checks the setup and prints the settings for proxies.
  2. Run "yggate serve". It prints a link for creating the first administrator account.
  3. Start the game server, with online-mode=true and enforce-secure-profile=false:
     java -javaagent:authlib-injector.jar=%s -jar server.jar
docs/start.md explains each step, and other ways to start the game server.
`, path, chosen.PublicURL)
		return err
	}
	cmd.Flags().BoolVar(&defaults, yesFlag, false, "use the default answers: listen on this machine only, and allow Microsoft accounts")
	return cmd
}

func (a *answers) ask(cmd *cobra.Command) (err error) {
	if err := a.askAddress(cmd); err != nil {
		return err
	}
	for _, question := range []struct {
		text   string
		answer *bool
	}{
		{"Allow players with a Microsoft (Mojang, premium) account to join (正版)?", &a.Mojang},
		{"Allow players with a LittleSkin account to join?", &a.LittleSkin},
		{"Allow players with an Ely.by account to join?", &a.ElyBy},
		{"Run the help server on port 25566? It tells players why their login was refused (帮助服务器).", &a.Help},
		{"Send skins to MineSkin, a third party, so that all players can see them (皮肤会发送给第三方)?", &a.MineSkin},
	} {
		*question.answer, err = agrees(cmd, question.text, *question.answer)
		if err != nil {
			return err
		}
	}
	return nil
}

func (a *answers) askAddress(cmd *cobra.Command) error {
	for {
		const question = "Which address will players use to reach yggate (玩家访问的地址)? For example, https://auth.example.com [%s]"
		typed, err := answer(cmd, fmt.Sprintf(question, a.PublicURL))
		typed = strings.TrimSpace(typed)
		if err != nil || typed == "" {
			return err
		}
		parsed, err := config.Parse(fmt.Appendf(nil, "public_url: %q", typed), nil)
		if err == nil {
			a.PublicURL = parsed.PublicURL
			return a.chooseListen(cmd)
		}
		cmd.PrintErrln("That address is not valid. Type a full address that starts with https:// or http://.")
	}
}

func (a *answers) chooseListen(cmd *cobra.Command) (err error) {
	address := a.PublicURL.Parsed()
	ip, _ := netip.ParseAddr(address.Hostname())
	local := config.IsLoopback(address.Hostname())
	if address.Scheme == "http" {
		a.Listen = ":" + cmp.Or(address.Port(), "80")
		if local {
			a.Listen = "127.0.0.1" + a.Listen
		}
		return nil
	}
	if !local && !ip.IsValid() {
		a.ACME, err = agrees(cmd, "Get an HTTPS certificate from Let's Encrypt (自动申请证书)? "+
			"This needs port 443, and you accept Let's Encrypt's terms. Answer no if a reverse proxy or a tunnel handles HTTPS.", true)
	}
	a.Proxied = !a.ACME
	if a.ACME {
		a.Listen = ":" + cmp.Or(address.Port(), "443")
	}
	return err
}

func (a answers) write(path string) error {
	var content bytes.Buffer
	if err := template.Must(template.New("").Parse(firstConfig)).Execute(&content, a); err != nil {
		return err
	}
	if _, err := config.Parse(content.Bytes(), nil); err != nil {
		return fmt.Errorf("these answers do not make a valid configuration: %w", err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = content.WriteTo(file)
	return errors.Join(err, file.Close())
}
