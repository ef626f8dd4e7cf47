name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, command: bash .ci/run }
          - { os: macos-latest, command: go test ./... }
          - { os: windows-latest, command: go test ./... }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      # Test data are compared byte for byte, so Windows must not change their line ends.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: stable
      - run: ${{ matrix.command }}
