# shellcheck shell=bash
# Tools written in Rust. One is taken ready-made where the machine offers that, and is compiled otherwise.

# install_root COMMAND: cargo's own folder, unless the machine has another version of the command.
install_root() {
  if have "$1"; then echo "$PRIVATE_TOOLS"; else echo "${CARGO_HOME:-$HOME/.cargo}"; fi
}

# cargo_install COMMAND ARGUMENTS...: a debug build compiles in a third of the time and runs fast enough.
cargo_install() {
  CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
    cargo install --quiet --debug --locked --force --root "$(install_root "$1")" "${@:2}"
}

# has_version COMMAND PATTERN: whether the command runs, and its whole version matches a regular expression.
has_version() {
  local version
  read -r _ version _ < <("$1" --version 2>/dev/null) && [[ $version =~ ^($2)$ ]]
}

# download_with MANAGER FOLDER COMMAND CRATE VERSION PATTERN: tries to leave the tool at FOLDER/bin/COMMAND.
download_with() {
  local manager=$1 folder=$2 name=$3 crate=$4 version=$5 pattern=$6
  case $manager in
    cargo-binstall)
      # This strategy takes only what the tool's own makers have released.
      cargo binstall --no-confirm --force --strategies crate-meta-data --root "$folder" "$crate@$version"
      ;;
    brew)
      # Homebrew offers one version, and would replace any other that it has installed.
      ! have "$name" && [[ $(brew info --formula "$name") =~ stable\ ($pattern)[\ ,] ]] &&
        brew install --formula "$name" && ln -s "$(brew --prefix "$name")" "$folder"
      ;;
    *) "$manager" create --yes --prefix "$folder" --override-channels --channel conda-forge "$crate=$version" ;;
  esac
}

# install_tool COMMAND CRATE VERSION PATTERN ESTIMATE [ARGUMENTS OF CARGO INSTALL...]
install_tool() {
  local name=$1 crate=$2 version=$3 pattern=$4 estimate=$5
  local folder=$PRIVATE_TOOLS/ready-made/$name bin manager
  bin=$(install_root "$name")/bin
  mkdir -p "$bin" "${folder%/*}"
  for manager in cargo-binstall brew "$(first_of micromamba mamba conda)"; do
    have "$manager" || continue
    rm -rf "$folder"
    say "asking ${manager##*/} for a ready-made $name $version"
    if download_with "$manager" "$folder" "$name" "$crate" "$version" "$pattern" >"$folder.log" 2>&1 &&
      has_version "$folder/bin/$name" "$pattern"; then
      ln -sf "$folder/bin/$name" "$bin/$name"
      say "installed $name with ${manager##*/}"
      return
    fi
    say "${manager##*/} gave no $name that works here; its output is in $folder.log"
  done
  step "compiling $name $version" "$estimate" cargo_install "$name" "$crate" --version "$version" "${@:6}"
}

INSTALL_JOBS=

# start_install takes the arguments of install_tool, and runs it in the background if the tool is missing.
start_install() {
  if has_version "$1" "$4"; then return; fi
  # Job control gives the job its own process group, so that its compilers can be stopped with it.
  set -m
  install_tool "$@" </dev/null &
  set +m
  INSTALL_JOBS+=" $!"
  trap stop_installs EXIT
}

wait_for_installs() {
  local job
  for job in $INSTALL_JOBS; do wait "$job"; done
  INSTALL_JOBS=
}

stop_installs() {
  local job
  for job in $INSTALL_JOBS; do kill -- "-$job" 2>/dev/null || true; done
}
