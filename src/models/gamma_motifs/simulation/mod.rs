//! One trial: wire a network, step it, tally its spikes, and stop if it runs away.

mod cells;
mod conductance;
mod drive;
mod monitor;
mod network;
mod pathway;
mod recorder;
mod release;
mod runaway;
mod synapses;
mod targets;

use monitor::Monitor;
use network::Network;
use pathway::Pathway;
use recorder::Recorder;
use runaway::RunawayDetector;

use super::Parameters;
use super::layout::{self, TrialLayout};
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Sums, Tally, Workload};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::grid::steps_nearest;
use crate::plot::Figure;

/// The work of one slice, in cells, drive events and synapses visited.
const SLICE: usize = 4_000_000;

fn trial_clock(p: &Parameters) -> TrialClock {
    TrialClock::in_steps(1e3 * p.run.warmup_s, 1e3 * p.run.duration_s, p.run.dt_ms)
}

/// One more window of the runaway detector follows the measurement, to catch a runaway that began
/// in its last moments. If that window is not calm, the trial goes on until the matter is settled.
fn planned_steps(p: &Parameters) -> u64 {
    let window = runaway::window_steps(p);
    trial_clock(p).total().next_multiple_of(window) + window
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
    let synapses: f64 = pathways.iter().map(Pathway::max_synapses).sum();
    let per_step = 5e-10 * f64::from(cells) + 2e-11 * synapses * dt;
    Ok(Workload {
        trials: p.run.trials,
        trials_per_job: 1,
        // The tallies, the monitor and the tables of the drives fit in the second term.
        bytes: Network::bytes(p, &pathways) + 2e6 * p.populations.len() as f64,
        size_field: "n_excitatory",
        span: p.run.duration_s,
        span_unit: "s",
        cost: 2e-8 * synapses + planned_steps(p) as f64 * per_step,
    })
}

pub struct Simulation {
    p: Parameters,
    clock: TrialClock,
    planned_steps: u64,
    network: Network,
    recorder: Recorder,
    monitor: Monitor,
    step: u64,
    detector: RunawayDetector,
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Self {
        let trial = plan.trials.start;
        Self {
            p: p.clone(),
            clock: trial_clock(p).with_blocks(plan.blocks, Rounding::Up),
            planned_steps: planned_steps(p),
            network: Network::new(p, |purpose| plan.stream(trial, purpose)),
            recorder: Recorder::new(TrialLayout::new(p), trial),
            monitor: Monitor::new(p),
            step: 0,
            detector: RunawayDetector::new(p),
        }
    }

    /// One step; returns the work done.
    fn step(&mut self, sink: &mut SpikeSink) -> usize {
        let work = self.network.step(self.step);
        self.monitor.record(&self.network.fired);
        if let Some(measured) = self.clock.measured_step(self.step) {
            self.measure(measured, sink);
        }
        self.step += 1;
        self.detector.record(&self.network.fired);
        work
    }

    fn measure(&mut self, step: u64, sink: &mut SpikeSink) {
        let (dt, steps) = (self.p.run.dt_ms, self.clock.measured());
        let tick = |step: u64| layout::ticks(step as f64 * dt);
        if self.clock.opens_block(self.step) {
            self.recorder.open_block(tick(step));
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
        self.detector.runaway().is_some()
            || self.step >= self.planned_steps && self.detector.is_calm()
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
        let total = self.planned_steps;
        if self.is_over() { 1.0 } else { self.step.min(total - 1) as f64 / total as f64 }
    }

    fn tallies(&self) -> Vec<Tally> {
        if self.detector.runaway().is_some() {
            return vec![vec![Sums::default().with(layout::RUNAWAY, [1.0])]];
        }
        // A trial weighs as much as any other, so a short start of one would only add noise.
        let min_steps = self.clock.measured().min(steps_nearest(1e3, self.p.run.dt_ms));
        let ready = self.step >= self.clock.warmup() + min_steps;
        vec![if ready { self.recorder.tally(self.network.overshot) } else { Vec::new() }]
    }

    fn live(&self) -> Vec<Figure> {
        self.monitor.figures(self.recorder.response_time_ms(), self.detector.runaway())
    }
}
