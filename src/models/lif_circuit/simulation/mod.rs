//! One trial: set up a circuit, step it, and tally its spikes.

mod monitor;
mod network;
mod recorder;
mod runaway;
#[cfg(test)]
mod tests;
mod timing;
mod workload;

use monitor::Monitor;
use network::Network;
use recorder::Recorder;
use runaway::{Runaway, RunawayDetector};
use timing::Timing;
pub use workload::workload;

use super::Parameters;
use super::estimate::{RUNAWAYS, describe_runaway};
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Sums, Tally};
use crate::neurons::clock::TrialClock;
use crate::plot::Figure;

pub struct Simulation {
    names: Vec<String>,
    clock: TrialClock,
    network: Network,
    threads: usize,
    steps: u64,
    recorder: Recorder,
    monitor: Monitor,
    detector: RunawayDetector,
    runaway: Option<Runaway>,
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Result<Self, Error> {
        let (timing, design) = (Timing::new(p)?, workload::design(p)?);
        let detector = RunawayDetector::new(&design);
        let stream = |partition| plan.stream(plan.trials.start, partition);
        let network = Network::new(design, timing.clock.total(), &stream).map_err(|_| {
            Error::new(
                "sizes",
                "the synapses need more memory than is free; lower sizes, or use pairwise_poisson",
            )
        })?;
        Ok(Self {
            names: p.populations.clone(),
            network,
            threads: 1,
            steps: 0,
            recorder: Recorder::new(p, &timing, plan.blocks),
            clock: timing.clock,
            monitor: Monitor::new(p),
            detector,
            runaway: None,
        })
    }
}

impl Job for Simulation {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        self.network.advance(self.threads, &mut |step, fired| {
            self.steps = step + 1;
            self.monitor.record(fired);
            self.recorder.record(step, fired, spikes);
            self.runaway = self.detector.record(step, fired);
            self.runaway.is_none()
        });
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn use_threads(&mut self, threads: usize) {
        self.threads = threads;
    }

    fn progress(&self) -> f64 {
        if self.runaway.is_some() { 1.0 } else { self.clock.progress(self.steps) }
    }

    fn tallies(&self) -> Vec<Tally> {
        let Some(Runaway { population, rate_hz, time_ms }) = self.runaway else {
            return vec![self.recorder.tally()];
        };
        let mut sums = vec![[0.0; 3]; self.names.len()];
        sums[population] = [1.0, rate_hz, time_ms];
        vec![vec![Sums::default().with(RUNAWAYS, sums.as_flattened())]]
    }

    fn live(&self) -> Vec<Figure> {
        let describe = |Runaway { population, rate_hz, time_ms }| {
            format!(
                "The circuit ran away: {}.",
                describe_runaway(&self.names[population], rate_hz, time_ms)
            )
        };
        self.monitor.figures(self.runaway.map(describe))
    }
}
