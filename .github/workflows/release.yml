# On a tag, builds and tests Kindred on Linux, Windows and macOS, and keeps their packages with the run.
# This workflow has never been run. Expect to mend it, and perhaps the code, the first time.
name: Release
on:
  push:
    tags: ['v*']
  workflow_dispatch:
permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {image: 'debian:12', packages: deb portable windows}
          - {image: 'fedora:latest'}
    runs-on: ubuntu-latest
    container: ${{ matrix.image }}
    timeout-minutes: 180
    steps:
      # Without Git the checkout would be a plain folder, and the packages take their source from Git.
      - run: if command -v dnf; then dnf install -y git; else apt-get update && apt-get install -y git ca-certificates; fi
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Only .ci/run makes errors of warnings, as a newer compiler has new ones.
      - run: CI=false ./dev test
      - if: matrix.packages
        run: CI=false ./dev package ${{ matrix.packages }}
      - if: matrix.packages
        uses: actions/upload-artifact@v4
        with:
          name: linux-and-windows
          if-no-files-found: error
          path: |
            build/kindred_*.deb
            build/kindred-*.tar.gz
            build/kindred-*-windows*

  ubuntu:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: CI=false ./dev test

  # The Windows packages are cross-built above. This runs the same tests on Windows itself.
  windows:
    runs-on: windows-latest
    timeout-minutes: 90
    defaults:
      run:
        shell: msys2 {0}
    env:
      # Without a console Qt Test would print to the debugger, and the offscreen platform has no fonts of its own.
      QT_FORCE_STDERR_LOGGING: 1
      QT_QPA_FONTDIR: C:/Windows/Fonts
    steps:
      # The samples' line ends are part of the tests.
      - run: git config --global core.autocrlf false
        shell: pwsh
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: >-
            gcc:p cmake:p ninja:p pkgconf:p qt6-base:p qt6-svg:p qscintilla-qt6:p
            libarchive:p uchardet:p yaml-cpp:p zstd:p poppler:p
      - run: cmake --preset release
      - run: cmake --build --preset release
      - run: ctest --preset release

  macos:
    runs-on: macos-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: CI=false ./dev test
      - run: CI=false ./dev package macos
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          if-no-files-found: error
          path: build/kindred-*.dmg
