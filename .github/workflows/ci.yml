name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # A hosted runner has no LVGL, so this runs on the stand-in and skips what needs LVGL.
  # On a runner that has one installed it runs both ways.
  test:
    runs-on: ubuntu-24.04
    # Its compilers, linters and type checker are the versions that the sources are written for.
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install what the actions below need
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates curl git libicu72
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: mamba-org/setup-micromamba@v2
      - run: ./run-tests all
