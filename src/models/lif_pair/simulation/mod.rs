//! One trial: drive the pair from sample to sample, and tally what it does.

mod drive;
mod exact;
mod grid;
mod monitor;
mod pair;
mod recorder;
mod slots;
#[cfg(test)]
mod tests;
mod timing;

pub use drive::Drive;
use exact::ExactScheme;
use grid::GridScheme;
use pair::{Pair, Scheme};
pub use recorder::Block;
use recorder::Recorder;
pub use timing::Timing;

use super::{Parameters, Protocol};
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Tally, Workload};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::lanes::Generator;
use crate::plot::Figure;

/// The work of one slice, in inputs or steps.
const SLICE: f64 = 1e6;

/// The work of a millisecond, in inputs or steps.
fn work_per_ms(p: &Parameters, drive: &Drive) -> f64 {
    let dense = if p.dt_ms > 0.0 { 1.0 / p.dt_ms } else { ExactScheme::event_rate(p, drive) };
    5.0 + dense + 20.0 * drive.single_volleys
}

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let drive = Drive::new(p);
    timing::check(p)?;
    drive.check(p)?;
    Ok(Workload {
        trials: p.trials,
        trials_per_job: 1,
        bytes: 2e7,
        size_field: "n_inputs",
        span: p.duration_s,
        span_unit: "s",
        cost: 3e-9 * work_per_ms(p, &drive) * 1e3 * (p.warmup_s + p.duration_s),
    })
}

pub fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
    workload(p)?;
    let drive = Drive::new(p);
    // Purpose 0 is for the single volleys.
    let stream = |purpose| plan.stream(plan.trials.start, purpose);
    let (rare, generator) = (stream(1), Generator::new([2, 3, 4, 5].map(stream)));
    Ok(if p.dt_ms > 0.0 {
        Box::new(Simulation::new(p, plan, &drive, GridScheme::new(p, &drive, generator, rare)))
    } else {
        Box::new(Simulation::new(p, plan, &drive, ExactScheme::new(p, &drive, generator, rare)))
    })
}

struct Simulation<S> {
    p: Parameters,
    timing: Timing,
    clock: TrialClock,
    pair: Pair<S>,
    recorder: Recorder,
    /// The ticks of a slice: whole samples.
    slice: u64,
}

impl<S: Scheme> Simulation<S> {
    fn new(p: &Parameters, plan: &JobPlan, drive: &Drive, scheme: S) -> Self {
        let timing @ Timing { warmup, measured, sample, .. } = Timing::new(p);
        Self {
            p: p.clone(),
            timing,
            clock: TrialClock::new(warmup, measured, sample).with_blocks(plan.blocks, Rounding::Up),
            pair: Pair::new(p, drive, scheme, plan.stream(plan.trials.start, 0)),
            recorder: Recorder::new(p).keeping_spikes(plan.trials.start == 0),
            slice: sample * (SLICE / work_per_ms(p, drive)).ceil() as u64,
        }
    }

    fn measure_until(&mut self, end: u64) {
        let (pair, recorder, sample) = (&mut self.pair, &mut self.recorder, self.timing.sample);
        let (from, mut free) = (pair.now, recorder.block.free);
        let samples = matches!(self.p.protocol, Protocol::Density | Protocol::Kick);
        let whole = end - (end - from) % sample;
        while pair.now < whole {
            if !samples {
                pair.skip_quiet_samples(whole - sample, &mut free);
            }
            pair.run_until(pair.now.wrapping_add(sample), recorder);
            let [first, second] = pair.free();
            free.add(first, second);
            if samples {
                recorder.sample(pair.now, pair.membranes());
            }
        }
        pair.run_until(end, recorder);
        recorder.block.free = free;
        recorder.advance(from, end);
    }
}

impl<S: Scheme> Job for Simulation<S> {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        let pause = self.pair.now + self.slice;
        while self.pair.now < pause.min(self.clock.warmup()) {
            self.pair.run_until(self.pair.now + self.timing.sample, &mut ());
        }
        while self.pair.now < pause.min(self.clock.total()) {
            let block_end = self.clock.block_end(self.pair.now);
            self.measure_until(pause.min(block_end));
            if self.pair.now == block_end {
                self.recorder.close_block();
            }
        }
        for (neuron, tick) in self.recorder.new_spikes.drain(..) {
            spikes.push(neuron as u32 + 1, self.timing.ms(tick + 1));
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.pair.now)
    }

    fn tallies(&self) -> Vec<Tally> {
        vec![self.recorder.tally()]
    }

    fn live(&self) -> Vec<Figure> {
        monitor::figures(&self.p, self.pair.clone())
    }
}
