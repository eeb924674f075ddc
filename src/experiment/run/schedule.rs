//! A run: hands out an experiment's tasks and gathers what comes back. It has no clock and no
//! threads, so the browser and the terminal drive the same one.

use serde::Serialize;

use crate::experiment::model::interface::{Bound, ESSENTIAL_PART};
use crate::experiment::run::order;
use crate::experiment::run::trial_sums::TrialSums;
use crate::experiment::{
    Error, Experiment, Grid, Host, Point, Quantities, Results, SimulationTask, Snapshot, Sweep,
    TheoryTask,
};
use crate::numerics::sort::CompactSort;

pub struct Run {
    pub experiment: Experiment,
    results: Results,
    /// The model at each point of the sweep, then of the finer grid, where it may be undefined.
    models: Vec<Option<Box<dyn Bound>>>,
    /// How many of `models` have their quick theory.
    theorised: usize,
    /// The slow theory still to arrive.
    awaited: Vec<TheoryTask>,
    arrived: Vec<TheoryTask>,
    /// One for each point; none for theory alone.
    trials: Vec<TrialSums>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Progress {
    /// Of the simulation's work, from 0 to 1.
    pub fraction: f64,
    /// Simulated so far and in all, summed over trials and points, in `unit`.
    pub simulated: f64,
    pub total: f64,
    pub unit: &'static str,
    /// Pieces of theory still to compute.
    pub theory_left: usize,
    pub done: bool,
}

impl Run {
    /// Plans a run on `host`, or with `None` theory alone. Nothing is computed yet.
    pub fn new(experiment: Experiment, host: Option<Host>) -> Result<Self, Error> {
        let workloads = host.map(|host| experiment.workloads(host)).transpose()?;
        let trials = workloads.into_iter().flatten().map(TrialSums::new).collect();
        let grid = empty_grid(&experiment, &experiment.sweep)?;
        let refined = experiment.refined_sweep();
        let refined = refined.map(|sweep| empty_grid(&experiment, &sweep)).transpose()?;
        let points = grid.points.iter().chain(refined.iter().flat_map(|grid| &grid.points));
        let models: Vec<_> =
            points.map(|point| experiment.model.bind(&point.values).ok()).collect();

        let wanted = experiment.lesson_in_force().and_then(|lesson| lesson.slow_parts.as_ref());
        let awaited = theory_tasks(&models, grid.points.len(), wanted.map(Vec::as_slice));
        let results = Results { grid, refined };
        Ok(Self { experiment, results, models, theorised: 0, awaited, arrived: Vec::new(), trials })
    }

    /// Asks for slow theory besides that of its lesson, before the run starts.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub fn add_slow_parts(&mut self, parts: &[&'static str]) {
        let lesson = self.experiment.lesson_in_force();
        if let Some(own) = lesson.and_then(|lesson| lesson.slow_parts.as_deref()) {
            let points = self.results.grid.points.len();
            self.awaited = theory_tasks(&self.models, points, Some(&[own, parts].concat()));
        }
    }

    /// Takes over the simulation of `earlier`, finished or not, if only the theory differs.
    /// If only the lesson's words differ, it takes the theory too.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub fn inherit(&mut self, earlier: &mut Self) -> bool {
        let same = self.experiment.simulates_like(&earlier.experiment)
            && self.trials.len() == earlier.trials.len();
        if same {
            self.trials = std::mem::take(&mut earlier.trials);
            for (point, old) in
                self.results.grid.points.iter_mut().zip(&earlier.results.grid.points)
            {
                point.simulation = old.simulation.clone();
            }
            if self.needs_the_theory_of(earlier) {
                self.results = earlier.results.clone();
                self.theorised = earlier.theorised;
                self.arrived = earlier.arrived.clone();
                self.awaited.retain(|task| !earlier.arrived.contains(task));
            }
        }
        same
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    fn needs_the_theory_of(&self, earlier: &Self) -> bool {
        self.experiment.parameters == earlier.experiment.parameters
            && self.experiment.refined_sweep() == earlier.experiment.refined_sweep()
            && earlier.arrived.iter().all(|task| self.awaited.contains(task))
    }

    /// Computes the quick theory of one more point. False once none is left.
    pub fn step_theory(&mut self) -> bool {
        let Some(model) = self.models.get(self.theorised) else { return false };
        let mut found = model.as_ref().map(|model| model.theory()).unwrap_or_default();
        let theory = self.theory_at(self.theorised);
        found.extend(std::mem::take(theory));
        *theory = found;
        self.theorised += 1;
        true
    }

    /// The slow theory that has not arrived yet.
    pub fn theory_tasks(&self) -> &[TheoryTask] {
        &self.awaited
    }

    pub fn absorb_theory(&mut self, task: &TheoryTask, found: Quantities) {
        let Some(place) = self.awaited.iter().position(|awaited| awaited == task) else { return };
        self.arrived.push(self.awaited.remove(place));
        let offset = if task.refined { self.results.grid.points.len() } else { 0 };
        let theory = self.theory_at(offset + task.point as usize);
        theory.extend(found);
        // Parts arrive in any order, and the report must not show it.
        theory.notes.compact_sort();
    }

    fn theory_at(&mut self, index: usize) -> &mut Quantities {
        let Results { grid, refined } = &mut self.results;
        match (index.checked_sub(grid.points.len()), refined) {
            (Some(fine), Some(refined)) => &mut refined.points[fine].theory,
            _ => &mut grid.points[index].theory,
        }
    }

    /// Every job of the run, in the order to start them. No result depends on it.
    pub fn simulation_tasks(&self) -> Vec<SimulationTask> {
        let workloads: Vec<_> = self.trials.iter().map(|sums| sums.workload).collect();
        order::jobs(&workloads, self.experiment.live_point())
    }

    /// Roughly the processor seconds of a job.
    #[cfg(feature = "python")]
    pub fn cost(&self, task: SimulationTask) -> f64 {
        f64::from(task.trials) * self.trials[task.point as usize].workload.cost
    }

    /// How many jobs fit in the memory of `host` at one time.
    pub fn max_workers(&self, host: Host) -> usize {
        let largest = self.trials.iter().map(|sums| sums.workload.bytes).fold(1e6, f64::max);
        ((host.memory() / largest) as usize).max(1)
    }

    pub fn absorb(&mut self, task: SimulationTask, snapshot: Snapshot) {
        let point = task.point as usize;
        if let (Some(sums), Some(Some(model))) =
            (self.trials.get_mut(point), self.models.get(point))
        {
            sums.absorb(model.as_ref(), task, snapshot);
            if sums.stale && sums.is_done() {
                self.results.grid.points[point].simulation = sums.estimate(model.as_ref());
            }
        }
    }

    /// Brings the estimates up to date with all that has arrived.
    pub fn results(&mut self) -> &Results {
        let points = self.trials.iter_mut().zip(&self.models).zip(&mut self.results.grid.points);
        for ((sums, model), point) in points {
            if let (true, Some(model)) = (sums.stale, model) {
                point.simulation = sums.estimate(model.as_ref());
            }
        }
        &self.results
    }

    pub fn progress(&self) -> Progress {
        let sum = |term: &dyn Fn(&TrialSums) -> f64| self.trials.iter().map(term).sum::<f64>();
        let work = sum(&|sums| f64::from(sums.workload.trials) * sums.workload.cost);
        let work_done = sum(&|sums| sums.trials_done() * sums.workload.cost);
        let theory_left = self.models.len() - self.theorised + self.awaited.len();
        Progress {
            fraction: if work > 0.0 { work_done / work } else { 1.0 },
            simulated: sum(&|sums| sums.trials_done() * sums.workload.span),
            total: sum(&|sums| f64::from(sums.workload.trials) * sums.workload.span),
            unit: self.trials.first().map_or("", |sums| sums.workload.span_unit),
            theory_left,
            done: theory_left == 0 && self.trials.iter().all(TrialSums::is_done),
        }
    }

    /// "d = 3 ms, trial 2 of 5": which job a live picture shows; empty if there is only one.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub fn describe(&self, task: SimulationTask) -> String {
        let trials = self.trials.get(task.point as usize).map_or(1, |l| l.workload.trials);
        let place = self.experiment.place(task.point as usize);
        let trial = format!("trial {} of {trials}", task.first_trial + 1);
        match (place.is_empty(), trials > 1) {
            (_, false) => place,
            (true, true) => trial,
            (false, true) => format!("{place}, {trial}"),
        }
    }
}

/// The `wanted` parts, or all, of each model. Those after the first `points` are the finer grid's.
fn theory_tasks(
    models: &[Option<Box<dyn Bound>>],
    points: usize,
    wanted: Option<&[&'static str]>,
) -> Vec<TheoryTask> {
    let mut tasks = Vec::new();
    for (index, model) in models.iter().enumerate() {
        let fine = index.checked_sub(points);
        let (refined, point) = (fine.is_some(), fine.unwrap_or(index) as u32);
        let parts = model.iter().flat_map(|model| model.slow_parts());
        let parts = parts.filter(|part| {
            *part == ESSENTIAL_PART || wanted.is_none_or(|wanted| wanted.contains(part))
        });
        tasks.extend(parts.map(|part| TheoryTask { refined, point, part: part.into() }));
    }
    tasks
}

fn empty_grid(experiment: &Experiment, sweep: &Sweep) -> Result<Grid, Error> {
    let point = |index| {
        let values = experiment.values(sweep, index)?;
        Ok(Point { values, theory: Quantities::default(), simulation: Quantities::default() })
    };
    let points = (0..sweep.points()).map(point).collect::<Result<_, Error>>()?;
    Ok(Grid { sweep: sweep.clone(), shape: sweep.shape(), points })
}
