# shellcheck shell=bash
# Gives this checkout a Rust compiler that can build for the browser.

WASM=wasm32-unknown-unknown
DEBIAN_RUSTC=/usr/bin/rustc
DEBIAN_TOOLCHAIN=sstdma-debian

# has_wasm_std RUSTC
has_wasm_std() {
  local folder
  folder=$("$1" --print target-libdir --target "$WASM" 2>/dev/null) &&
    compgen -G "$folder/libstd[-.]*rlib" >/dev/null
}

ensure_wasm_target() {
  if has_wasm_std rustc; then return; fi
  if have rustup; then
    say "adding the $WASM target with rustup (about 10 s)"
    local began=$SECONDS
    if rustup target add "$WASM"; then
      say "done in $((SECONDS - began)) s"
      return
    fi
  fi
  have apt-get ||
    fail "Rust has no $WASM target here. Install Rust with rustup, check the network, and run this again."
  say "rustup cannot add the target here, so this checkout will use Debian's Rust, with a standard"
  say "library built for wasm from Debian's sources. Packages are added; none is removed."
  use_debian_rust
  has_wasm_std rustc ||
    fail "$(command -v rustc) still has no $WASM target. Unset RUSTUP_TOOLCHAIN, or put /usr/bin first on PATH."
}

use_debian_rust() {
  if ! has_wasm_std "$DEBIAN_RUSTC"; then
    step "installing Debian's Rust" "1 min" install_debian_rust
    step "building the standard library for wasm" "1 min" build_wasm_std
  fi
  if have rustup; then
    # An override, unlike an environment variable, also serves plain `trunk serve` and `cargo test`.
    rustup toolchain link "$DEBIAN_TOOLCHAIN" "$("$DEBIAN_RUSTC" --print sysroot)"
    rustup override set "$DEBIAN_TOOLCHAIN"
  fi
  hash -r
}

install_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  local llvm host_bin
  llvm=$("$DEBIAN_RUSTC" -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  apt_install "lld-$llvm"
  host_bin="$(dirname "$("$DEBIAN_RUSTC" --print target-libdir)")/bin"
  as_root mkdir -p "$host_bin"
  as_root ln -sf "$(command -v "lld-$llvm")" "$host_bin/rust-lld"
}

build_wasm_std() {
  local sysroot scratch destination
  sysroot=$("$DEBIAN_RUSTC" --print sysroot)
  destination="$sysroot/lib/rustlib/$WASM/lib"
  scratch=$(mktemp -d)
  cp -RL "$sysroot/lib/rustlib/src/rust/library" "$scratch/"
  (
    cd "$scratch/library" || exit
    RUSTC=$DEBIAN_RUSTC RUSTC_BOOTSTRAP=1 \
      RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes -Cpanic=abort" \
      /usr/bin/cargo build --quiet --release --target "$WASM" --target-dir "$scratch/target" \
      -p sysroot --features compiler-builtins-mem
  )
  as_root mkdir -p "$destination"
  as_root cp "$scratch/target/$WASM/release/deps/"*.{rmeta,rlib} "$destination/"
  rm -rf "$scratch"
}
