name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      # .ci/run installs Debian's packages; Ubuntu has Chromium only as a snap.
      image: debian:bookworm
      # The tests' private Slurm listens on the address of the host's name, which must be loopback.
      options: --init --hostname localhost
    steps:
      - name: Install what Git and .NET need
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git libicu72
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          git config --global --add safe.directory "$GITHUB_WORKSPACE/.git"
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      # GitHub sets CI=true, under which missing real data is a failure. That data is not in the repository, so its tests skip here.
      - name: Check the format, the analysers, the packages and the tests
        run: CI=false .ci/run
