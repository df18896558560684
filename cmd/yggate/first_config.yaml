# This file was written by `yggate init`. All settings are described in docs/reference/configuration.md.
# After you edit it, run `yggate config check`. Then reload or restart yggate.

name: {{printf "%q" .Name}}   # The name of your network, as shown in launchers and the portal.

# The address that players, launchers and game servers use.
public_url: {{printf "%q" .PublicURL}}
# The address and port that yggate listens on. With nothing before the colon, it listens on all network interfaces.
listen: {{printf "%q" .Listen}}
{{- if .ACME}}
# yggate gets and renews its certificate from Let's Encrypt. This needs port 443, and you accept Let's Encrypt's terms.
tls:
  acme: {enabled: true}
{{- else if .ReverseProxy}}
# The addresses of your reverse proxy, which handles HTTPS and forwards requests to yggate.
trusted_proxies: [127.0.0.1, "::1"]
{{- end}}

data_dir: data   # The folder for the database, which contains the players and the signing key. Back it up.

accounts:
  registration: invite   # Who can create an account: invite, closed, players or open.

# The help server is a small Minecraft server that tells players why their login was refused. "" turns it off.
help_server:
  listen: "{{if .Help}}:25566{{end}}"

# MineSkin makes every skin visible to every player. If you enable it, yggate sends players' skins to this third party.
mineskin:
  enabled: {{.MineSkin}}
  api_key: ""   # Get a key at mineskin.org.

# Backends are the authentication servers whose players can join. List the most trusted backend first.
# Do not change a backend's name later, because yggate stores its players under that name. To change what players see, set its title.
backends:{{if not (or .Mojang .SkinSites)}} []{{end}}
{{- if .Mojang}}
  - name: mojang
    type: mojang
    textures: passthrough   # Keep Mojang's signature on skins, because every client trusts it.
    reserve_names: {{.ReserveNames}}   # If true, no other player can take a name that a Microsoft account has.
{{- end}}
{{- range .SkinSites}}
  - name: {{printf "%q" .Name}}
    title: {{printf "%q" .Title}}
{{- if .Homepage}}
    homepage: {{printf "%q" .Homepage}}
{{- end}}
    url: {{printf "%q" .URL}}
{{- end}}
