//! One trial: wire a network, step it, and tally its spikes.

mod monitor;
mod timing;

use monitor::Monitor;
use timing::Timing;

use super::estimate::{COUNTS, layout};
use super::theory::WorkingPoint;
use super::{Parameters, Protocol};
use crate::estimators::covariance::CovarianceCounter;
use crate::experiment::{Error, Job, JobPlan, SpikeSink, Sums, Tally, Workload};
use crate::neurons::bit_matrix::{BLOCK, BitMatrix, SourcePool};
use crate::neurons::clock::{Rounding, TrialClock};
use crate::neurons::lif::{LifConstants, LifPopulation};
use crate::numerics::discrete::{Table, joint, poisson};
use crate::numerics::random::Stream;
use crate::plot::Figure;
use crate::text::format::rounded;

/// The joint pmf of the two Poisson counts grows with their means; this keeps it to a million terms.
const MAX_EVENTS_PER_STEP: f64 = 2000.0;

/// The work of one slice, in updates of a neuron.
const SLICE: usize = 2_000_000;

pub fn workload(p: &Parameters) -> Result<Workload, Error> {
    let timing = Timing::new(p)?;
    let point = WorkingPoint::new(p);
    let events = point.drive[0].max(point.drive[1]) * p.dt_ms;
    if events > MAX_EVENTS_PER_STEP {
        let message = format!(
            "{} needs {} drive events in a step, and the limit is {MAX_EVENTS_PER_STEP}; raise it or lower dt_ms",
            p.external_weight_mv,
            rounded(events, 3)
        );
        return Err(Error::new("external_weight_mv", message));
    }
    let neurons = f64::from(p.neurons());
    let wiring =
        if p.indegrees() == [0, 0] { 0.0 } else { BitMatrix::bytes(p.neurons(), p.neurons()) };
    // Remembered spikes, if every neuron fired as fast as it can.
    let shortest = (timing.refractory + 1) as f64;
    let lags = p.max_lag_bins() as f64;
    let spikes = 8.0 * timing.history_length() as f64 / shortest
        + 32.0 * lags.min(lags * timing.bin as f64 / shortest);
    Ok(Workload {
        trials: p.trials,
        trials_per_job: 1,
        bytes: wiring + neurons * (64.0 + spikes) + 3e4 * events,
        size_field: "n_excitatory",
        span: p.duration_s,
        span_unit: "s",
        cost: timing.clock(p).total() as f64
            * (1.5e-9 * neurons + 2e-10 * wiring * point.response.rate * p.dt_ms),
    })
}

pub struct Simulation {
    p: Parameters,
    timing: Timing,
    clock: TrialClock,
    stream: Stream,
    synapses: BitMatrix,
    neurons: LifPopulation,
    /// What the next step adds to each current, padded to whole blocks of the synapses.
    input: Vec<f32>,
    /// The distribution of what the drive adds to a current in one step.
    drive: Table<f32>,
    /// The neurons that fired in each recent step, as a ring.
    history: Vec<Vec<u32>>,
    step: u64,
    counter: CovarianceCounter,
    /// The sums of each time block so far.
    blocks: Vec<Vec<f64>>,
    monitor: Monitor,
}

fn constants(p: &Parameters) -> LifConstants {
    let &Parameters { tau_m_ms, tau_s_ms, threshold_mv, reset_mv, .. } = p;
    LifConstants { tau_m_ms, tau_s_ms, threshold_mv, reset_mv }
}

fn synapses(p: &Parameters) -> Result<BitMatrix, Error> {
    let pools = [0..p.n_excitatory, p.n_excitatory..p.neurons()].into_iter().zip(p.indegrees());
    let pools = pools.map(|(sources, indegree)| SourcePool { sources, indegree }).collect();
    BitMatrix::new(pools, p.neurons(), Some(0)).map_err(|_| {
        Error::new("n_excitatory", format!("{} needs more memory than is free", p.n_excitatory))
    })
}

fn by_population<'a>(p: &Parameters, neurons: &'a [u32]) -> [&'a [u32]; 2] {
    neurons.split_at(neurons.partition_point(|&neuron| neuron < p.n_excitatory)).into()
}

impl Simulation {
    pub fn new(p: &Parameters, plan: &JobPlan) -> Result<Self, Error> {
        let (timing, point) = (Timing::new(p)?, WorkingPoint::new(p));
        let mut stream = plan.stream(plan.trials.start, 0);
        let [excitation, inhibition] = point.drive.map(|rate| poisson(rate * p.dt_ms));
        let net = |e: u32, i: u32| f64::from(e) - p.relative_inhibition * f64::from(i);
        let pmf = joint(&excitation, &inhibition, |e, i| {
            constants(p).jump(p.external_weight_mv * net(e, i))
        });
        Ok(Self {
            p: p.clone(),
            timing,
            clock: timing.clock(p).with_blocks(plan.blocks, Rounding::Up),
            synapses: synapses(p)?,
            neurons: LifPopulation::new(constants(p), p.neurons(), p.dt_ms, &mut stream),
            input: vec![0.0; (p.neurons() as usize).next_multiple_of(BLOCK)],
            stream,
            drive: Table::new(&pmf),
            history: vec![Vec::new(); timing.history_length()],
            step: 0,
            counter: CovarianceCounter::new(layout(p)),
            blocks: Vec::new(),
            monitor: Monitor::new(p, 1e3 * point.response.rate),
        })
    }

    /// The place in `history` of the step that lies `ago` before the present one.
    fn slot(&self, ago: u64) -> usize {
        let length = self.history.len() as u64;
        ((self.step + length - ago) % length) as usize
    }

    #[inline(never)]
    fn gather_input(&mut self) {
        let arriving = by_population(&self.p, &self.history[self.slot(self.timing.delay)]);
        let (p, input) = (&self.p, &mut self.input);
        self.drive.fill(&mut self.stream, &mut input[..p.neurons() as usize]);
        for (sources, weight) in arriving.into_iter().zip(p.weights()) {
            self.synapses.deliver(sources, constants(p).jump(weight), input);
        }
        if p.protocol == Protocol::Impulse && (self.step + 1).is_multiple_of(self.timing.cycle) {
            input[..p.neurons() as usize]
                .iter_mut()
                .for_each(|input| *input += constants(p).jump(p.impulse_mv));
        }
    }

    /// One step; returns the number of spikes.
    fn step(&mut self, sink: &mut SpikeSink) -> usize {
        self.gather_input();
        let (now, recovered) = (self.slot(0), self.slot(self.timing.refractory + 1));
        self.neurons.release(&self.history[recovered]);
        let mut fired = std::mem::take(&mut self.history[now]);
        fired.clear();
        self.neurons.step(&self.input, &mut fired);
        self.monitor.record(by_population(&self.p, &fired));
        if let Some(measured) = self.clock.measured_step(self.step) {
            self.tally(measured, &fired);
            let time = (measured + 1) as f64 * self.p.dt_ms;
            fired.iter().for_each(|&neuron| sink.push(neuron + 1, time));
        }
        self.step += 1;
        self.history[now] = fired;
        self.history[now].len()
    }

    fn tally(&mut self, step: u64, fired: &[u32]) {
        let Timing { bin, cycle, .. } = self.timing;
        let (protocol, bins) = (self.p.protocol, (cycle / bin) as usize);
        if self.clock.opens_block(self.step) {
            let folded = || vec![0.0; 2 * bins];
            self.blocks.push(if protocol == Protocol::Network {
                layout(&self.p).zeros()
            } else {
                folded()
            });
        }
        let Some(sums) = self.blocks.last_mut() else { return };
        if protocol == Protocol::Impulse {
            // Spikes, then steps, in each bin of the period.
            let phase = (step % cycle / bin) as usize;
            sums[phase] += fired.len() as f64;
            sums[bins + phase] += 1.0;
            return;
        }
        for &neuron in fired {
            self.counter.spike(usize::from(neuron >= self.p.n_excitatory), neuron as usize, sums);
        }
        if (step + 1).is_multiple_of(bin) {
            self.counter.close_bin(sums);
        }
    }
}

impl Job for Simulation {
    fn advance(&mut self, spikes: &mut SpikeSink) {
        let neurons = self.p.neurons() as usize;
        let inputs = self.p.indegrees().iter().sum::<u32>() as usize;
        let mut work = 0;
        while work < SLICE && self.step < self.clock.total() {
            if self.synapses.is_wired() {
                work += 100 + neurons + self.step(spikes) * (20 + neurons / 100);
            } else {
                self.synapses.wire_lane(&mut self.stream);
                work += 64 * inputs + 4 * neurons;
            }
        }
    }

    fn progress(&self) -> f64 {
        self.clock.progress(self.step)
    }

    fn tallies(&self) -> Vec<Tally> {
        // Until every lag, or every bin of the period, has been seen, there is nothing to estimate.
        let lags =
            if self.p.protocol == Protocol::Network { self.p.max_lag_bins() as u64 } else { 0 };
        let ready = self.step >= self.clock.warmup() + (lags + 1) * self.timing.cycle;
        let blocks = self.blocks.iter().filter(|_| ready);
        vec![blocks.map(|sums| Sums::default().with(COUNTS, sums.clone())).collect()]
    }

    fn live(&self) -> Vec<Figure> {
        self.monitor.figures()
    }
}
