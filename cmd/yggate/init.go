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

// answers are what init asks.
type answers struct {
	PublicURL                 config.URL
	Listen                    string
	ACME, Proxied             bool
	Mojang, LittleSkin, ElyBy bool
	Help, MineSkin            bool
}

func initCommand() *cobra.Command {
	var defaults bool
	cmd := &cobra.Command{Use: "init", Short: "Ask a few questions, and write a first configuration", Args: takes(0), RunE: func(cmd *cobra.Command, _ []string) error {
		path, _ := filepath.Abs(cmd.Flag("config").Value.String())
		if configExists(cmd) {
			return fmt.Errorf("%s exists already, and init never writes over one; edit it, or move it away", path)
		}
		if meant := nearby(path); meant != "" {
			return fmt.Errorf("there is %s already; rename it to %s, or move it away", meant, filepath.Base(path))
		}
		usual := config.Default()
		chosen := answers{PublicURL: usual.PublicURL, Listen: usual.Listen, Mojang: true}
		if !defaults {
			if err := chosen.ask(cmd); err != nil {
				return fmt.Errorf("%w. To take the defaults, use --yes", err)
			}
		}
		if err := chosen.write(path); err != nil {
			return err
		}
		_, err := fmt.Fprintf(cmd.OutOrStdout(), `Wrote %s. Next:
  1. yggate doctor    checks it, and prints the lines for proxies
  2. yggate serve     prints a link that makes you the first admin
  3. Start the game server, with online-mode=true and enforce-secure-profile=false:
     java -javaagent:authlib-injector.jar=%s -jar server.jar
docs/start.md goes through it, and says when to start the game server another way.
`, path, chosen.PublicURL)
		return err
	}}
	cmd.Flags().BoolVar(&defaults, yesFlag, false, "ask nothing: this machine only, with Mojang")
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
		{"Let in players of Mojang (正版)?", &a.Mojang}, {"Let in players of LittleSkin?", &a.LittleSkin}, {"Let in players of Ely.by?", &a.ElyBy},
		{"Run the help server on port 25566, which tells a refused player why (帮助服务器)?", &a.Help},
		{"Send skins to MineSkin, a third party, so that everyone sees them (皮肤会发送给第三方)?", &a.MineSkin},
	} {
		if *question.answer, err = agrees(cmd, question.text, *question.answer); err != nil {
			return err
		}
	}
	return nil
}

func (a *answers) askAddress(cmd *cobra.Command) error {
	for {
		typed, err := answer(cmd, fmt.Sprintf("At which address will players reach this server (玩家访问的地址)? Such as https://auth.example.com [%s]", a.PublicURL))
		if typed = strings.TrimSpace(typed); err != nil || typed == "" {
			return err
		}
		parsed, err := config.Parse(fmt.Appendf(nil, "public_url: %q", typed), nil)
		if err == nil {
			a.PublicURL = parsed.PublicURL
			return a.chooseListen(cmd)
		}
		cmd.PrintErrln("That is no such address. It starts with https:// or http://.")
	}
}

func (a *answers) chooseListen(cmd *cobra.Command) (err error) {
	address := a.PublicURL.Parsed()
	ip, _ := netip.ParseAddr(address.Hostname())
	local := config.IsLoopback(address.Hostname())
	if address.Scheme == "http" {
		if a.Listen = ":" + cmp.Or(address.Port(), "80"); local {
			a.Listen = "127.0.0.1" + a.Listen
		}
		return nil
	}
	if !local && !ip.IsValid() {
		a.ACME, err = agrees(cmd, "Should yggate get its own certificate, on port 443, under Let's Encrypt's terms (自动申请证书)? Say no if a reverse proxy or a tunnel has one.", true)
	}
	if a.Proxied = !a.ACME; a.ACME {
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
		return fmt.Errorf("those answers do not work together: %w", err)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = content.WriteTo(file)
	return errors.Join(err, file.Close())
}
