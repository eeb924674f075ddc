//! The static site in `dist/`.

use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::setup;
use crate::shell::{Run, announce, command, joined};
use crate::wasm::{self, Profile};

/// All that a browser fetches to show the lab.
const FIRST_LOAD: [&str; 2] = ["dist/index.html", "dist/covary-lab.js"];
const FIRST_LOAD_LIMIT: usize = 1_000_000;
/// What web servers usually apply.
const GZIP_LEVEL: u8 = 6;

/// Builds the wasm module and bundles the page around it.
pub fn build(profile: Profile) -> Result<()> {
    let packages = thread::spawn(setup::node_modules);
    let built = wasm::build(profile);
    joined(packages).and(built)?;
    announce("Bundling the page");
    command("npm", "run --silent build").run()
}

/// Fails if the shipped page is too large a download.
pub fn check_size() -> Result<()> {
    build(Profile::Release)?;
    let mut bytes = 0;
    for file in FIRST_LOAD {
        bytes += miniz_oxide::deflate::compress_to_vec(&fs::read(file)?, GZIP_LEVEL).len();
    }
    println!("The first load is {} kB compressed.", bytes / 1000);
    ensure!(bytes < FIRST_LOAD_LIMIT, "the limit is {} kB", FIRST_LOAD_LIMIT / 1000);
    Ok(())
}
