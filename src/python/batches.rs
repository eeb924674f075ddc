//! A run's tasks in batches, for an executor whose every call costs some milliseconds.

use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Error;
use super::watch::Watch;
use crate::experiment::work::{Outcome, Task};
use crate::experiment::{Experiment, Run};

/// A run is cut into about this many batches, as far as each then lasts between the two times.
const BATCHES: f64 = 64.0;
const MIN_SECONDS: f64 = 0.05;
const MAX_SECONDS: f64 = 2.0;
/// Every job's sums come back, so this bounds the size of a result.
const MAX_TASKS: usize = 200;
/// Theory has no estimate of its own. Its pieces take from milliseconds to seconds.
const THEORY_SECONDS: f64 = 0.1;

/// They depend on the experiment alone, so a checkpoint fits any executor.
pub fn plan(run: &Run) -> PyResult<Vec<Vec<u8>>> {
    let cost = |task: &Task| match task {
        Task::Theory(_) => THEORY_SECONDS,
        Task::Simulation(job) => run.cost(*job),
    };
    let tasks = run.tasks();
    let share = (tasks.iter().map(cost).sum::<f64>() / BATCHES).clamp(MIN_SECONDS, MAX_SECONDS);
    let (mut batches, mut start, mut seconds) = (Vec::new(), 0, 0.0);
    for (end, task) in (1..).zip(&tasks) {
        seconds += cost(task);
        if seconds >= share || end - start == MAX_TASKS || end == tasks.len() {
            batches.push(encode(&tasks[start..end])?);
            (start, seconds) = (end, 0.0);
        }
    }
    Ok(batches)
}

/// The outcomes of a batch, without the sums of unfinished jobs.
pub fn carry_out(
    experiment: &Experiment,
    batch: &[u8],
    spikes: bool,
    threads: usize,
    watch: Py<PyAny>,
) -> PyResult<Vec<u8>> {
    let (tasks, mut watch, mut outcomes) = (decode::<Vec<Task>>(batch)?, Watch::new(watch), vec![]);
    let mut keep = |outcome: Outcome| match outcome {
        Outcome::Snapshot(_, snapshot) if snapshot.progress < 1.0 => {}
        _ => outcomes.push(outcome),
    };
    let mut threads = || watch.goes_on(0.0).then_some(threads);
    for task in &tasks {
        if threads().is_some() {
            experiment.carry_out(task, spikes, &mut threads, &mut keep)?;
        }
    }
    watch.finish()?;
    encode(&outcomes)
}

fn encode<T: Serialize>(items: &[T]) -> PyResult<Vec<u8>> {
    let mut bytes = Vec::new();
    ciborium::into_writer(items, &mut bytes)
        .map_err(|error| Error::new_err(format!("batch: cannot be written: {error}")))?;
    Ok(bytes)
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> PyResult<T> {
    ciborium::from_reader(bytes)
        .map_err(|error| Error::new_err(format!("batch: cannot be read: {error}")))
}
