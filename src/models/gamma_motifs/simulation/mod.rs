//! One trial: wire a network, step it, tally its spikes, and stop if it runs away.

mod cells;
mod conductance;
mod drive;
mod monitor;
mod network;
mod pathway;
mod recorder;
mod release;
mod synapses;
mod targets;
mod watch;

use monitor::Monitor;
use network::Network;
pub use network::RAMP_MS;
use pathway::Pathway;
use recorder::Recorder;
use watch::Watch;

use super::Parameters;
use super::estimate::layout::{self, TrialLayout};
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Sums, Tally, Workload};
use crate::numerics::grid::steps_covering;
use crate::plot::Figure;

/// The work of one slice, in cells, drive events and synapses visited.
const SLICE: usize = 4_000_000;

/// The nearest whole number of steps. Half a step rounds up, even after a rounding error.
fn steps(time_ms: f64, dt: f64) -> u64 {
    (time_ms / dt + (0.5 + 1e-9)) as u64
}

/// The parts of a trial, in steps.
#[derive(Clone, Copy, Debug)]
struct Schedule {
    warmup: u64,
    measured: u64,
    watch: u64,
}

impl Schedule {
    fn new(p: &Parameters) -> Self {
        let [warmup, measured, watch] =
            [1e3 * p.run.warmup_s, 1e3 * p.run.duration_s, watch::WINDOW_MS]
                .map(|ms| steps_covering(ms, p.run.dt_ms));
        Self { warmup, measured, watch }
    }

    /// A window of the watch follows the measurement, to catch a runaway that began in its last
    /// moments. If that window is not calm, the trial goes on until the matter is settled.
    fn total(&self) -> u64 {
        (self.warmup + self.measured).next_multiple_of(self.watch) + self.watch
    }
}

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let (dt, pathways) = (p.run.dt_ms, Pathway::all(p));
    for (index, own) in p.populations.iter().enumerate() {
        for (name, tau) in [("tau_e_ms", own.tau_e_ms), ("tau_i_ms", own.tau_i_ms)] {
            if tau < dt {
                let message = format!("{tau} cannot be simulated; give at least dt_ms, {dt}");
                return Err(p.refuse(index, name, &message));
            }
        }
    }
    let cells: u32 = p.populations.iter().flat_map(|own| own.sizes()).sum();
    let synapses: f64 = pathways.iter().map(Pathway::most_synapses).sum();
    let per_step = 5e-10 * f64::from(cells) + 2e-11 * synapses * dt;
    Ok(Workload {
        trials: p.run.trials,
        trials_per_job: 1,
        // The tallies, the monitor and the laws of the drives fit in the second term.
        bytes: Network::bytes(p, &pathways) + 2e6 * p.populations.len() as f64,
        size_field: "n_excitatory",
        span: p.run.duration_s,
        span_unit: "s",
        cost: 2e-8 * synapses + Schedule::new(p).total() as f64 * per_step,
    })
}

pub struct Simulation {
    p: Parameters,
    plan: JobPlan,
    schedule: Schedule,
    network: Network,
    recorder: Recorder,
    monitor: Monitor,
    step: u64,
    /// The measured step that opens the next time block.
    next_block: u64,
    watch: Watch,
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Self {
        let trial = plan.trials.start;
        Self {
            p: p.clone(),
            plan: plan.clone(),
            schedule: Schedule::new(p),
            network: Network::new(p, |purpose| plan.stream(trial, purpose)),
            recorder: Recorder::new(TrialLayout::new(p), trial),
            monitor: Monitor::new(p),
            step: 0,
            next_block: 0,
            watch: Watch::new(p, Schedule::new(p).watch),
        }
    }

    /// One step; returns the work done.
    fn step(&mut self, sink: &mut SpikeSink) -> usize {
        let work = self.network.step(self.step);
        self.monitor.record(&self.network.fired);
        let Schedule { warmup, measured, .. } = self.schedule;
        if (warmup..warmup + measured).contains(&self.step) {
            self.measure(self.step - warmup, sink);
        }
        self.step += 1;
        self.watch.record(&self.network.fired);
        work
    }

    fn measure(&mut self, step: u64, sink: &mut SpikeSink) {
        let (dt, steps, blocks) =
            (self.p.run.dt_ms, self.schedule.measured, self.plan.blocks as u64);
        let tick = |step: u64| layout::ticks(step as f64 * dt);
        if step == self.next_block {
            self.recorder.open_block(tick(step));
            self.next_block = ((self.plan.block(step, steps) as u64 + 1) * steps).div_ceil(blocks);
        }
        self.recorder.record(tick(step)..tick(step + 1), &self.network.fired);
        if step + 1 == steps {
            self.recorder.close_until(tick(steps));
        }
        if sink.is_recording() {
            let (sizes, mut first) = (self.p.populations.iter().flat_map(|own| own.sizes()), 1);
            for (fired, size) in self.network.fired.iter().zip(sizes) {
                fired.iter().for_each(|cell| sink.push(first + cell, (step + 1) as f64 * dt));
                first += size;
            }
        }
    }

    fn is_over(&self) -> bool {
        self.watch.runaway().is_some() || self.step >= self.schedule.total() && self.watch.is_calm()
    }
}

impl Job for Simulation {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        let mut work = 0;
        while work < SLICE && !self.is_over() {
            work += match self.network.wire() {
                Some(synapses) => 100 + 20 * synapses as usize,
                None => self.step(spikes),
            };
        }
    }

    fn progress(&self) -> f64 {
        let total = self.schedule.total();
        if self.is_over() { 1.0 } else { self.step.min(total - 1) as f64 / total as f64 }
    }

    fn tallies(&self) -> Vec<Tally> {
        if self.watch.runaway().is_some() {
            return vec![vec![Sums::default().with(layout::RUNAWAY, [1.0])]];
        }
        // A trial weighs as much as any other, so a mere glimpse of one would only add noise.
        let Schedule { warmup, measured, .. } = self.schedule;
        let ready = self.step >= warmup + measured.min(steps(1e3, self.p.run.dt_ms));
        vec![if ready { self.recorder.tally(self.network.overshot) } else { Vec::new() }]
    }

    fn live(&self) -> Vec<Figure> {
        self.monitor.figures(self.recorder.response_time_ms(), self.watch.runaway())
    }
}
