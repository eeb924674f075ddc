//! A run: on this machine's threads, or as batches that Python has carried out elsewhere.

use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use super::experiment::Experiment;
use super::figure::Figure;
use super::watch::Watch;
use super::{Error, batches};
use crate::experiment::threads::{RunOptions, cores};
use crate::experiment::work::{Event, Outcome};
use crate::experiment::{self, Host};
use crate::plot;

/// As many as `covary analyze` reads. They take 16 bytes each.
const MAX_SPIKES: usize = 200_000_000;

#[pyclass(module = "covary._core")]
pub struct Run {
    run: experiment::Run,
    seen: Seen,
}

/// What is kept of the events.
#[derive(Default)]
struct Seen {
    spikes: Vec<(u32, f64)>,
    live: Vec<plot::Figure>,
}

impl Seen {
    fn keep(&mut self, event: Event) -> Result<(), crate::Error> {
        match event {
            Event::Spikes(more) if self.spikes.len() + more.len() > MAX_SPIKES => {
                let message = format!("are more than the limit of {MAX_SPIKES}; shorten the run");
                return Err(crate::Error::new("spikes", message));
            }
            Event::Spikes(more) => self.spikes.extend(more),
            Event::Live(figures) => self.live = figures,
            Event::Progress(_) | Event::SpikesEnded => {}
        }
        Ok(())
    }
}

#[pymethods]
impl Run {
    #[new]
    fn new(py: Python, experiment: &Experiment, theory_only: bool) -> PyResult<Self> {
        let host = (!theory_only).then_some(Host::Native);
        let run = py.detach(|| experiment::Run::new(experiment.0.clone(), host))?;
        Ok(Self { run, seen: Seen::default() })
    }

    /// An exception from `watch` or a signal stops the run, and is raised once its sums are in.
    fn complete(
        &mut self,
        py: Python,
        threads: Option<usize>,
        spikes: bool,
        watch: Py<PyAny>,
    ) -> PyResult<()> {
        let (mut watch, cancel) = (Watch::new(watch), AtomicBool::new(false));
        let options = RunOptions { threads, record_spikes: spikes, cancel: Some(&cancel) };
        let hear = |event| {
            if let Event::Progress(progress) = &event {
                cancel.store(!watch.goes_on(progress.fraction), Ordering::Relaxed);
            }
            self.seen.keep(event)
        };
        py.detach(|| self.run.complete(&options, hear))?;
        watch.finish()
    }

    fn batches(&self) -> PyResult<Vec<Vec<u8>>> {
        batches::plan(&self.run)
    }

    /// The threads to use here, and how many jobs fit in memory at one time.
    fn capacity(&self, threads: Option<usize>) -> (usize, usize) {
        (threads.unwrap_or_else(cores), self.run.max_workers(Host::Native))
    }

    fn step_theory(&mut self, py: Python) -> bool {
        py.detach(|| self.run.step_theory())
    }

    fn absorb(&mut self, py: Python, result: &[u8]) -> PyResult<()> {
        py.detach(|| {
            for outcome in batches::decode::<Vec<Outcome>>(result)? {
                self.run.take(outcome).map_or(Ok(()), |event| self.seen.keep(event))?;
            }
            Ok(())
        })
    }

    fn fraction(&self) -> f64 {
        self.run.progress().fraction
    }

    /// What `covary run --json` prints.
    fn report(&mut self, py: Python) -> PyResult<String> {
        let text = py.detach(|| serde_json::to_string(&self.run.report()));
        Ok(text.map_err(|error| Error::new_err(format!("report: {error}")))? + "\n")
    }

    /// The lesson's figures, the live ones, and the notes that go with them.
    fn figures(&mut self, py: Python) -> (Vec<Figure>, Vec<Figure>, Vec<String>) {
        let (view, link) = (py.detach(|| self.run.view()), self.run.experiment.link());
        let live = std::mem::take(&mut self.seen.live);
        (Figure::all(view.figures, &link), Figure::all(live, &link), view.notes)
    }

    /// The bytes of their units as `u32`, and of their times in ms as `f64`.
    fn spikes<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyByteArray>; 2]> {
        let spikes = self.seen.spikes.iter();
        Ok([
            column(py, spikes.clone().map(|spike| spike.0.to_ne_bytes()))?,
            column(py, spikes.map(|spike| spike.1.to_ne_bytes()))?,
        ])
    }
}

fn column<const WIDTH: usize>(
    py: Python,
    values: impl ExactSizeIterator<Item = [u8; WIDTH]>,
) -> PyResult<Bound<PyByteArray>> {
    PyByteArray::new_with(py, WIDTH * values.len(), |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(values).for_each(|(place, value)| *place = value);
        Ok(())
    })
}
