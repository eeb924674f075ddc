//! The library's entry points: the frame, bound to the catalogue of models.

use std::str::FromStr;

#[cfg(not(target_arch = "wasm32"))]
use crate::experiment::threads::RunOptions;
use crate::experiment::{Error, Experiment};
#[cfg(not(target_arch = "wasm32"))]
use crate::experiment::{Host, Report, Run};

/// Reads a lesson, an experiment file, a saved report, a link or a built-in lesson's id.
impl FromStr for Experiment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text)
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl Experiment {
    /// Computes the theory and runs the simulation, on every core.
    pub fn run(&self) -> Result<Report, Error> {
        self.finished(Some(Host::Native))
    }

    /// Computes the theory alone.
    pub fn theory(&self) -> Result<Report, Error> {
        self.finished(None)
    }

    fn finished(&self, host: Option<Host>) -> Result<Report, Error> {
        let mut run = Run::new(self.clone(), host)?;
        run.complete(&RunOptions::default(), |_| Ok(()))?;
        Ok(run.report())
    }
}
