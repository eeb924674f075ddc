//! One trial: wire a network, drive it, and take snapshots at fixed phases of the drive.

mod monitor;
mod network;
mod recorder;
mod synapses;

use std::f64::consts::TAU;

use monitor::Monitor;
use network::{Interval, MAX_NEURONS, MAX_UPDATES, Network};
use recorder::Recorder;
use synapses::{MAX_INPUTS, Synapses};

use super::Parameters;
use super::theory::Stationary;
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Tally, Workload};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::grid::steps_within;
use crate::plot::Figure;
use crate::text::format::rounded;

/// The work of one slice, in random draws or the like.
const SLICE: usize = 1_500_000;

/// A cycle of the drive, cut into intervals so that every snapshot falls between two of them.
#[derive(Clone, Copy)]
struct Timing {
    intervals_per_phase: u64,
    intervals_per_cycle: u64,
    /// The mean number of updates in an interval.
    updates: f64,
}

impl Timing {
    fn new(p: &Parameters) -> Result<Self, Error> {
        let (period, phases) = (1.0 / p.drive_frequency_hz, u64::from(p.phase_bins));
        if steps_within(p.duration_s, period) < 2 {
            let message = format!(
                "{} is too short for a covariance; give at least two cycles of the drive, {} s",
                p.duration_s,
                rounded(2.0 * period, 6)
            );
            return Err(Error::new("duration_s", message));
        }
        let updates = p.neurons() * 1e3 * period / p.tau_ms / phases as f64;
        let intervals = (updates / MAX_UPDATES).ceil();
        Ok(Self {
            intervals_per_phase: intervals as u64,
            intervals_per_cycle: intervals as u64 * phases,
            updates: updates / intervals,
        })
    }

    /// Its steps are intervals.
    fn clock(self, p: &Parameters) -> TrialClock {
        let period = 1.0 / p.drive_frequency_hz;
        TrialClock::in_cycles(p.warmup_s, p.duration_s, period, self.intervals_per_cycle)
    }
}

fn targets(p: &Parameters) -> f64 {
    p.locals().map(|a| p.size(a)).sum()
}

/// Roughly the work of one interval, with its flips and its share of a snapshot.
fn interval_work(p: &Parameters, timing: Timing) -> f64 {
    let count = p.count() as f64;
    30.0 + count * count + timing.updates * (1.0 + 0.5 * count + targets(p) / 1000.0)
}

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let timing = Timing::new(p)?;
    if p.neurons() > MAX_NEURONS.into() {
        let message =
            format!("{} neurons are too many to simulate; the limit is {MAX_NEURONS}", p.neurons());
        return Err(Error::new("sizes", message));
    }
    let mut synapses = 0.0;
    for (a, b) in p.locals().flat_map(|a| (0..p.count()).map(move |b| (a, b))) {
        let inputs = p.indegree(a, b);
        if inputs > MAX_INPUTS {
            let message = format!(
                "{} asks for an in-degree of {inputs}, and a simulation's limit is {MAX_INPUTS}",
                p.connection_probabilities[a][b]
            );
            return Err(Error::new(format!("connection_probabilities[{a}][{b}]"), message));
        }
        synapses += p.size(a) * f64::from(inputs);
    }
    let state = 4.0 * p.neurons() + 2.5 * targets(p) * p.count() as f64;
    Ok(Workload {
        trials: p.trials,
        trials_per_job: 1,
        bytes: Synapses::bytes(p.neurons(), targets(p)) + state + Recorder::bytes(p),
        size_field: "sizes",
        span: p.duration_s,
        span_unit: "s",
        cost: 3e-9 * (synapses + timing.clock(p).total() as f64 * interval_work(p, timing)),
    })
}

pub struct Simulation {
    p: Parameters,
    timing: Timing,
    clock: TrialClock,
    network: Network,
    /// The intervals that have been run.
    done: u64,
    recorder: Recorder,
    monitor: Monitor,
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Result<Self, Error> {
        let timing = Timing::new(p)?;
        Ok(Self {
            p: p.clone(),
            timing,
            clock: timing.clock(p).with_blocks(plan.blocks, Rounding::Up),
            network: Network::new(p, &Stationary::new(p)?, plan.stream(plan.trials.start, 0)),
            done: 0,
            recorder: Recorder::new(p, plan.trials.start),
            monitor: Monitor::new(p),
        })
    }

    /// Runs one interval, after the snapshot that is due. Returns the work that the snapshot took.
    fn step(&mut self, sink: &mut SpikeSink) -> usize {
        let Timing { intervals_per_phase, intervals_per_cycle, updates, .. } = self.timing;
        let (cycle, place) = (self.done / intervals_per_cycle, self.done % intervals_per_cycle);
        let (p, monitor) = (&self.p, &mut self.monitor);
        let measured = self.clock.measured_step(self.done);
        let mut work = 0;
        if place.is_multiple_of(intervals_per_phase) {
            monitor.snapshot(&self.network.active);
            if measured.is_some() {
                work =
                    self.recorder.snapshot(p, &self.network, || self.clock.opens_block(self.done));
            }
        }
        let length = 1.0 / intervals_per_cycle as f64;
        let interval =
            Interval { phase: TAU * length * place as f64, angle: TAU * length, updates };
        let recorded =
            measured.filter(|_| sink.is_recording()).map(|interval| interval / intervals_per_cycle);
        self.network.run(interval, &mut |a, neuron, time| {
            let within_cycle = || length * (place as f64 + interval.fraction(time));
            if monitor.shows(a, neuron) {
                monitor.record_activation(a, neuron, cycle, within_cycle());
            }
            if let Some(cycle) = recorded {
                let unit = p.sizes[..a].iter().sum::<u32>() + neuron as u32 + 1;
                sink.push(unit, 1e3 * (cycle as f64 + within_cycle()) / p.drive_frequency_hz);
            }
        });
        self.done += 1;
        work
    }
}

impl Job for Simulation {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        let (mut work, each) = (0, interval_work(&self.p, self.timing) as usize);
        while work < SLICE && self.done < self.clock.total() {
            work += if self.network.is_ready() {
                each + self.step(spikes)
            } else {
                self.network.prepare(&self.p)
            };
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.done)
    }

    fn tallies(&self) -> Vec<Tally> {
        vec![self.recorder.tally()]
    }

    fn live(&self) -> Vec<Figure> {
        self.monitor.figures(&self.p)
    }
}
