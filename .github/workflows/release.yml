name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pack:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux on offer, because its glibc is the least that the wheel then needs.
        os: [ubuntu-22.04, ubuntu-22.04-arm, windows-2022, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install setuptools wheel
      - run: python packaging/pack.py
      - name: Try the wheel outside the checkout
        run: |
          python -m pip install artifacts/packages/*.whl
          cd "$RUNNER_TEMP"
          if [ "$RUNNER_OS" = Windows ]; then export CMAKE_GENERATOR=Ninja CC=gcc; fi
          lvvsim demo
      - name: Keep one set of the NuGet packages
        if: matrix.os != 'ubuntu-22.04'
        run: rm artifacts/packages/*.nupkg
      - name: Add the wheel that holds only the lvv package, once
        if: matrix.os == 'ubuntu-22.04'
        run: mv artifacts/packages/lvv-only/*.whl artifacts/packages/
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: artifacts/packages/*.*

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: pack
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
          path: packages
      - run: gh release create "$GITHUB_REF_NAME" packages/*.* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
