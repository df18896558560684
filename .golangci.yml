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
    - misspell
    - nilerr
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usestdlibvars
  settings:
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
