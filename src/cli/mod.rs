//! The terminal: the only place that knows arguments, files and exit codes.
#![deny(clippy::print_stdout, clippy::print_stderr, reason = "they panic on a full disk")]

pub mod analyze;
mod catalogue;
mod completions;
mod export;
pub mod input;
mod interrupt;
mod output;
mod reference;
mod reproduce;
mod run;
pub mod spike_files;
mod table;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::experiment::Error;

/// A laboratory for correlations in neural activity.
#[derive(Parser)]
#[command(name = "covary", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run an experiment, and print theory beside simulation
    Run(run::Arguments),
    /// List the built-in lessons
    List(catalogue::ListArguments),
    /// Show a model's parameters
    Describe(catalogue::DescribeArguments),
    /// Print the link fragment that opens an experiment in the lab
    Link(input::Source),
    /// Run every built-in lesson, write its figures and judge the papers' claims
    Reproduce(reproduce::Arguments),
    /// Estimate rates and correlations from spike files
    Analyze(Box<analyze::Arguments>),
    /// Write an experiment as a script for another simulator
    Export(export::Arguments),
    /// Print a script with which a shell completes commands and flags
    Completions(completions::Arguments),
}

/// Runs the command that this process was started with.
pub fn main() -> ExitCode {
    status_of(std::env::args_os().collect()).into()
}

/// Runs a command line. Bad input ends with one message and status 2, and Ctrl-C with 130.
pub fn status_of(words: Vec<OsString>) -> u8 {
    let outcome = dispatch(Arguments::parse_from(words).command);
    if let Err(error) = &outcome {
        output::eprint(format!("error: {error}"));
    }
    interrupt::exit_status().or(outcome.ok()).unwrap_or(2)
}

fn dispatch(command: Command) -> Result<u8, Error> {
    match command {
        Command::Run(arguments) => run::main(&arguments),
        Command::List(arguments) => catalogue::list(&arguments),
        Command::Describe(arguments) => catalogue::describe(&arguments),
        Command::Link(source) => output::print(&(source.experiment()?.link() + "\n")),
        Command::Reproduce(arguments) => return reproduce::main(&arguments),
        Command::Analyze(arguments) => analyze::main(&arguments),
        Command::Export(arguments) => export::main(&arguments),
        Command::Completions(arguments) => completions::main(&arguments, Arguments::command()),
    }?;
    Ok(0)
}
