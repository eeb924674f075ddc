//! `covary completions`.

use clap_complete::Shell;

use super::output::print;
use crate::experiment::Error;

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that will read it
    shell: Shell,
}

pub fn main(arguments: &Arguments, mut command: clap::Command) -> Result<(), Error> {
    // Given standard output, the generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "covary", &mut script);
    print(&String::from_utf8_lossy(&script))
}
