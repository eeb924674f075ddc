//! An experiment that has been accepted.

use pyo3::prelude::*;
use serde_json::Value;

use super::{batches, from_json};
use crate::cli::input;
use crate::experiment::Values;

#[pyclass(frozen, module = "covary._core")]
pub struct Experiment(pub crate::Experiment);

#[pymethods]
impl Experiment {
    /// `source` is what the command line takes. The others are JSON, and `null` changes nothing.
    #[new]
    #[pyo3(signature = (source, changes = "{}", sweep = "null", seed = "null"))]
    fn new(py: Python, source: &str, changes: &str, sweep: &str, seed: &str) -> PyResult<Self> {
        let changes: Values = from_json("parameters", changes)?;
        let (sweep, seed): (Option<Value>, Option<Value>) =
            (from_json("sweep", sweep)?, from_json("seed", seed)?);
        py.detach(|| {
            let mut experiment = input::open(source)?;
            if sweep.is_some() || !changes.is_empty() {
                experiment = experiment.changed_with_sweep(&changes, sweep)?;
            }
            Ok(Self(match seed {
                Some(seed) => experiment.seeded(&seed)?,
                None => experiment,
            }))
        })
    }

    #[getter]
    fn link(&self) -> String {
        self.0.link()
    }

    #[getter]
    fn pinned_link(&self) -> Option<String> {
        self.0.pinned_run().map(|pinned| pinned.link())
    }

    #[getter]
    fn question(&self) -> String {
        self.0.outline().question
    }

    #[getter]
    fn readouts(&self) -> Vec<String> {
        self.0.readouts().to_vec()
    }

    /// Two programs with the same one give the same sums.
    #[getter]
    fn simulator(&self) -> String {
        format!("Covary {} with revision {}", env!("CARGO_PKG_VERSION"), self.0.info().engine)
    }

    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// Carries out a batch of `Run.batches`. An exception from `watch` ends it.
    fn carry_out(
        &self,
        py: Python,
        batch: &[u8],
        spikes: bool,
        threads: usize,
        watch: Py<PyAny>,
    ) -> PyResult<Vec<u8>> {
        py.detach(|| batches::carry_out(&self.0, batch, spikes, threads, watch))
    }
}
