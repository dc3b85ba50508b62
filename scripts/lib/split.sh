#!/usr/bin/env bash
# Trunk runs this after each build. For a release, it cuts the page's wasm into its downloads, and shrinks them.
# shellcheck source=scripts/lib/common.sh
source "$(dirname "$0")/common.sh"

[ "$TRUNK_PROFILE" = release ] || exit 0

built=${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/page
cut=$built/split

# shrink FROM TO: functions of like name have like code, which compresses better side by side.
shrink() {
  wasm-opt --flatten --rereloop -Oz --gufa -Oz --reorder-functions-by-name \
    --one-caller-inline-max-function-size 0 --always-inline-max-function-size 0 \
    --enable-bulk-memory --enable-nontrapping-float-to-int "$1" --output "$TRUNK_STAGING_DIR/$2"
}

rm -rf "$cut"
cargo run --quiet --locked --package sstdma-split -- "$built/app.wasm" "$cut"
for part in "$cut"/{split,chunk}_*.wasm; do shrink "$part" "${part##*/}"; done &
parts=$!
wasm-bindgen --target web --no-typescript --keep-lld-exports --out-dir "$cut" "$cut/app.wasm"
shrink "$cut/app_bg.wasm" app_bg.wasm
esbuild --minify --log-level=error --entry-names='[name]' --outdir="$TRUNK_STAGING_DIR" \
  "$cut"/{app,split}.js www/{sstdma,crash,files,host-theme,thread}.js
wait "$parts"
