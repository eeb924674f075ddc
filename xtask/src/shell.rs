//! Where things are, and how to run other programs.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::thread::JoinHandle;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The checkout. `main` makes it the working directory, so other paths are relative.
pub fn root() -> Result<PathBuf> {
    let xtask = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    Ok(PathBuf::from(xtask).parent().context("xtask is not in a checkout")?.to_owned())
}

/// A path inside Cargo's target directory.
pub fn target(path: &str) -> Result<PathBuf> {
    let directory = env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    Ok(root()?.join(directory).join(path))
}

/// Says what is being done, and how long the task has taken so far.
pub fn announce(what: &str) {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let seconds = START.elapsed().as_secs();
    println!("[{}:{:02}] {what}", seconds / 60, seconds % 60);
}

/// The same command, giving way to all others for the processor where the system allows.
pub fn in_background(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    if which::which("nice").is_err() {
        return command(program, arguments);
    }
    let mut nice = command("nice", "-n 15");
    nice.arg(program).args(arguments.split_whitespace());
    nice
}

/// `program` with `arguments` split at spaces. Add anything that may hold a space with `arg`.
pub fn command(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    // On Windows npm is a batch file, which `Command` alone does not find.
    let found = which::which(&program).map(OsString::from);
    let mut command = Command::new(found.unwrap_or_else(|_| program.as_ref().to_owned()));
    command.args(arguments.split_whitespace());
    command
}

/// Does `work`, unless the file `stamp` records that it has been done for this `input`.
pub fn unless_done(
    stamp: impl AsRef<Path>,
    input: &str,
    work: impl FnOnce() -> Result<()>,
) -> Result<()> {
    if !fs::read_to_string(&stamp).is_ok_and(|last| last == input) {
        work()?;
        fs::write(stamp, input)?;
    }
    Ok(())
}

/// The result of a thread, once it has ended.
pub fn joined<T>(thread: JoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Ways to run a command to its end.
pub trait Run {
    /// Runs with output shown, and fails if the command does.
    fn run(&mut self) -> Result<()>;
    /// The trimmed standard output. If the command fails, the error is its own message.
    fn capture(&mut self) -> Result<String>;
    /// The trimmed standard output, or `None` if the command is missing or fails.
    fn answer(&mut self) -> Option<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| format!("cannot start `{}`", line(self)))?;
        ensure!(status.success(), "`{}` failed ({status})", line(self));
        Ok(())
    }

    fn capture(&mut self) -> Result<String> {
        let output = self.output().with_context(|| format!("cannot start `{}`", line(self)))?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).trim());
        Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    fn answer(&mut self) -> Option<String> {
        self.capture().ok()
    }
}

fn line(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}
