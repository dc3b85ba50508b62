#!/usr/bin/env bash
# Trunk runs this after each build. For a release, it cuts the page's wasm into its downloads, and shrinks each.
# shellcheck source=scripts/lib/common.sh
source "$(dirname "$0")/common.sh"

[ "$TRUNK_PROFILE" = release ] || exit 0

built=${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/page
cut=$built/split

# shrink FROM TO: functions of like name have like code, which compresses better side by side.
shrink() {
  wasm-opt -Oz --one-caller-inline-max-function-size 0 --reorder-functions-by-name \
    --enable-bulk-memory --enable-nontrapping-float-to-int "$1" --output "$TRUNK_STAGING_DIR/$2"
}

rm -rf "$cut"
cargo run --quiet --locked --package sstdma-split -- "$built/app.wasm" "$cut"
for part in "$cut"/{split,chunk}_*.wasm; do shrink "$part" "${part##*/}"; done &
parts=$!
wasm-bindgen --target web --no-typescript --keep-lld-exports --out-dir "$cut" "$cut/app.wasm"
shrink "$cut/app_bg.wasm" app_bg.wasm
cp "$cut/app.js" "$cut/split.js" "$TRUNK_STAGING_DIR"
wait "$parts"
