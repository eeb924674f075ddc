//! `covary export`.

use super::input::Source;
use super::output::{eprint, print};
use crate::experiment::Error;
use crate::models::nest;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    target: Target,
}

#[derive(clap::Subcommand)]
enum Target {
    /// Print a PyNEST script for lif-network, lif-circuit, lif-pair or gamma-motifs
    Nest(Source),
}

pub fn main(Arguments { target: Target::Nest(source) }: &Arguments) -> Result<(), Error> {
    let experiment = source.experiment()?;
    print(&nest::script(&experiment)?)?;
    if !experiment.sweep.is_empty() {
        let point = experiment.sweep.quote(0);
        eprint(format!(
            "Note: the script runs the sweep's first point, {point}. Choose another with --set."
        ));
    }
    Ok(())
}
