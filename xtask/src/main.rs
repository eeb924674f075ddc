//! Sets up, builds, serves and checks Covary.

mod bench;
mod checks;
mod serve;
mod setup;
mod shell;
mod site;
mod wasm;
mod wheel;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use shell::{Run, announce};
use wasm::Profile;

const USAGE: &str = "\
Usage: cargo xtask TASK [--dev]

  serve [--port N]           build the lab and serve it to this machine (port 8000)
  dist                       write the static site to dist/
  wheel                      write the Python wheel to target/wheels/
  test [STEP...]             run every check, or the named ones
  bench [PART...] [--quick]  time Covary against NEST and Brian2
  nest [CASE...]             run the exported scripts in NEST, and compare
  wasm                       write the wasm modules and their bindings to build/wasm/

Each task installs what it needs. With --dev the wasm module and the wheel build
sooner, and give the same numbers, but are larger and slower than the shipped ones.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(arguments.iter().map(String::as_str).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut words: Vec<&str>) -> Result<()> {
    if words.is_empty() || words.iter().any(|word| ["help", "--help", "-h"].contains(word)) {
        println!("{USAGE}");
        return Ok(());
    }
    std::env::set_current_dir(shell::root()?)?;
    let profile = if words.contains(&"--dev") { Profile::Dev } else { Profile::Release };
    words.retain(|&word| word != "--dev");
    match words[..] {
        ["serve"] => build_and_serve("8000", profile),
        ["serve", "--port", port] => build_and_serve(port, profile),
        ["dist"] => site::build(profile),
        ["wheel"] => wheel::build(profile),
        ["test", ref steps @ ..] => checks::run(steps, profile),
        ["bench", ref arguments @ ..] => bench::run(arguments, profile),
        ["nest", ref cases @ ..] => checks::nest(cases),
        ["wasm"] => wasm::build(profile),
        _ => bail!("cannot make sense of `{}`\n\n{USAGE}", words.join(" ")),
    }
}

fn build_and_serve(port: &str, profile: Profile) -> Result<()> {
    let port = port.parse().with_context(|| format!("--port is {port}, but must be 0 to 65535"))?;
    // A port that is taken should be known before the build, not after it.
    let server = serve::listen(port)?;
    let waits = profile == Profile::Release && !wasm::is_current(profile)?;
    site::build(if waits { Profile::Dev } else { profile })?;
    if waits {
        std::thread::spawn(build_shipped_site);
    }
    serve::serve(&server);
    Ok(())
}

/// Replaces the quick build that is being served.
fn build_shipped_site() {
    println!(
        "This is a quick build, which gives the same numbers more slowly. The shipped one is \
         being compiled in the background."
    );
    let xtask = std::env::current_exe().map_err(anyhow::Error::from);
    match xtask.and_then(|xtask| shell::in_background(xtask, "dist").capture()) {
        Ok(_) => announce("The shipped build is ready: reload the page"),
        Err(error) => eprintln!("The quick build stays, as the shipped one failed: {error:#}"),
    }
}
