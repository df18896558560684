package main

import (
	"cmp"
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/doctor/setup"
	"github.com/yggate/yggate/internal/profile"
)

// answers holds the operator's answers to the questions of init.
type answers struct {
	Name                 string
	PublicURL            config.URL
	Listen               string
	ACME, ReverseProxy   bool
	Mojang, ReserveNames bool
	SkinSites            []skinSite
	Help, MineSkin       bool
	GameProxy            setup.Proxy
}

// skinSite is a backend other than Mojang.
type skinSite struct {
	Name          profile.Backend
	Title         string
	Homepage, URL config.URL
}

var knownSkinSites = []skinSite{
	{"littleskin", "LittleSkin", "https://littleskin.cn", "https://littleskin.cn/api/yggdrasil"},
	{"elyby", "Ely.by", "https://ely.by", "https://authserver.ely.by/api/authlib-injector"},
}

func (a *answers) ask(cmd *cobra.Command) error {
	for _, ask := range []func(*cobra.Command) error{a.askName, a.askAddress, a.askMojang, a.askSkinSites, a.askFeatures, a.askGameProxy} {
		if err := ask(cmd); err != nil {
			return err
		}
	}
	return nil
}

// askUntilValid repeats a question until accept returns no complaint. It does not call accept for an empty answer.
func askUntilValid(cmd *cobra.Command, question string, accept func(typed string) (complaint string)) error {
	for {
		typed, err := answer(cmd, question)
		typed = strings.TrimSpace(typed)
		if err != nil || typed == "" {
			return err
		}
		complaint := "That answer is not UTF-8 text. Use ASCII for now, and edit the file afterwards."
		if utf8.ValidString(typed) {
			complaint = accept(typed)
		}
		if complaint == "" {
			return nil
		}
		cmd.PrintErrln(complaint)
	}
}

func (a *answers) askName(cmd *cobra.Command) error {
	question := fmt.Sprintf("What is your network's name (服务器名称)? Players see it in launchers and the portal. [%s]", a.Name)
	return askUntilValid(cmd, question, func(typed string) string {
		if _, err := config.Parse(fmt.Appendf(nil, "name: %q", typed), nil); err != nil {
			return fmt.Sprintf("That name is not valid (%v).", err)
		}
		a.Name = typed
		return ""
	})
}

const invalidAddress = "That address is not valid. Type a full address that starts with https:// or http://."

func (a *answers) askAddress(cmd *cobra.Command) error {
	const question = "Which address will players use to reach yggate (玩家访问的地址)? For example, https://auth.example.com [%s]"
	changed := false
	err := askUntilValid(cmd, fmt.Sprintf(question, a.PublicURL), func(typed string) string {
		parsed, err := config.Parse(fmt.Appendf(nil, "public_url: %q", typed), nil)
		if err != nil {
			return invalidAddress
		}
		a.PublicURL, changed = parsed.PublicURL, true
		return ""
	})
	if err != nil || !changed {
		return err
	}
	return a.chooseListen(cmd)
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
	a.ReverseProxy = !a.ACME
	if a.ACME {
		a.Listen = ":" + cmp.Or(address.Port(), "443")
	}
	return err
}

func (a *answers) askMojang(cmd *cobra.Command) (err error) {
	a.Mojang, err = agrees(cmd, "Allow players with a Microsoft (Mojang, premium) account to join (正版)?", true)
	if err != nil || !a.Mojang {
		return err
	}
	a.ReserveNames, err = agrees(cmd, "Reserve the name of every Microsoft account for its owner (保留正版玩家的名字)? "+
		"Other players with such a name are then refused, unless you import them first.", false)
	return err
}

func (a *answers) askSkinSites(cmd *cobra.Command) error {
	for _, site := range knownSkinSites {
		yes, err := agrees(cmd, fmt.Sprintf("Allow players of %s to join?", site.Title), false)
		if err != nil {
			return err
		}
		if yes {
			a.SkinSites = append(a.SkinSites, site)
		}
	}
	const question = "To allow players of another skin site (其他皮肤站), type the address that it gives for launchers, " +
		"such as https://skin.example.com/api/yggdrasil. Otherwise, press Enter."
	for {
		before := len(a.SkinSites)
		if err := askUntilValid(cmd, question, a.addSkinSite); err != nil || len(a.SkinSites) == before {
			return err
		}
	}
}

var notInBackendName = regexp.MustCompile(`[^a-z0-9]+`)

// addSkinSite adds a backend, and names it after its host.
func (a *answers) addSkinSite(address string) (complaint string) {
	parsed, err := config.Parse(fmt.Appendf(nil, "backends: [{name: site, url: %q}]", address), nil)
	if err != nil {
		return invalidAddress
	}
	url := parsed.Backends[0].URL
	if url == a.PublicURL {
		return "That is the address of yggate itself."
	}
	if slices.ContainsFunc(a.SkinSites, func(site skinSite) bool { return site.URL == url || site.Homepage == url }) {
		return "That skin site has already been added."
	}
	host := url.Parsed().Hostname()
	stem := fmt.Sprintf("%.28s", cmp.Or(strings.Trim(notInBackendName.ReplaceAllString(strings.ToLower(host), "-"), "-"), "site"))
	name := profile.Backend(stem)
	for n := 2; a.nameTaken(name); n++ {
		name = profile.Backend(fmt.Sprintf("%s-%d", stem, n))
	}
	a.SkinSites = append(a.SkinSites, skinSite{Name: name, Title: fmt.Sprintf("%.32s", host), URL: url})
	return ""
}

func (a *answers) nameTaken(name profile.Backend) bool {
	taken := slices.ContainsFunc(a.SkinSites, func(site skinSite) bool { return site.Name == name })
	return taken || name == profile.Local || name == "mojang"
}

func (a *answers) askFeatures(cmd *cobra.Command) (err error) {
	backends := len(a.SkinSites)
	if a.Mojang {
		backends++
	}
	// With several backends, names can clash, and only the help server can tell a refused player what to do.
	a.Help, err = agrees(cmd, "Run the help server on port 25566? It tells players why their login was refused (帮助服务器).", backends > 1)
	if err != nil {
		return err
	}
	a.MineSkin, err = agrees(cmd, "Send skins to MineSkin, a third party, so that all players can see them (皮肤会发送给第三方)?", false)
	return err
}

func (a *answers) askGameProxy(cmd *cobra.Command) error {
	const question = "Do players connect through a game proxy (群组服代理)? Type velocity, bungeecord, gate or none. [none]"
	return askUntilValid(cmd, question, func(typed string) string {
		proxy, err := setup.ParseProxy(typed)
		if err != nil {
			return err.Error()
		}
		a.GameProxy = proxy
		return ""
	})
}
