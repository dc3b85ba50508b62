//! Finds the app in one file, which the notebook's figure runs. For a wheel, it builds the site if that is missing.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// The variables that describe this build would mislead the build scripts of the other.
const OF_THIS_BUILD: [&str; 4] = ["CARGO_BUILD_TARGET", "CARGO_CFG_", "CARGO_ENCODED_", "CARGO_FEATURE_"];

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let (app, copy) = (
        root.join("dist/sstdma.html"),
        PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("sstdma.html"),
    );
    println!("cargo::rerun-if-env-changed=PYO3_BUILD_EXTENSION_MODULE");
    // Maturin sets it. The linters need no site.
    if env::var_os("PYO3_BUILD_EXTENSION_MODULE").is_none() {
        return fs::write(copy, "");
    }
    println!("cargo::rerun-if-changed={}", app.display());
    if !app.exists() {
        let is_general = |(name, _): &(std::ffi::OsString, _)| {
            !OF_THIS_BUILD.iter().any(|start| name.to_string_lossy().starts_with(start))
        };
        let mut build = Command::new(root.join("scripts/build"));
        // This build holds the lock on the usual folder.
        build
            .env_clear()
            .envs(env::vars_os().filter(is_general))
            .env("CARGO_TARGET_DIR", root.join("target/site"));
        if !build.stdout(io::stderr()).status()?.success() {
            return Err(io::Error::other("The site could not be built. Run scripts/build to see why."));
        }
    }
    fs::copy(app, copy).map(drop)
}
