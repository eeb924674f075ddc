//! The steps of `cargo xtask test`.

use std::fs::{self, File};
use std::process::Child;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::shell::{Run, announce, command, in_background, target};
use crate::wasm::Profile;
use crate::{setup, site, wheel};

type Step = (&'static str, fn(Profile) -> Result<()>);

/// Quick steps come first.
const STEPS: [Step; 12] = [
    ("fmt", |_| rustfmt()),
    ("biome", |_| biome()),
    ("ruff", |_| python_tools(&["ruff check", "ruff format --check"])),
    ("mypy", |_| mypy()),
    ("nest-guards", |_| python_tools(&["unittest discover --start-directory tests/nest"])),
    ("tsc", tsc),
    ("size", |_| site::check_size()),
    ("clippy-wasm", |_| clippy_wasm()),
    ("clippy", |_| clippy()),
    ("python", python),
    ("browser", browser),
    ("rust", |_| rust()),
];

/// The other steps often leave a core idle, so in a whole run this one fills it.
const BACKGROUND: &str = "rust";

/// Runs the named steps, or all of them. A failure does not stop the later steps.
pub fn run(names: &[&str], profile: Profile) -> Result<()> {
    let known = STEPS.map(|(name, _)| name);
    for name in names {
        ensure!(known.contains(name), "there is no step `{name}`; use {}", known.join(", "));
    }
    let background = names.is_empty().then(start_background).transpose()?;
    let mut summary = Vec::new();
    let mut failed = Vec::new();
    for (name, step) in STEPS {
        // Only the shipped build has a size limit, and `--dev` is there to avoid that build.
        let by_default = name != "size" || profile == Profile::Release;
        if !(names.contains(&name) || names.is_empty() && by_default && name != BACKGROUND) {
            continue;
        }
        announce(&format!("== {name}"));
        let start = Instant::now();
        let outcome = step(profile);
        let verdict = if outcome.is_ok() { "ok" } else { "FAILED" };
        summary.push(format!("{name:<12} {verdict:<6} {:>4} s", start.elapsed().as_secs()));
        if let Err(error) = outcome {
            eprintln!("error: {error:#}");
            failed.push(name);
        }
    }
    if let Some(mut child) = background {
        announce(&format!("== {BACKGROUND}, which ran beside the others"));
        let passed = child.wait()?.success();
        let output = String::from_utf8_lossy(&fs::read(target(LOG)?)?).into_owned();
        println!("{output}");
        failed.extend((!passed).then_some(BACKGROUND));
    }
    println!("\n{}", summary.join("\n"));
    ensure!(failed.is_empty(), "repeat what failed with `cargo xtask test {}`", failed.join(" "));
    announce("All steps passed");
    Ok(())
}

const LOG: &str = "background.log";

fn start_background() -> Result<Child> {
    let log = target(LOG)?;
    announce(&format!("Starting {BACKGROUND} in the background; {} has its output", log.display()));
    let log = File::create(log)?;
    let mut xtask = in_background(std::env::current_exe()?, &format!("test {BACKGROUND}"));
    Ok(xtask.stdout(log.try_clone()?).stderr(log).spawn()?)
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
    let python = setup::tools()?;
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
    // In a profile of its own it need not wait for the build of the tests.
    let all = "--workspace --all-targets --all-features";
    command("cargo", &format!("clippy --profile tools --locked {all} -- -D warnings")).run()
}

fn rust() -> Result<()> {
    let own = command("cargo", "test --locked --no-fail-fast").run();
    command("cargo", "test --locked --profile tools --package xtask").run().and(own)
}

fn python(profile: Profile) -> Result<()> {
    site::build(profile)?;
    let python = wheel::install()?;
    let cli = setup::cli(Profile::Dev)?;
    let tool = |words: &str| command(&python, &format!("-m {words}")).env("COVARY", &cli).run();
    // All three run, whichever fails.
    tool("mypy python/covary").and(tool("mypy.stubtest covary._core")).and(tool("pytest"))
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
    // Without one of these, the other tests still run.
    let others = setup::firefox().and(setup::webkit());
    let mut playwright = command("npx", "playwright test");
    playwright.env("COVARY", setup::cli(Profile::Dev)?).env("COVARY_PYTHON", wheel::install()?);
    others.and(playwright.run())
}
