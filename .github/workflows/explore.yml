name: Explore

on:
  schedule:
    - cron: "23 3 * * 1" # Mondays at 03:23 UTC
  workflow_dispatch:

permissions:
  contents: read

jobs:
  explore:
    strategy:
      fail-fast: false
      matrix:
        check: [fuzz, properties, vulnerabilities]
    runs-on: ubuntu-latest
    container:
      image: golang:1.26-bookworm
      options: --init
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Let Git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Install the servers that the property tests start
        if: matrix.check == 'properties'
        run: apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends postgresql procps redis-server
      - run: .ci/explore ${{ matrix.check }}
      - name: Keep the failing inputs
        if: failure() && matrix.check == 'fuzz'
        uses: actions/upload-artifact@v4
        with:
          name: fuzz-inputs
          path: "**/testdata/fuzz/"
