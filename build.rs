//! Shrinks the style sheets for the wasm, and prepares a release build of the page for `crates/split`.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=www/styles");
    for sheet in fs::read_dir("www/styles")? {
        let sheet = sheet?;
        fs::write(out.join(sheet.file_name()), shrunk(&fs::read_to_string(sheet.path())?))?;
    }
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" && env::var("PROFILE")? == "release" {
        println!("cargo::rustc-link-arg-bin=app=--emit-relocs");
    }
    Ok(())
}

/// Drops the comments and the indentation. No string in our sheets holds a comment mark or a line break.
fn shrunk(sheet: &str) -> String {
    let rules: String =
        sheet.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, after)| after)).collect();
    let lines: Vec<&str> = rules.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    lines.join("\n").replace(";\n", ";").replace(" {\n", "{").replace("}\n", "}").replace(";}", "}")
}
