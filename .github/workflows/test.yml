name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
    inputs:
      tag:
        description: The tag that is being released, which must match the version.
        type: string
        required: true

permissions:
  contents: read

jobs:
  check:
    name: Linters and tests
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    # .ci/run is written for Debian, whose Chromium is a plain package.
    container:
      image: node:20-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  build:
    name: Build the release files
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/setup-node@v5
        with:
          node-version: "22"
      - run: tools/release ${TAG:+--tag "$TAG"}
        env:
          TAG: ${{ inputs.tag }}
      - run: >-
          python3 integration-tests/src/test/python/test_release_contents.py dist
          linux-x64 linux-arm64 darwin-x64 darwin-arm64 win32-x64
      - run: integration-tests/platforms --kit kit
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist
          compression-level: 0
          retention-days: 7
      - uses: actions/upload-artifact@v4
        with:
          name: kit
          path: kit
          compression-level: 0
          retention-days: 1

  use:
    name: Install and use on ${{ matrix.platform }}
    needs: build
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04, python: "3.10" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, python: "3.13" }
          - { platform: darwin-x64, runner: macos-15-intel, python: "3.13" }
          - { platform: darwin-arm64, runner: macos-15, python: "3.13" }
          - { platform: win32-x64, runner: windows-2025, python: "3.13" }
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/setup-node@v5
        with:
          node-version: "22"
      # Each artifact lands in a folder of its name.
      - uses: actions/download-artifact@v5
      - run: python integration-tests/src/test/python/test_release.py ${{ matrix.platform }} dist kit
