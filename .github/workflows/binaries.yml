name: Binaries

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  binary:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, file: huffma }
          - { os: macos-latest, file: huffma }
          - { os: windows-latest, file: huffma.exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - run: deno task compile
      - name: Run the conformance suite and every command against the binary
        run: deno test -A --no-check tools/packaging/binary_test.ts
        env:
          HUFFMA_BINARY: dist/${{ matrix.file }}
      - uses: actions/upload-artifact@v4
        with:
          name: huffma-${{ runner.os }}-${{ runner.arch }}
          path: dist/${{ matrix.file }}
