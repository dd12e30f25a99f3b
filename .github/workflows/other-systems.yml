# Builds and tests Kindred on a real Windows and a real macOS.
# This workflow has never been run. Expect to mend it, and perhaps the code, the first time.
name: Windows and macOS
on: workflow_dispatch
permissions:
  contents: read

jobs:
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
      - run: brew install ninja pkgconf qt qscintilla2 libarchive uchardet yaml-cpp zstd poppler
      - run: cmake --preset release -DCMAKE_PREFIX_PATH="$(brew --prefix);$(brew --prefix libarchive)"
      - run: cmake --build --preset release
      - run: ctest --preset release
