# Every key is optional, and commented-out settings show their defaults.
# Variables override this file: YGGATE_LISTEN, YGGATE_ACCOUNTS_MAX_TOKENS and so on.
# After an edit, run: yggate config check

name: yggate                        # shown in launchers
listen: 127.0.0.1:8080              # :8080 listens on every interface
# public_url: http://localhost:8080 # the address that players and game servers use; by default it follows listen
data_dir: data                      # holds the SQLite file; relative to this file

# admin_listen: 127.0.0.1:8081      # metrics, health and the admin API; "" is off
# database: ""                      # or postgres://..., file:PATH, env:NAME
# redis: ""                         # or redis://..., file:PATH, env:NAME
# signing_key: ""                   # a PEM file to use in place of the stored key
# tls:                              # to serve HTTPS without a reverse proxy
#   acme: {enabled: false, email: ""}   # a certificate from Let's Encrypt; see docs/setup.md
#   cert_file: ""                   # or your own PEM files
#   key_file: ""
# trusted_proxies: []               # CIDRs whose X-Forwarded-For is believed
# game_servers: []                  # CIDRs; if set, only they may call hasJoined
# fetch_allow: []                   # private CIDRs that images may be fetched from
# on_name_clash: refuse             # or rename
# chat: auto                        # or signed, unsigned
# offline_skins: false              # also answer for the offline UUID of a name that is held here
# blocked_servers: []               # game servers that our clients refuse to join
# online_window: 15m                # how long /management/online lists a player; 0 is off
# audit_retention: 365d             # 0 keeps the audit log for good
# drain_delay: 0s                   # how long /readyz fails before a shutdown begins
# probe_interval: 5m                # how often backends are checked; 0 is off
# portal: {enabled: true, microsoft: {client_id: ""}, providers: []}   # the pages at /web/; see docs/providers.md for Discord and others
# mail: {url: "", from: ""}         # lets players reset their own passwords; see docs/mail.md
# help_server: {listen: "", address: ""}   # with listen: ":25566", refused players can join it to learn why
# log: {level: info, format: text}
# cache: {profile_ttl: 5m, miss_ttl: 30s, max_entries: 100000, max_mib: 32}
# rate_limit: {lookups_per_second: 10}

accounts:
  registration: invite              # or closed, players, open
  # registrations_per_hour: 10      # from one address
  # min_password_length: 8
  # max_profiles: 1                 # for self-service; an operator can add more
  # name_pattern: ""                # for local names; by default letters, digits and _
  # uuids: random                   # or offline
  # login_interval: 300ms
  # token_stale_after: 72h
  # token_expires_after: 360h
  # max_tokens: 10

# Lets every client see every skin. Switching it on SENDS PLAYERS' SKINS TO A THIRD PARTY: see docs/skins.md.
mineskin:
  enabled: false
  # url: https://api.mineskin.org
  # api_key: ""                     # or file:PATH, env:NAME
  # custom_capes: drop              # or keep: a player with such a cape stays under our signature

# Upstream servers, most trusted first. A name is permanent: players are stored under it.
backends:
  - name: mojang
    type: mojang
    # Unmodified clients trust only Mojang's signature, so keeping it lets everyone see these skins.
    textures: passthrough

  # - name: littleskin
  #   url: https://littleskin.cn/api/yggdrasil
  #   title: LittleSkin             # what players see, with homepage
  #   homepage: https://littleskin.cn
  #   timeout: 3s
  #   proxy: ""                     # or http://..., socks5://..., file:PATH, env:NAME
  #   lookups_per_minute: 0         # half of what it allows our address; 0 suits Mojang and Drasl
  #   batch_size: 5                 # names per request
  #   textures: resign              # or mirror, passthrough
  #   verify_textures: true
  #   keep_warm: true
  #   uuids: checked                # or trusted, derived
  #   reserve_names: false          # true keeps the names it knows from everyone else
  #   allowlist: false              # true admits only players added by `yggate profile allow`
  #   launcher_login: false         # true lets launchers sign in here as LOGIN#littleskin

  # - name: elyby
  #   url: https://authserver.ely.by/api/authlib-injector
