name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          # scripts/test-api needs the release.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      # Each release of Rust brings new lints, which must not stop the site from being published.
      - run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
          rustup default 1.95
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/sstdma
            ~/.cargo/bin/trunk
            ~/.cargo/bin/wasm-bindgen
            ~/.cargo/bin/mdbook
            ~/.cargo/bin/cargo-semver-checks
            ~/.cargo/registry
          key: ${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/setup') }}
      - run: scripts/test
        env:
          CHROMIUM: google-chrome
      - run: scripts/test-hosts
        env:
          CHROMIUM: google-chrome
      - run: scripts/test-api
      - run: scripts/test-latex
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - uses: actions/upload-artifact@v6
        with:
          name: app
          path: dist/sstdma.html

  wheels:
    needs: test
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64 }
          - { os: macos-latest, target: universal2-apple-darwin }
          - { os: windows-latest, target: x64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      # The wheel holds the app, which is the same on every system.
      - uses: actions/download-artifact@v7
        with:
          name: app
          path: dist
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --manifest-path crates/python/Cargo.toml --out target/wheels
      - run: |
          pip install target/wheels/*.whl
          sstdma solve www/examples/three-oceans.json
        shell: bash
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.os }}
          path: target/wheels

  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
