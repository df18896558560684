# Builds archives and Debian packages, and publishes nothing. See docs/getting-started/install.md.
version: 2
project_name: yggate

# GoReleaser empties this folder after the hooks have run, so the completions lie beside it.
dist: dist/release

before:
  hooks:
    - mkdir -p dist/completions
    - sh -ec 'for shell in bash fish zsh; do go run ./cmd/yggate completion $shell >dist/completions/yggate.$shell; done'
    - sh -ec 'deploy/third-party-notices >dist/THIRD-PARTY-NOTICES.txt'

env:
  - CGO_ENABLED=0

builds:
  - main: ./cmd/yggate
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    tags: [nomsgpack] # Leaves out Gin's MessagePack support, which is large and unused.
    ldflags: ["-s -w -X github.com/yggate/yggate/internal/version.release={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - README.zh-CN.md
      - CONTRIBUTING.md
      - SECURITY.md
      # Under its own name the sample would keep a double-click from asking the first questions.
      - {src: config.yaml, dst: config.example.yaml}
      - {src: dist/THIRD-PARTY-NOTICES.txt, dst: THIRD-PARTY-NOTICES.txt}
      - docs/*
      # The manual links to these.
      - deploy/grafana/*
      - deploy/prometheus/*

nfpms:
  - formats: [deb]
    file_name_template: "{{ .ConventionalFileName }}"
    maintainer: The yggate project
    section: net
    priority: optional
    description: |-
      federation gateway for Minecraft authentication
      One URL and one signing key in front of a network's own accounts and any
      number of Yggdrasil servers.
    dependencies: [adduser, ca-certificates, procps, util-linux (>= 2.33)]
    # /usr/bin/yggate is a script that runs this binary as the service does.
    bindir: /usr/lib/yggate
    contents:
      - {src: deploy/debian/yggate, dst: /usr/bin/yggate, file_info: {mode: 0755}}
      - {src: deploy/debian/yggate.service, dst: /usr/lib/systemd/system/yggate.service, file_info: {mode: 0644}}
      - {src: deploy/debian/config.yaml, dst: /etc/yggate/config.yaml, type: config, file_info: {mode: 0644}}
      - {src: dist/completions/yggate.bash, dst: /usr/share/bash-completion/completions/yggate, file_info: {mode: 0644}}
      - {src: dist/completions/yggate.fish, dst: /usr/share/fish/vendor_completions.d/yggate.fish, file_info: {mode: 0644}}
      - {src: dist/completions/yggate.zsh, dst: /usr/share/zsh/vendor-completions/_yggate, file_info: {mode: 0644}}
      - {src: README.md, dst: /usr/share/doc/yggate/README.md, file_info: {mode: 0644}}
      - {src: README.zh-CN.md, dst: /usr/share/doc/yggate/README.zh-CN.md, file_info: {mode: 0644}}
      - {src: config.yaml, dst: /usr/share/doc/yggate/config.yaml, file_info: {mode: 0644}}
      # A pattern such as docs/* would put every file in one folder, and break the links.
      - {src: docs, dst: /usr/share/doc/yggate/docs, type: tree}
      - {src: deploy/grafana, dst: /usr/share/doc/yggate/deploy/grafana, type: tree}
      - {src: deploy/prometheus, dst: /usr/share/doc/yggate/deploy/prometheus, type: tree}
      - {src: CONTRIBUTING.md, dst: /usr/share/doc/yggate/CONTRIBUTING.md, file_info: {mode: 0644}}
      - {src: SECURITY.md, dst: /usr/share/doc/yggate/SECURITY.md, file_info: {mode: 0644}}
      - {src: dist/THIRD-PARTY-NOTICES.txt, dst: /usr/share/doc/yggate/THIRD-PARTY-NOTICES.txt, file_info: {mode: 0644}}
    scripts:
      postinstall: deploy/debian/postinst
      preremove: deploy/debian/prerm
      postremove: deploy/debian/postrm

changelog:
  disable: true
release:
  disable: true
