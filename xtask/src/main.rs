//! Sets up, builds, serves and checks Covary.

mod bench;
mod checks;
mod serve;
mod setup;
mod shell;
mod site;
mod wasm;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use wasm::Profile;

const USAGE: &str = "\
Usage: cargo xtask TASK [--dev]

  serve [--port N]           build the lab and serve it to this machine (port 8000)
  dist                       write the static site to dist/
  test [STEP...]             run every check, or the named ones
  bench [PART...] [--quick]  time Covary against NEST and Brian2
  nest [CASE...]             run the exported scripts in NEST, and compare
  wasm                       write the wasm modules and their bindings to build/wasm/

Each task installs what it needs. With --dev the wasm module rebuilds in seconds,
but is larger and slower than the one that is shipped.";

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
        ["test", ref steps @ ..] => checks::run(steps, profile),
        ["bench", ref arguments @ ..] => bench::run(arguments, profile),
        ["nest", ref cases @ ..] => checks::nest(cases),
        ["wasm"] => wasm::build(setup::toolchain()?, profile),
        _ => bail!("cannot make sense of `{}`\n\n{USAGE}", words.join(" ")),
    }
}

fn build_and_serve(port: &str, profile: Profile) -> Result<()> {
    let port = port.parse().with_context(|| format!("--port is {port}, but must be 0 to 65535"))?;
    // A port that is taken should be known before the build, not after it.
    let server = serve::listen(port)?;
    site::build(profile)?;
    serve::serve(&server);
    Ok(())
}
