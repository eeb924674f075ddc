//! Glauber dynamics, event by event and with no time grid.
//!
//! The waits between updates are −ln u, so their sum is the logarithm of a running product, which is
//! only taken when the time is needed. It seldom is: an update compares the input with bounds on the
//! drive and on the noise, and works both out exactly only if the bounds leave the outcome open.

use std::ops::Range;
use std::sync::LazyLock;

use super::super::Parameters;
use super::super::parameters::MAX_POPULATIONS;
use super::super::theory::Stationary;
use super::synapses::{InputCounts, Synapses};
use crate::numerics::cpu::with_avx2;
use crate::numerics::random::Stream;
use crate::numerics::special::{normal_cdf, normal_quantile};

/// One random word makes an update: these bits pick its neuron, its bin of noise and its wait.
const NEURON_BITS: u32 = 24;
const NOISE_BITS: u32 = 10;
const WAIT_BITS: u32 = 64 - NEURON_BITS - NOISE_BITS;

pub const MAX_NEURONS: u32 = 1 << NEURON_BITS;

/// The mean number of updates in an [`Interval`] is at most this, or the product would underflow.
pub const MAX_UPDATES: f64 = 600.0;

const NOISE_BINS: usize = 1 << NOISE_BITS;

/// The edges of equally likely bins of a standard normal number. Beyond ±40, Φ is exactly 0 or 1.
static EDGES: LazyLock<[f64; NOISE_BINS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|k| match k {
        0 => -40.0,
        NOISE_BINS => 40.0,
        _ => normal_quantile(k as f64 / NOISE_BINS as f64),
    })
});

/// A short stretch of time.
#[derive(Clone, Copy)]
pub struct Interval {
    /// The drive's phase at its start, and how far that moves, in radians.
    pub phase: f64,
    pub angle: f64,
    /// The mean number of updates in it.
    pub updates: f64,
}

/// The time of an update within its interval, as the product of the uniform numbers so far.
#[derive(Clone, Copy)]
pub struct UpdateTime(f64);

impl Interval {
    /// From 0 at the start to 1 at the end.
    pub fn fraction(self, time: UpdateTime) -> f64 {
        -libm::log(time.0) / self.updates
    }

    /// Bounds on sin ωt, by Taylor's theorem about the middle.
    fn drive_bounds(self) -> [f64; 2] {
        let half = 0.5 * self.angle;
        let (sin, cos) = libm::sincos(self.phase + half);
        let slack = cos.abs() * half + 0.5 * half * half;
        [sin - slack, sin + slack]
    }
}

/// An external population is one with no inputs and no drive, whose noise alone gives its activity.
#[derive(Default)]
struct BinaryPopulation {
    neurons: Range<usize>,
    /// From each population.
    weights: [f64; MAX_POPULATIONS],
    threshold: f64,
    noise: f64,
    drive: f64,
    /// The least and the most drive in the present interval.
    drive_bounds: [f64; 2],
}

impl BinaryPopulation {
    /// Decides an update exactly, from its `margin` above threshold without drive or noise, and the
    /// uniform number whose normal quantile is the noise.
    #[cold]
    fn decide(&self, margin: f64, interval: Interval, time: UpdateTime, uniform: f64) -> bool {
        let margin = margin
            + self.drive * libm::sin(interval.phase + interval.angle * interval.fraction(time));
        if self.noise == 0.0 { margin >= 0.0 } else { uniform < normal_cdf(margin / self.noise) }
    }
}

#[derive(Clone, Copy)]
struct NeuronState {
    population: u8,
    on: bool,
}

/// Is told the population, the place in it and the time of each neuron that turns on.
pub type OnActivation<'a> = &'a mut dyn FnMut(usize, usize, UpdateTime);

/// Neurons are numbered with the local populations first, since only they are targets.
pub struct Network {
    populations: [BinaryPopulation; MAX_POPULATIONS],
    neurons: Vec<NeuronState>,
    synapses: Synapses,
    counts: InputCounts,
    /// The active neurons of each population.
    pub active: Vec<u32>,
    /// The neurons that have been given their first state.
    started: usize,
    stream: Stream,
}

impl Network {
    pub fn new(p: &Parameters, state: &Stationary, stream: Stream) -> Self {
        let (mut neurons, mut firsts) = (Vec::new(), vec![0; p.count()]);
        for a in p.locals().chain((0..p.count()).filter(|&a| p.external[a])) {
            firsts[a] = neurons.len();
            neurons.resize(
                firsts[a] + p.sizes[a] as usize,
                NeuronState { population: a as u8, on: false },
            );
        }
        let mut populations: [BinaryPopulation; MAX_POPULATIONS] = Default::default();
        for (a, own) in populations.iter_mut().enumerate().take(p.count()) {
            own.neurons = firsts[a]..firsts[a] + p.sizes[a] as usize;
            (own.threshold, own.noise) = (state.thresholds[a], 1.0);
            if !p.external[a] {
                own.weights[..p.count()].copy_from_slice(&p.weights[a]);
                (own.noise, own.drive) = (p.sigma_noise[a], p.drive_amplitude);
            }
        }
        let targets = p.locals().map(|a| p.sizes[a] as usize).sum();
        Self {
            populations,
            synapses: Synapses::new(neurons.len(), targets),
            neurons,
            counts: InputCounts::new(targets, p.count()),
            active: vec![0; p.count()],
            started: 0,
            stream,
        }
    }

    pub fn is_ready(&self) -> bool {
        self.started == self.neurons.len()
    }

    /// Wires one more neuron or, once all are wired, gives one its first state. Returns the work
    /// that it took, in random draws or the like.
    #[inline(never)]
    pub fn prepare(&mut self, p: &Parameters) -> usize {
        if let Some(target) = self.synapses.unwired() {
            let a = self.neurons[target].population.into();
            let pools =
                (0..p.count()).map(|b| (self.populations[b].neurons.clone(), p.indegree(a, b)));
            let inputs: usize = pools.clone().map(|(_, inputs)| inputs as usize).sum();
            self.synapses.wire(pools, &mut self.stream);
            return 10 + inputs + self.neurons.len() / 32;
        }
        let (neuron, row) = (&mut self.neurons[self.started], self.synapses.row(self.started));
        let a = usize::from(neuron.population);
        neuron.on = self.stream.uniform() < p.target_activities[a];
        if neuron.on {
            self.counts.flip(a, row, true);
            self.active[a] += 1;
        }
        self.started += 1;
        2 + row.len() / 4
    }

    /// The input from the network to each neuron of population `a`.
    pub fn inputs(&self, a: usize) -> impl Iterator<Item = f64> {
        let population = &self.populations[a];
        let (weights, last_target) =
            (&population.weights[..self.active.len()], self.synapses.last_target());
        population
            .neurons
            .clone()
            .map(move |neuron| self.counts.weighted(neuron.min(last_target), weights))
    }

    /// Runs through `interval`. The wait that overshoots the end is dropped, as waits have no memory.
    pub fn run(&mut self, interval: Interval, on_activation: OnActivation) {
        // With the number of populations known, the sum over them is no loop.
        match self.active.len() {
            2 => self.run_with::<2>(interval, on_activation),
            3 => self.run_with::<3>(interval, on_activation),
            _ => self.run_with::<0>(interval, on_activation),
        }
    }

    /// `COUNT` is the number of populations, or 0 for any.
    #[inline(never)]
    fn run_with<const COUNT: usize>(&mut self, interval: Interval, on_activation: OnActivation) {
        let (drive, end) = (interval.drive_bounds(), libm::exp(-interval.updates));
        for own in &mut self.populations {
            own.drive_bounds = drive.map(|bound| own.drive * bound);
        }
        let count = if COUNT == 0 { self.active.len() } else { COUNT };
        let Self { populations, neurons, synapses, counts, active, stream: shared, .. } = self;
        let (edges, neurons, last_target) = (&*EDGES, &mut neurons[..], synapses.last_target());
        let size = neurons.len() as u64;
        let uneven = u64::from(MAX_NEURONS) % size;
        let wait_step = std::hint::black_box(0.5 / f64::from(1 << WAIT_BITS));
        // A local copy lets the generator's state stay in registers.
        let (mut stream, mut product) = (shared.clone(), 1.0);
        with_avx2(
            #[inline(always)]
            || loop {
                let bits = stream.bits();
                // Lemire's rejection makes all neurons equally likely.
                let pick = (bits % u64::from(MAX_NEURONS)).wrapping_mul(size);
                if pick % u64::from(MAX_NEURONS) < uneven {
                    continue;
                }
                product *= f64::from((bits >> (63 - WAIT_BITS)) as i32 | 1) * wait_step;
                if product < end {
                    break;
                }
                let (index, bin) =
                    ((pick >> NEURON_BITS) as usize, (bits >> NEURON_BITS) as usize % NOISE_BINS);
                let neuron = &mut neurons[index];
                let a = usize::from(neuron.population) % MAX_POPULATIONS;
                let own = &populations[a];
                let margin =
                    counts.weighted(index.min(last_target), &own.weights[..count]) - own.threshold;
                let is_above = |high: bool| {
                    margin + own.drive_bounds[usize::from(!high)]
                        >= own.noise * edges[bin + usize::from(high)]
                };
                // Most neurons stay as they are, even if drive and noise are as far against it as can be.
                if is_above(neuron.on) == neuron.on {
                    continue;
                }
                let mut on = is_above(true);
                if on != is_above(false) {
                    let uniform = (bin as f64 + stream.uniform()) / NOISE_BINS as f64;
                    on = own.decide(margin, interval, UpdateTime(product), uniform);
                }
                if on != neuron.on {
                    neuron.on = on;
                    counts.flip(a, synapses.row(index), on);
                    active[a] = active[a] + 2 * u32::from(on) - 1;
                    if on {
                        on_activation(a, index - own.neurons.start, UpdateTime(product));
                    }
                }
            },
        );
        *shared = stream;
    }
}
