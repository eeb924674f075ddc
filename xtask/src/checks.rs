//! The steps of `cargo xtask test`.

use std::fs;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::shell::{Run, command};
use crate::wasm::Profile;
use crate::{setup, site};

type Step = (&'static str, fn(Profile) -> Result<()>);

/// Quick steps come first.
const STEPS: [Step; 11] = [
    ("fmt", |_| rustfmt()),
    ("biome", |_| biome()),
    ("ruff", |_| python_tools(&["ruff check", "ruff format --check"])),
    ("mypy", |_| mypy()),
    ("nest-guards", |_| python_tools(&["unittest discover --start-directory tests/nest"])),
    ("clippy", |_| clippy()),
    ("clippy-wasm", |_| clippy_wasm()),
    ("rust", |_| command("cargo", "test --workspace --locked --no-fail-fast").run()),
    ("tsc", tsc),
    ("browser", browser),
    ("size", |_| site::check_size()),
];

/// Runs the named steps, or all of them. A failure does not stop the later steps.
pub fn run(names: &[&str], profile: Profile) -> Result<()> {
    let known = STEPS.map(|(name, _)| name);
    for name in names {
        ensure!(known.contains(name), "there is no step `{name}`; use {}", known.join(", "));
    }
    let mut summary = Vec::new();
    let mut failed = Vec::new();
    for (name, step) in STEPS {
        // Only the shipped build has a size limit, and `--dev` is there to avoid that build.
        let by_default = name != "size" || profile == Profile::Release;
        if !(names.contains(&name) || names.is_empty() && by_default) {
            continue;
        }
        println!("\n== {name}");
        let start = Instant::now();
        let outcome = step(profile);
        let verdict = if outcome.is_ok() { "ok" } else { "FAILED" };
        summary.push(format!("{name:<12} {verdict:<6} {:>4} s", start.elapsed().as_secs()));
        if let Err(error) = outcome {
            eprintln!("error: {error:#}");
            failed.push(name);
        }
    }
    println!("\n{}", summary.join("\n"));
    ensure!(failed.is_empty(), "repeat what failed with `cargo xtask test {}`", failed.join(" "));
    Ok(())
}

/// Runs the exported scripts in NEST itself, which is too slow to be one of the steps.
pub fn nest(cases: &[&str]) -> Result<()> {
    command(setup::peers()?, "tests/nest/check.py").arg(setup::cli(Profile::Dev)?).args(cases).run()
}

fn rustfmt() -> Result<()> {
    setup::component("rustfmt", "fmt")?;
    command("cargo", "fmt --all --check").run()
}

fn biome() -> Result<()> {
    setup::node_modules()?;
    command("npx", "biome check --error-on-warnings").run()
}

fn python_tools(tools: &[&str]) -> Result<()> {
    let python = setup::python("checks", "xtask/requirements.txt")?;
    tools.iter().try_for_each(|tool| command(&python, &format!("-m {tool}")).run())
}

fn mypy() -> Result<()> {
    python_tools(&["mypy benches", "mypy tests/nest/test_guards.py tests/nwb/write.py"])?;
    // One at a time, because the models' scripts share a name.
    for model in fs::read_dir("src/models")? {
        let script = model?.path().join("nest_script.py");
        if script.exists() {
            python_tools(&[&format!("mypy {}", script.display())])?;
        }
    }
    Ok(())
}

fn clippy() -> Result<()> {
    setup::component("clippy", "clippy")?;
    command("cargo", "clippy --workspace --all-targets --locked -- -D warnings").run()
}

fn clippy_wasm() -> Result<()> {
    let toolchain = setup::toolchain()?;
    setup::wasm_clippy(toolchain)?;
    toolchain.cargo("clippy", Profile::Dev)?.args(["--", "-D", "warnings"]).run()
}

fn tsc(profile: Profile) -> Result<()> {
    // The page imports the types of the wasm bindings.
    site::build(profile)?;
    command("npx", "tsc").run()?;
    command("npx", "tsc --project benches").run()
}

fn browser(profile: Profile) -> Result<()> {
    site::build(profile)?;
    setup::chromium()?;
    // Without Firefox, the other tests still run.
    let firefox = setup::firefox();
    let cli = setup::cli(Profile::Dev)?;
    firefox.and(command("npx", "playwright test").env("COVARY", cli).run())
}
