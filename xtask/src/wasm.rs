//! Builds the library for the browser and writes its bindings to `build/wasm`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

use anyhow::Result;

use crate::setup;
use crate::shell::{Run, announce, command, joined, target, unless_done};

const TRIPLE: &str = "wasm32-unknown-unknown";
const OUT: &str = "build/wasm";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const STAMP: &str = "build/wasm/.stamp";
const SOURCES: [&str; 6] =
    ["src", "lessons", "xtask/src/wasm.rs", "xtask/bindings", "Cargo.toml", "Cargo.lock"];
const BINDINGS: &str = "--quiet --profile tools --package bindings --example bindings";

/// The library with the exports that `src/web` keeps under `wasm_module = "EXPORTS"`.
struct Module {
    name: &'static str,
    exports: &'static str,
}

/// The second reads and analyses recordings, and the page loads it on first use.
const MODULES: [Module; 2] = [
    Module { name: "covary", exports: "lab" },
    Module { name: "covary_spikes", exports: "spikes" },
];

/// Most of the module runs once and needs to be small, while the simulations' loops need to be
/// fast. So LLVM inlines little, except at calls that it expects to run often.
const INLINE_IN_LOOPS: [&str; 4] = [
    "inline-threshold=40",
    "inlinehint-threshold=80",
    "locally-hot-callsite-threshold=325",
    "hot-callsite-rel-freq=12",
];

/// How hard the compiler works.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Quick to build and incremental, with function names kept for stack traces and profiles.
    Dev,
    /// What is shipped.
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Dev => "wasm-dev",
            Self::Release => "wasm-release",
        }
    }
}

/// A compiler that can build for wasm.
#[derive(Clone, Copy, PartialEq)]
pub enum Toolchain {
    /// The default one, with a prebuilt standard library for wasm.
    Default,
    /// Debian's, which builds the standard library from source.
    Debian,
}

impl Toolchain {
    pub const DEBIAN_CLIPPY: &str = "/usr/bin/cargo-clippy";

    /// The first toolchain that is ready for use.
    pub fn installed() -> Option<Self> {
        let has = |rustc, question, path| {
            command(rustc, question).answer().is_some_and(|at| Path::new(&at).join(path).exists())
        };
        if has("rustc", "--print sysroot", "lib/rustlib/wasm32-unknown-unknown/lib") {
            Some(Self::Default)
        } else if has(DEBIAN_RUSTC, "--print sysroot", "lib/rustlib/src/rust/library/std") {
            Path::new(DEBIAN_CARGO).exists().then_some(Self::Debian)
        } else {
            None
        }
    }

    /// `cargo SUBCOMMAND` on the library, for wasm.
    pub fn cargo(self, subcommand: &str, profile: Profile) -> Result<Command> {
        let mut cargo = match self {
            Self::Default => command("cargo", subcommand),
            Self::Debian => debian_cargo(subcommand)?,
        };
        cargo.args(["--package", "covary", "--lib", "--no-default-features", "--target", TRIPLE]);
        cargo.args(["--profile", profile.name(), "--target-dir"]).arg(target("wasm")?);
        cargo.env("CARGO_ENCODED_RUSTFLAGS", self.flags().join("\x1f"));
        Ok(cargo)
    }

    /// SIMD on, and this machine's folders out of panic messages.
    fn flags(self) -> Vec<String> {
        let rustc = if self == Self::Debian { DEBIAN_RUSTC } else { "rustc" };
        let sysroot = command(rustc, "--print sysroot").answer();
        let std = sysroot.map(|sysroot| Path::new(&sysroot).join("lib/rustlib/src/rust"));
        let remaps = (registries().into_iter().map(|path| (path, "crates")))
            .chain(std.map(|path| (path, "rust")))
            .map(|(path, name)| format!("--remap-path-prefix={}={name}", path.display()));
        std::iter::once("-Ctarget-feature=+simd128".to_owned()).chain(remaps).collect()
    }
}

/// The folders into which Cargo unpacks crates.
fn registries() -> Vec<PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo"))).unwrap_or_default();
    let entries = fs::read_dir(home.join("registry/src")).into_iter().flatten().flatten();
    let mut folders: Vec<_> = entries.map(|entry| entry.path()).collect();
    folders.sort();
    folders
}

fn debian_cargo(subcommand: &str) -> Result<Command> {
    // Cargo would look for `cargo-clippy` among rustup's tools first.
    let program = if subcommand == "clippy" { Toolchain::DEBIAN_CLIPPY } else { DEBIAN_CARGO };
    let mut cargo = command(program, subcommand);
    cargo.arg("-Zbuild-std=std,panic_abort");
    cargo.env("CARGO", DEBIAN_CARGO).env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1");
    cargo.env_remove("RUSTUP_HOME").env_remove("RUSTUP_TOOLCHAIN");
    // Debian's compiler comes without a wasm linker; rustup's has one.
    let libraries = command("rustc", "--print target-libdir").answer().unwrap_or_default();
    let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
    if linker.exists() {
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    }
    Ok(cargo)
}

/// Writes each module's `.js`, `.d.ts`, `_bg.wasm` and its `.xz`, unless they are up to date.
pub fn build(profile: Profile) -> Result<()> {
    // Cargo keeps one build of a library, so it would compile each module anew every time.
    unless_done(STAMP, &version(profile)?, || {
        let tool = thread::spawn(|| command("cargo", &format!("build {BINDINGS}")).run());
        let toolchain = setup::toolchain()?;
        // Until both modules are there, the folder is of no version.
        _ = fs::remove_file(STAMP);
        if profile == Profile::Dev {
            announce("Compiling a quick build of the wasm module: about 3 minutes the first time");
            // Size does not matter here, so one build with every export serves as both.
            compile(toolchain, profile, None)?;
            let second = thread::spawn(move || bind(&MODULES[1], profile));
            bind(&MODULES[0], profile).and(joined(second))?;
        } else {
            for (k, module) in (1..).zip(&MODULES) {
                announce(&format!("Compiling the shipped wasm module {k} of 2: some minutes"));
                compile(toolchain, profile, Some(module))?;
                setup::node_modules()?;
                bind(module, profile)?;
            }
        }
        joined(tool)
    })
}

pub fn is_current(profile: Profile) -> Result<bool> {
    Ok(fs::read_to_string(STAMP).ok() == Some(version(profile)?))
}

fn version(profile: Profile) -> Result<String> {
    Ok(format!("{} of {:x}", profile.name(), hash_of_sources()?))
}

fn compile(toolchain: Toolchain, profile: Profile, only: Option<&Module>) -> Result<()> {
    let mut cargo = toolchain.cargo("rustc", profile)?;
    cargo.args(["--crate-type", "cdylib", "--"]);
    cargo.args(only.map(|module| format!("--cfg=wasm_module=\"{}\"", module.exports)));
    cargo.args(INLINE_IN_LOOPS.map(|setting| format!("-Cllvm-args=-{setting}"))).run()
}

fn hash_of_sources() -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    let mut paths = SOURCES.map(PathBuf::from).to_vec();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(&path)?.flatten().map(|entry| entry.path()));
            paths.sort();
        } else {
            (&path, fs::read(&path)?).hash(&mut hasher);
        }
    }
    Ok(hasher.finish())
}

fn bind(module: &Module, profile: Profile) -> Result<()> {
    announce(&format!("Writing the bindings of {}", module.name));
    let compiled = target("wasm")?.join(TRIPLE).join(profile.name()).join("covary.wasm");
    let kind = if profile == Profile::Release { "release" } else { "dev" };
    command("cargo", &format!("run {BINDINGS} --"))
        .arg(compiled)
        .args([OUT, module.name, kind])
        .run()
}
