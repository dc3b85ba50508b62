# shellcheck shell=bash
# Sourced by every script: moves to the project's root, finds the tools, and defines the helpers they share.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Holds the tools that setup downloads ready-made. Its bin/ comes first on PATH, and holds a tool only
# when the machine already has another version of it, which setup leaves alone.
PRIVATE_TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/sstdma"
export PATH="$PRIVATE_TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

# Trunk takes only "true" or "false" here, and refuses the usual NO_COLOR=1.
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

# The last release, which the API and the speed are held against.
RELEASE=241c5a8

have() { command -v "$1" >/dev/null 2>&1; }

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

fail() {
  say "$@"
  exit 1
}

# step WHAT ESTIMATE COMMAND...: announces a slow command, runs it, and reports the time it took.
step() {
  local what=$1 estimate=$2 began=$SECONDS
  shift 2
  say "$what (about $estimate)"
  "$@"
  say "$what: done in $((SECONDS - began)) s"
}

# extract_release FOLDER: puts the release's files there, in place of whatever it holds.
extract_release() {
  git cat-file -e "$RELEASE^{commit}" 2>/dev/null ||
    fail "this checkout lacks the commit $RELEASE. Fetch its history with: git fetch --unshallow"
  rm -rf "$1"
  mkdir -p "$1"
  git archive "$RELEASE" | tar -x -C "$1"
}

# The browsers that the tests drive. Each prints a path, or fails.
find_chromium() {
  first_of "${CHROMIUM:-}" chromium chromium-browser google-chrome \
    "/Applications/Chromium.app/Contents/MacOS/Chromium" \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

find_firefox() {
  first_of "${FIREFOX:-}" firefox-esr firefox "/Applications/Firefox.app/Contents/MacOS/firefox"
}

first_of() {
  local name
  for name in "$@"; do
    if [ -n "$name" ] && command -v "$name"; then return; fi
  done
  return 1
}
