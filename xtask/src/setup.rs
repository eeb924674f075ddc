//! Installs what a task needs. Each function returns at once when there is nothing to do.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{Run, announce, command, target, unless_done};
use crate::wasm::{Profile, Toolchain};

const DEBIAN_RUST: &str = "rustc-web cargo-web rust-web-src rust-web-clippy";

/// A compiler for wasm: rustup's target where it can be had, else Debian's toolchain.
pub fn toolchain() -> Result<Toolchain> {
    const RUSTUP: &str = "target add wasm32-unknown-unknown";
    if Toolchain::installed().is_none() && command("rustup", RUSTUP).run().is_err() {
        ensure!(has_apt(), "Rust's wasm target is missing. Install it with `rustup {RUSTUP}`");
        system_packages(DEBIAN_RUST)?;
    }
    Toolchain::installed().context("found no Rust toolchain that can build for wasm")
}

/// A component of the default toolchain, which provides `cargo SUBCOMMAND`.
pub fn component(name: &str, subcommand: &str) -> Result<()> {
    match command("cargo", subcommand).arg("--version").answer() {
        Some(_) => Ok(()),
        None => command("rustup", "component add").arg(name).run(),
    }
}

/// Clippy for the toolchain that builds wasm.
pub fn wasm_clippy(toolchain: Toolchain) -> Result<()> {
    match toolchain {
        Toolchain::Default => component("clippy", "clippy"),
        Toolchain::Debian if Path::new(Toolchain::DEBIAN_CLIPPY).exists() => Ok(()),
        Toolchain::Debian => system_packages(DEBIAN_RUST),
    }
}

/// The packages of `package-lock.json`.
pub fn node_modules() -> Result<()> {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock();
    ensure!(which::which("npm").is_ok(), "npm is missing. Install Node.js 20 or newer");
    // When npm itself asks for a build, it has installed them already.
    if env::var("npm_lifecycle_event").is_ok_and(|event| event == "prepare") {
        return Ok(());
    }
    unless_done("node_modules/.stamp", &fs::read_to_string("package-lock.json")?, || {
        announce("Installing the npm packages");
        // The package's own `prepare` script would start this program again.
        command("npm", "ci --ignore-scripts --include=dev").run()
    })
}

/// The Python of a virtual environment in the target directory, with `requirements` installed.
pub fn python(name: &str, requirements: &str) -> Result<PathBuf> {
    let folder = target("python")?.join(name);
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    unless_done(folder.join(".stamp"), &fs::read_to_string(requirements)?, || {
        announce(&format!("Installing the Python packages of {requirements}"));
        let system = which::which("python3").or_else(|_| which::which("python"));
        let system = system.context("Python is missing. Install Python 3.11 or newer")?;
        if command(&system, "-m ensurepip --version").answer().is_none() {
            system_packages("python3-venv")?;
        }
        command(&system, "-m venv --clear").arg(&folder).run()?;
        command(&python, "-m pip install --quiet --disable-pip-version-check --no-compile -r")
            .arg(requirements)
            .run()
    })?;
    Ok(python)
}

/// A Python with ruff, mypy and maturin.
pub fn tools() -> Result<PathBuf> {
    python("tools", "xtask/requirements.txt")
}

/// A Python with NEST and Brian2.
pub fn peers() -> Result<PathBuf> {
    match env::var_os("COVARY_PEERS") {
        Some(python) => Ok(python.into()),
        None => python("peers", "benches/requirements.txt"),
    }
}

/// Builds the command line, and gives its path.
pub fn cli(profile: Profile) -> Result<PathBuf> {
    let (build, folder) = match profile {
        // `cargo build` would give some dependencies other features, and compile all again.
        Profile::Dev => ("test --locked --no-run --test cli", "debug"),
        Profile::Release => ("build --release", "release"),
    };
    command("cargo", build).run()?;
    target(&format!("{folder}/covary{}", env::consts::EXE_SUFFIX))
}

/// The system's Chromium, else Playwright's own where it can be had, else Debian's.
pub fn chromium() -> Result<()> {
    if finds_browser("findChromium") || command("npx", "playwright install chromium").run().is_ok()
    {
        return Ok(());
    }
    system_packages("chromium fonts-dejavu-core fonts-liberation")
        .context("Chromium is missing; COVARY_CHROMIUM may name one")
}

/// The system's Firefox.
pub fn firefox() -> Result<()> {
    if finds_browser("findFirefox") {
        return Ok(());
    }
    system_packages("firefox-esr").context("Firefox is missing; COVARY_FIREFOX may name one")
}

/// WebKitGTK with its driver and a virtual screen. Other systems skip its tests.
pub fn webkit() -> Result<()> {
    if !cfg!(target_os = "linux") || finds_browser("findWebKit") {
        return Ok(());
    }
    system_packages("webkit2gtk-driver xvfb")
}

/// The C++ compiler and `make`, with which Brian2 builds its simulations.
pub fn cpp_compiler() -> Result<()> {
    if which::which("c++").is_ok() && which::which("make").is_ok() {
        return Ok(());
    }
    system_packages("g++ make")
}

/// Asks the code that the tests use, so that the two cannot disagree.
fn finds_browser(function: &str) -> bool {
    let script =
        format!("import('./xtask/browsers.mjs').then(b => process.exit(+!b.{function}()))");
    command("node", "--eval").arg(script).answer().is_some()
}

fn has_apt() -> bool {
    which::which("apt-get").is_ok()
}

/// Installs Debian packages as root. Anyone else is told the command.
fn system_packages(names: &str) -> Result<()> {
    ensure!(has_apt(), "install your system's equivalent of Debian's {names}, then try again");
    if command("id", "-u").answer().as_deref() != Some("0") {
        bail!("run this, then try again:\n\n    sudo apt-get install {names}\n");
    }
    announce(&format!("Installing {names}"));
    command("apt-get", "update --quiet").run()?;
    command("apt-get", &format!("install --quiet --yes --no-install-recommends {names}"))
        .env("DEBIAN_FRONTEND", "noninteractive")
        .run()
}
