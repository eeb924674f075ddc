//! The simulation: four trials to a job, stepped side by side.

mod flow;
mod monitor;
mod pairs;
mod recorder;
#[cfg(test)]
mod tests;

use flow::{BlendFlow, Flow, FourierFlow};
use pairs::Pairs;
use recorder::Recorder;

use super::{Parameters, quantities as q};
use crate::experiment::{Error, Job, JobPlan, Quantities, SpikeSink, Sums, Tally, Workload};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::numerics::lanes::LANES;
use crate::plot::Figure;
use crate::text::format::{number, rounded};

/// The allowed ω dt. A smaller turn would drown in the rounding of single precision.
const PHASE_STEP_RANGE: [f64; 2] = [2e-5, 1.0];

/// The variance of a kick, σ² dt max Z′², above which the step is called coarse, and refused. The
/// rate and the CV are then off by about 0.1% and 0.2%.
const COARSE_KICK_VARIANCE: f64 = 0.3;
const MAX_KICK_VARIANCE: f64 = 1.0;

const MAX_STEPS: f64 = 1e12;

fn kick_variance(p: &Parameters) -> f64 {
    let noise = p.sigma * p.prc().steepness();
    noise * noise * p.dt
}

/// Roughly the seconds that one step of one pair takes.
fn step_cost(p: &Parameters) -> f64 {
    let flow = if p.has_own_prc() { 20.0 + 3.0 * p.prc().harmonics.len() as f64 } else { 5.0 };
    1e-9 * (flow + p.omega * p.dt * (10.0 + p.windows.len() as f64))
}

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let min_dt = PHASE_STEP_RANGE[0] / p.omega;
    let max_dt = (PHASE_STEP_RANGE[1] / p.omega).min(MAX_KICK_VARIANCE * p.dt / kick_variance(p));
    if min_dt > max_dt {
        let (sigma, limit) =
            (number(p.sigma), rounded(0.99 * p.sigma * (max_dt / min_dt).sqrt(), 3));
        let message =
            format!("{sigma} is too strong to simulate at this omega; give at most {limit}");
        return Err(Error::new("sigma", message));
    }
    // The slack admits the limits as the message rounds them.
    if !(0.99 * min_dt..=1.01 * max_dt).contains(&p.dt) {
        let (dt, [min_dt, max_dt]) =
            (number(p.dt), [min_dt, max_dt].map(|limit| rounded(limit, 3)));
        let message = format!("{dt} does not suit this omega and sigma; give {min_dt} to {max_dt}");
        return Err(Error::new("dt", message));
    }
    let steps = (p.warmup + p.duration) / p.dt;
    if steps > MAX_STEPS {
        let (duration, steps) = (number(p.duration), rounded(steps, 2));
        let message = format!("{duration} needs {steps} steps of dt; the limit is {MAX_STEPS:e}");
        return Err(Error::new("duration", message));
    }
    Ok(Workload {
        trials: p.trials,
        trials_per_job: LANES as u32,
        bytes: 1e6,
        size_field: "trials",
        span: p.duration,
        span_unit: "time units",
        cost: steps * step_cost(p),
    })
}

pub fn start(p: &Parameters, plan: &JobPlan) -> Result<Box<dyn Job>, Error> {
    workload(p)?;
    Ok(if p.has_own_prc() {
        Box::new(Simulation::new(p, plan, FourierFlow::new(p)))
    } else {
        Box::new(Simulation::new(p, plan, BlendFlow::new(p)))
    })
}

pub fn estimate(p: &Parameters, sums: &Sums) -> Quantities {
    let mut out = recorder::estimate(p, sums);
    if kick_variance(p) > COARSE_KICK_VARIANCE {
        out.note(
            q::COARSE_STEP,
            "The time step is coarse for this noise, which slightly biases rate and CV.",
        );
        for spec in [&q::RATE, &q::CV] {
            out.caveat(spec, "the coarse time step biases it by about 0.1% to 0.2%");
        }
    }
    out
}

struct Simulation<F: Flow> {
    p: Parameters,
    flow: F,
    pairs: Pairs<F::Phases>,
    /// One for each trial; spare lanes have none.
    recorders: Vec<Recorder>,
    clock: TrialClock,
    /// The steps of one slice.
    slice: u64,
}

impl<F: Flow> Simulation<F> {
    fn new(p: &Parameters, plan: &JobPlan, flow: F) -> Self {
        let clock = TrialClock::in_steps(p.warmup, p.duration, p.dt);
        Self {
            p: p.clone(),
            flow,
            pairs: Pairs::new::<F>(p, plan),
            recorders: vec![Recorder::new(p); plan.trials.len()],
            clock: clock.with_blocks(plan.blocks, Rounding::Down),
            slice: (2e-3 / (LANES as f64 * step_cost(p))) as u64,
        }
    }
}

impl<F: Flow> Job for Simulation<F> {
    fn advance(&mut self, sink: &mut SpikeSink) {
        if self.pairs.steps == self.clock.total() {
            return;
        }
        let block_end = self.clock.block_end(self.pairs.steps);
        let (warmup, dt) = (self.clock.warmup() as i64, self.p.dt);
        let time = |step: u64| (step as i64 - warmup) as f64 * dt;
        self.pairs.run(&self.flow, self.slice.min(block_end - self.pairs.steps), &mut |spike| {
            let at = time(spike.step) - spike.late.min(dt);
            if let Some(recorder) = self.recorders.get_mut(spike.lane) {
                recorder.spike(spike.cell, at);
            }
            if sink.is_recording() && spike.lane == 0 && at >= 0.0 {
                sink.push(spike.cell as u32 + 1, at);
            }
        });
        let now = time(self.pairs.steps).max(0.0);
        self.recorders.iter_mut().for_each(|recorder| recorder.advance_to(now));
        if self.pairs.steps == block_end {
            self.recorders.iter_mut().for_each(Recorder::close_block);
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.pairs.steps)
    }

    fn tallies(&self) -> Vec<Tally> {
        self.recorders.iter().map(Recorder::tally).collect()
    }

    fn live(&self) -> Vec<Figure> {
        monitor::figures(&self.p, &self.flow, self.pairs.clone())
    }
}
