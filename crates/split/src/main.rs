//! `sstdma-split APP.wasm FOLDER` moves what only the `#[wasm_split]` functions of `src/bin/app.rs` reach to modules
//! of their own. It writes `app.wasm` for wasm-bindgen, a `split_*.wasm` for each function, a `chunk_*.wasm` for what
//! they share, and `split.js`, which loads them.

use std::error::Error;
use std::path::PathBuf;

use wasm_split_cli_support::{Options, transform};

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [input, folder] = &paths[..] else { return Err("usage: sstdma-split APP.wasm FOLDER".into()) };
    let (wasm, main) = (std::fs::read(input)?, folder.join("app.wasm"));
    let mut options = Options::new(&wasm);
    (options.output_dir, options.main_out_path) = (folder, &main);
    (options.link_name, options.main_module) = ("./split.js", "./app.js");
    transform(options)?;
    Ok(())
}
