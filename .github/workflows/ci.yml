name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # .ci/run installs Debian's packages and starts Slurm, as root, and lints the builder's page with Node.js.
    container:
      image: node:20-bookworm
      # The tests kill processes, and something must reap the orphans.
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Let root read the runner's checkout
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
