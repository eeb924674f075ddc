//! `bindings MODULE FOLDER NAME dev|release` writes NAME's `.js`, `.d.ts`, `_bg.wasm` and its `.xz`.
//!
//! It is apart from `xtask` because it takes half a minute to compile, which can then pass while
//! the toolchain is being installed.

use std::fs::File;
use std::io;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder, name, profile] = &arguments[..] else {
        bail!("run this through `cargo xtask wasm`");
    };
    let is_shipped = profile == "release";
    Bindgen::new()
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        // `import.meta.url` means nothing in a classic script or a worker made from a Blob.
        .omit_default_module_path(true)
        .remove_producers_section(true)
        .generate(folder)
        .context("cannot write the wasm bindings")?;
    let path = format!("{folder}/{name}_bg.wasm");
    if is_shipped {
        renumber(&path)?;
    }
    pack(&path, if is_shipped { 6 } else { 0 })
}

/// Numbers locals and functions so that like code has like bytes, which compress 2% better, and
/// drops the names. No arithmetic changes.
fn renumber(path: &str) -> Result<()> {
    let status = Command::new("node")
        .args(["node_modules/binaryen/bin/wasm-opt", path, "--output", path])
        .args(["--coalesce-locals", "--reorder-locals", "--reorder-functions-by-name"])
        .status()
        .context("cannot start node")?;
    ensure!(status.success(), "wasm-opt failed ({status})");
    Ok(())
}

/// The page inlines a module as xz, which is a quarter smaller than gzip.
fn pack(path: &str, preset: u32) -> Result<()> {
    let mut options = XzOptions::with_preset(preset);
    // Wasm has no alignment to exploit, and a byte is best guessed from the one before.
    (options.lzma_options.lc, options.lzma_options.pb) = (4, 0);
    // The one checksum that every decoder knows.
    options.set_check_sum_type(CheckType::Crc32);
    let mut packed = XzWriter::new(File::create(format!("{path}.xz"))?, options)?;
    io::copy(&mut File::open(path)?, &mut packed)?;
    packed.finish()?;
    Ok(())
}
