# Every setting is optional. Lines that are commented out show the default values.
# Environment variables override this file, for example YGGATE_LISTEN and YGGATE_ACCOUNTS_MAX_TOKENS.
# After you edit this file, run: yggate config check

name: yggate                        # The name that launchers show.
listen: 127.0.0.1:8080              # Use :8080 to listen on all network interfaces.
# public_url: http://localhost:8080 # The address that players and game servers use. The default is based on listen.
data_dir: data                      # The folder for the SQLite database, relative to this file.

# admin_listen: 127.0.0.1:8081      # Serves metrics, health checks and the admin API. "" turns it off.
# database: ""                      # "" uses SQLite. For PostgreSQL, write postgres://..., file:PATH or env:NAME.
# redis: ""                         # To use Redis, write redis://..., file:PATH or env:NAME.
# signing_key: ""                   # A PEM file to use instead of the signing key in the database.
# tls:                              # Serves HTTPS without a reverse proxy.
#   acme: {enabled: false, email: ""}   # Gets a certificate from Let's Encrypt. See docs/guides/https.md.
#   cert_file: ""                   # Your own certificate and key as PEM files, instead of acme.
#   key_file: ""
# trusted_proxies: []               # IP addresses or CIDRs of reverse proxies whose X-Forwarded-For is trusted.
# proxy_protocol: false             # Read the PROXY protocol header that trusted_proxies send, as frp can.
# game_servers: []                  # If set, only these IP addresses or CIDRs can check logins (hasJoined).
# fetch_allow: []                   # Private networks (CIDRs) from which yggate may download images.
# on_name_clash: refuse             # What happens to a player whose name is taken: refuse or rename.
# chat: auto                        # Chat signing: auto, signed or unsigned.
# offline_skins: false              # Also serves each profile's skin under the offline UUID of its name.
# blocked_servers: []               # Game servers that clients using yggate refuse to join.
# online_window: 15m                # How long /management/online lists a player. 0 turns it off.
# audit_retention: 365d             # How long audit log entries are kept. 0 keeps them forever.
# drain_delay: 0s                   # How long /readyz reports failure before a shutdown begins.
# probe_interval: 5m                # How often yggate checks the backends. 0 turns it off.
# game_address: ""                  # What players type in the game to join. The portal shows it.
# portal: {enabled: true, logo: "", about: "", microsoft: {client_id: ""}, providers: []}   # The website at /web/. For SSO, see docs/guides/sso.md.
# mail: {url: "", from: ""}         # Lets players reset their passwords by e-mail. See docs/guides/mail.md.
# help_server: {listen: "", address: ""}   # Tells players why they were refused. To turn it on, set listen: ":25566".
# log: {level: info, format: text}
# cache: {profile_ttl: 5m, miss_ttl: 30s, max_entries: 100000, max_mib: 32}
# rate_limit: {lookups_per_second: 10}

accounts:
  registration: invite              # Who can create an account: invite, closed, players or open.
  # registrations_per_hour: 10      # The limit for each IP address.
  # min_password_length: 8
  # max_profiles: 1                 # How many profiles a player can create. An operator can add more.
  # name_pattern: ""                # A regular expression for profile names. "" allows letters, digits and _.
  # uuids: random                   # How new profiles get their UUIDs: random or offline.
  # login_interval: 300ms
  # token_stale_after: 72h
  # token_expires_after: 360h
  # max_tokens: 10
  # require_totp: none

# MineSkin makes every skin visible to every player.
# If you enable it, yggate SENDS PLAYERS' SKINS TO A THIRD PARTY. See docs/guides/skins.md.
mineskin:
  enabled: false
  # url: https://api.mineskin.org
  # api_key: ""                     # The key itself, file:PATH or env:NAME.
  # custom_capes: drop              # drop hides custom capes. With keep, players who have one do not use MineSkin.

# yggate can kick banned players from game servers through RCON, and post events to a bot or a Discord channel.
# See docs/reference/configuration.md for the keys of each list.
# rcon: []
# webhooks: []

# Backends are the authentication servers whose players can join. List the most trusted backend first.
# Do not change a backend's name later, because yggate stores its players under that name.
backends:
  - name: mojang
    type: mojang
    # Unmodified clients trust only Mojang's signature. passthrough keeps it, so that everyone sees these skins.
    textures: passthrough

  # - name: littleskin
  #   url: https://littleskin.cn/api/yggdrasil
  #   title: LittleSkin             # The name that players see, with a link to homepage.
  #   homepage: https://littleskin.cn
  #   timeout: 3s
  #   proxy: ""                     # To use a proxy, write http://..., socks5://..., file:PATH or env:NAME.
  #   lookups_per_minute: 0         # Set this to half of the backend's rate limit. 0 suits Mojang and Drasl.
  #   batch_size: 5                 # How many names yggate looks up in one request.
  #   textures: resign              # How skins are served: resign, mirror or passthrough.
  #   verify_textures: true
  #   keep_warm: true
  #   uuids: checked                # How new players get their UUIDs: checked, trusted or derived.
  #   reserve_names: false          # If true, names that exist at this backend are reserved for its players.
  #   allowlist: false              # If true, only players added with `yggate profile allow` can join.
  #   launcher_login: false         # If true, players can sign in to yggate in a launcher as USERNAME#littleskin.

  # - name: elyby
  #   url: https://authserver.ely.by/api/authlib-injector
