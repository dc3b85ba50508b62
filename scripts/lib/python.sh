# shellcheck shell=bash
# The Python package, and the environment that builds and tests it.

export PYTHON_TOOLS=$PRIVATE_TOOLS/python/bin

# The site must have been built.
build_wheel() {
  rm -f target/wheels/sstdma-*.whl
  step "building the wheel" "3 min the first time" "$PYTHON_TOOLS/maturin" build --release --locked \
    --manifest-path crates/python/Cargo.toml --interpreter "$PYTHON_TOOLS/python" --out target/wheels
}

install_wheel() {
  build_wheel
  "$PYTHON_TOOLS/python" -m pip install --quiet --disable-pip-version-check --force-reinstall --no-deps target/wheels/sstdma-*.whl
}
