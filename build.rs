//! Gives the wasm program a name for its build, so that `www/files.js` can tell the parts of two builds apart.
//!
//! The name is that of an exported function. So both the wasm and its JavaScript glue have it, and it can be read
//! without running either. It holds the loaders' revision, and a hash of the sources.

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const SOURCES: [&str; 12] = [
    "Cargo.lock",
    "Cargo.toml",
    "crates/chart/src",
    "crates/core/src",
    "crates/jobs/src",
    "crates/operations/src",
    "crates/orbit/src",
    "crates/state/src",
    "src",
    "www/files.js",
    "www/lessons",
    "www/styles",
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut hasher = DefaultHasher::new();
    // Another compiler, or a debug build, makes other glue from the same sources.
    std::process::Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout.hash(&mut hasher);
    env::var("PROFILE")?.hash(&mut hasher);
    for source in SOURCES {
        println!("cargo::rerun-if-changed={source}");
        hash_contents(Path::new(source), &mut hasher)?;
    }
    let loader = fs::read_to_string("www/files.js")?;
    let revision =
        loader.lines().find_map(|line| line.strip_prefix("export const revision = ")?.strip_suffix(';'));
    let name =
        format!("build_{}_{:016x}", revision.ok_or("www/files.js names no revision")?, hasher.finish());
    let export =
        format!("/// Its name is the build's.\n#[wasm_bindgen(js_name = {name})]\npub fn build() {{}}\n");
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("build_name.rs"), export)?)
}

fn hash_contents(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    let mut paths = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| hash_contents(path, hasher))
}
