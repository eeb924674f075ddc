//! The pieces of a run that go to workers. A task and its experiment are all that a worker needs.

use serde::{Deserialize, Serialize};

use crate::experiment::{
    Error, Experiment, Host, Job, JobPlan, Quantities, Sweep, Tally, Workload,
};
use crate::plot::Figure;
use crate::text::format;

const MAX_JOBS: usize = 200_000;

/// Some trials at one sweep point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SimulationTask {
    pub point: u32,
    pub first_trial: u32,
    pub trials: u32,
}

/// One part of the slow theory at one point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TheoryTask {
    /// Whether `point` counts along the lesson's finer grid.
    pub refined: bool,
    pub point: u32,
    pub part: String,
}

/// What a job has to show so far. Each replaces the last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    pub progress: f64,
    pub tallies: Vec<Tally>,
}

impl Snapshot {
    pub fn of(job: &dyn Job) -> Self {
        Self { progress: job.progress(), tallies: job.tallies() }
    }
}

impl Experiment {
    /// The size of each point's simulation, refused if `host` cannot hold it.
    pub(crate) fn workloads(&self, host: Host) -> Result<Vec<Workload>, Error> {
        let at = |point| {
            let workload = self.bind(&self.sweep, point)?.workload();
            workload.and_then(|w| fits(w, host)).map_err(|e| self.sweep.locate(e, point))
        };
        let workloads: Vec<Workload> =
            (0..self.sweep.points()).map(at).collect::<Result<_, _>>()?;
        let jobs: u64 =
            workloads.iter().map(|w| u64::from(w.trials.div_ceil(w.trials_per_job))).sum();
        if jobs > MAX_JOBS as u64 {
            let message = format!("the sweep would need {jobs} jobs; the limit is {MAX_JOBS}");
            return Err(Error::new("trials", message));
        }
        Ok(workloads)
    }

    pub(crate) fn start(&self, task: SimulationTask) -> Result<Box<dyn Job>, Error> {
        let model = self.bind(&self.sweep, task.point as usize)?;
        model.start(&JobPlan {
            seed: self.seed,
            point: task.point,
            trials: task.first_trial..task.first_trial + task.trials,
            blocks: JobPlan::blocks_of(model.workload()?.trials),
        })
    }

    pub(crate) fn slow_theory(&self, task: &TheoryTask) -> Result<Quantities, Error> {
        let refined = task.refined.then(|| self.refined_sweep()).flatten();
        let model = self.bind(refined.as_ref().unwrap_or(&self.sweep), task.point as usize)?;
        Ok(model.slow_theory(&task.part))
    }

    pub(crate) fn refined_sweep(&self) -> Option<Sweep> {
        self.sweep.refined(&self.info().parameters, self.lesson_in_force()?.refine.as_ref()?).ok()
    }

    /// The sweep point that its lesson would have a reader watch.
    pub(crate) fn live_point(&self) -> Option<u32> {
        let wanted = &self.lesson_in_force()?.live_point;
        (!wanted.is_empty()).then(|| self.sweep.nearest(wanted) as u32)
    }

    /// Those of a job's live figures that its lesson shows.
    pub(crate) fn live(&self, job: &dyn Job) -> Vec<Figure> {
        let mut figures = job.live();
        if let Some(shown) = self.lesson_in_force().and_then(|lesson| lesson.live.as_ref()) {
            figures.retain(|figure| shown.contains(&figure.id));
        }
        figures
    }
}

fn fits(workload: Workload, host: Host) -> Result<Workload, Error> {
    if workload.bytes <= host.memory() {
        return Ok(workload);
    }
    let [needed, limit] =
        [workload.bytes, host.memory()].map(|bytes| format::rounded(bytes / 1e6, 3));
    let place = if host == Host::Browser { " in a browser" } else { "" };
    let message = format!("this run needs {needed} MB, and the limit{place} is {limit} MB");
    Err(Error::new(workload.size_field, message))
}
