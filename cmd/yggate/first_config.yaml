# This file was written by `yggate init`. All settings are described in docs/configuration.md.
# After you edit it, run `yggate config check`. Then reload or restart yggate.

name: yggate   # The name of your network, as shown in launchers and the portal.

# The address that players, launchers and game servers use.
public_url: {{printf "%q" .PublicURL}}
# The address and port that yggate listens on. With nothing before the colon, it listens on all network interfaces.
listen: {{printf "%q" .Listen}}
{{- if .ACME}}
# yggate gets and renews its certificate from Let's Encrypt. This needs port 443, and you accept Let's Encrypt's terms.
tls:
  acme: {enabled: true}
{{- else if .Proxied}}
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
# Do not change a backend's name later, because yggate stores its players under that name.
backends:{{if not (or .Mojang .LittleSkin .ElyBy)}} []{{end}}
{{- if .Mojang}}
  - name: mojang
    type: mojang
    textures: passthrough   # Keep Mojang's signature on skins, because every client trusts it.
{{- end}}
{{- if .LittleSkin}}
  - name: littleskin
    title: LittleSkin
    homepage: https://littleskin.cn
    url: https://littleskin.cn/api/yggdrasil
{{- end}}
{{- if .ElyBy}}
  - name: elyby
    title: Ely.by
    homepage: https://ely.by
    url: https://authserver.ely.by/api/authlib-injector
{{- end}}
