version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - lll
    - misspell
    - nilerr
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    lll:
      line-length: 140
      tab-width: 2
    exhaustive:
      default-signifies-exhaustive: true
    depguard:
      rules:
        gin:
          files: ["$all", "!**/gateway/**"]
          deny:
            - pkg: github.com/gin-gonic/gin
              desc: only gateway knows Gin
        sql:
          files: ["$all", "!$test", "!**/internal/store/**", "!**/internal/importer/**"]
          deny:
            - pkg: database/sql
              desc: only the store and the importers know SQL
        store:
          files: ["**/backends/**", "**/cache/**", "!$test"]
          deny:
            - pkg: github.com/yggate/yggate/internal/store
              desc: backends and cache do not know the store
        # The layers, lowest first. A package may import its own layer and the layers before it.
        layer-1-values:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/i18n/**"
            - "**/internal/fault/**"
            - "**/internal/secret/**"
            - "**/internal/textfile/**"
            - "**/internal/version/**"
            - "**/internal/profile/**"
            - "**/internal/caller/**"
            - "**/internal/protocol/javahost/**"
            - "**/internal/doctor/finding/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/protocol/javahost
            - github.com/yggate/yggate/internal/doctor/finding
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-2-infrastructure:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/cache/**"
            - "**/internal/config/**"
            - "**/internal/metrics/**"
            - "**/internal/background/**"
            - "**/internal/httpclient/**"
            - "**/internal/ephemeral/**"
            - "**/internal/cachefield/**"
            - "**/internal/limit/**"
            - "**/internal/signing/**"
            - "**/internal/protocol/**"
            - "**/internal/store/**"
            - "**/internal/account/password/**"
            - "**/internal/skin/texture/**"
            - "**/internal/skin/fetch/**"
            - "**/internal/skin/avatar/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/internal/account/password
            - github.com/yggate/yggate/internal/skin/texture
            - github.com/yggate/yggate/internal/skin/fetch
            - github.com/yggate/yggate/internal/skin/avatar
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-3-backends:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/backends/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/internal/account/password
            - github.com/yggate/yggate/internal/skin/texture
            - github.com/yggate/yggate/internal/skin/fetch
            - github.com/yggate/yggate/internal/skin/avatar
            - github.com/yggate/yggate/backends
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-4-federation:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/federation/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/internal/account/password
            - github.com/yggate/yggate/internal/skin/texture
            - github.com/yggate/yggate/internal/skin/fetch
            - github.com/yggate/yggate/internal/skin/avatar
            - github.com/yggate/yggate/backends
            - github.com/yggate/yggate/internal/federation
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-5-ownership:
          list-mode: lax
          files:
            - "!$test"
            - "**/internal/ownership/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/internal/account/password
            - github.com/yggate/yggate/internal/skin/texture
            - github.com/yggate/yggate/internal/skin/fetch
            - github.com/yggate/yggate/internal/skin/avatar
            - github.com/yggate/yggate/backends
            - github.com/yggate/yggate/internal/federation
            - github.com/yggate/yggate/internal/ownership
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-6-features:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/localauth/**"
            - "**/internal/account/**"
            - "**/internal/skin/**"
            - "**/internal/help/**"
            - "**/internal/notify/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/backends
            - github.com/yggate/yggate/internal/federation
            - github.com/yggate/yggate/internal/ownership
            - github.com/yggate/yggate/localauth
            - github.com/yggate/yggate/internal/account
            - github.com/yggate/yggate/internal/skin
            - github.com/yggate/yggate/internal/help
            - github.com/yggate/yggate/internal/notify
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
        layer-7-gateway:
          list-mode: lax
          files:
            - "!$test"
            - "${base-path}/gateway/**"
            - "**/internal/services/**"
          allow:
            - github.com/yggate/yggate/internal/i18n
            - github.com/yggate/yggate/internal/fault
            - github.com/yggate/yggate/internal/secret
            - github.com/yggate/yggate/internal/textfile
            - github.com/yggate/yggate/internal/version
            - github.com/yggate/yggate/internal/profile
            - github.com/yggate/yggate/internal/caller
            - github.com/yggate/yggate/internal/doctor/finding
            - github.com/yggate/yggate/cache
            - github.com/yggate/yggate/internal/config
            - github.com/yggate/yggate/internal/metrics
            - github.com/yggate/yggate/internal/background
            - github.com/yggate/yggate/internal/httpclient
            - github.com/yggate/yggate/internal/ephemeral
            - github.com/yggate/yggate/internal/cachefield
            - github.com/yggate/yggate/internal/limit
            - github.com/yggate/yggate/internal/signing
            - github.com/yggate/yggate/internal/protocol
            - github.com/yggate/yggate/internal/store
            - github.com/yggate/yggate/backends
            - github.com/yggate/yggate/internal/federation
            - github.com/yggate/yggate/internal/ownership
            - github.com/yggate/yggate/localauth
            - github.com/yggate/yggate/internal/account
            - github.com/yggate/yggate/internal/skin
            - github.com/yggate/yggate/internal/help
            - github.com/yggate/yggate/internal/notify
            - github.com/yggate/yggate/internal/services
            - github.com/yggate/yggate/gateway
          deny:
            - pkg: github.com/yggate/yggate/
              desc: this package is in a higher layer; see .golangci.yml
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
