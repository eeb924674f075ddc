//! The distribution of the summed input to the first population, which the theory takes as Gaussian.
//!
//! For independent sources it is that of Σ J_b Bin(K_b, m_b). The grid's step is a multiple of the
//! smallest weight, so that a lattice of inputs does not beat against it, and a value between two
//! nodes is shared between them.

use super::{Parameters, quantities as q};
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Quantity, QuantitySpec, Sums};
use crate::numerics::discrete::binomial;
use crate::numerics::grid;
use crate::numerics::special::normal_density;
use crate::plot::Curve;

/// The tallied array: the weight at each node, then the number of samples.
pub const NODES: &str = "input";

/// The grid reaches this many standard deviations, in at most this many steps, to each side.
const MAX_SDS: f64 = 5.0;
const MAX_STEPS: f64 = 600.0;

/// The exact distribution is built on a grid this much finer.
const FINER: usize = 8;

pub struct Lattice {
    step: f64,
    /// The middle node, in steps from zero.
    middle: f64,
    /// The nodes on each side of it.
    half: usize,
}

/// The mean and variance of the input from the network.
fn mean_and_variance(p: &Parameters) -> (f64, f64) {
    let m = &p.target_activities;
    ((0..p.count()).map(|b| p.coupling(0, b) * m[b]).sum(), p.network_variance(0, m).abs())
}

/// Shares `weight` between the two nodes around `place`.
fn deposit(nodes: &mut [f64], place: f64, weight: f64) {
    let left = place.floor();
    for (node, share) in [(left, 1.0 - (place - left)), (left + 1.0, place - left)] {
        if (0.0..nodes.len() as f64).contains(&node) {
            nodes[node as usize] += share * weight;
        }
    }
}

impl Lattice {
    /// `None` unless the input is recorded and the first population has one.
    pub fn new(p: &Parameters) -> Option<Self> {
        let (mean, variance) = mean_and_variance(p);
        if !p.record_input || variance < 1e-18 {
            return None;
        }
        let radius = MAX_SDS * (variance + p.sigma_noise[0] * p.sigma_noise[0]).sqrt();
        let weights =
            (0..p.count()).filter(|&b| p.coupling(0, b) != 0.0).map(|b| p.weights[0][b].abs());
        let unit = weights.fold(f64::INFINITY, f64::min).max(1e-9 * radius);
        let step = unit * (radius / (MAX_STEPS * unit)).ceil();
        Some(Self { step, middle: (mean / step).round(), half: (radius / step).ceil() as usize })
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; 2 * self.half + 2]
    }

    pub fn add(&self, sums: &mut [f64], input: f64) {
        if let Some((samples, nodes)) = sums.split_last_mut() {
            *samples += 1.0;
            deposit(nodes, input / self.step - self.middle + self.half as f64, 1.0);
        }
    }

    fn nodes(&self) -> Vec<f64> {
        let (middle, half) = (self.middle as i64, self.half as i64);
        grid::multiples(middle - half..=middle + half, self.step)
    }

    fn density(&self, spec: &QuantitySpec, chances: impl IntoIterator<Item = f64>) -> Quantity {
        let density = chances.into_iter().map(|chance| chance / self.step).collect();
        spec.curve(Curve::new(self.nodes(), density))
    }

    /// The chance of each node, adding one source after another about its own mean.
    fn exact(&self, p: &Parameters) -> Vec<f64> {
        // Twice as wide, since a partial sum may stray and come back.
        let (fine, half) = (self.step / FINER as f64, 2 * FINER * self.half);
        let (mut pmf, mut origin) = (vec![0.0; 2 * half + 1], -(half as f64));
        pmf[half] = 1.0;
        for b in (0..p.count()).filter(|&b| p.coupling(0, b) != 0.0) {
            let mean = (p.coupling(0, b) * p.target_activities[b] / fine).round();
            let mut source = vec![0.0; pmf.len()];
            for (active, chance) in binomial(p.indegree(0, b), p.target_activities[b]) {
                deposit(
                    &mut source,
                    f64::from(active) * p.weights[0][b] / fine - mean + half as f64,
                    chance,
                );
            }
            (pmf, origin) = (convolved(&pmf, &source), origin + mean);
        }
        let mut sums = self.zeros();
        let nodes = &mut sums[..=2 * self.half];
        for (k, chance) in pmf.into_iter().enumerate() {
            deposit(
                nodes,
                (origin + k as f64) / FINER as f64 - self.middle + self.half as f64,
                chance,
            );
        }
        nodes.to_vec()
    }
}

/// The distribution of a sum. Both arrays have one odd length, and the middle of `kernel` is zero.
fn convolved(pmf: &[f64], kernel: &[f64]) -> Vec<f64> {
    let (mut out, half) = (vec![0.0; pmf.len()], kernel.len() / 2);
    for (k, &weight) in kernel.iter().enumerate().filter(|(_, weight)| **weight > 1e-15) {
        let shifted = out[k.saturating_sub(half)..].iter_mut().zip(&pmf[half.saturating_sub(k)..]);
        shifted.for_each(|(out, chance)| *out += weight * chance);
    }
    out
}

/// The exact density and its Gaussian, without and with the private noise.
pub fn theory(p: &Parameters) -> Quantities {
    let mut out = Quantities::default();
    let Some(lattice) = Lattice::new(p) else {
        out.note(q::NO_INPUT, "The first population has no input from the network to record.");
        return out;
    };
    let ((mean, variance), noise, bare) =
        (mean_and_variance(p), p.sigma_noise[0], lattice.exact(p));
    let width = (noise / lattice.step).max(1e-3);
    let mut kernel: Vec<f64> =
        (0..bare.len()).map(|k| normal_density((k as f64 - lattice.half as f64) / width)).collect();
    let total: f64 = kernel.iter().sum();
    kernel.iter_mut().for_each(|weight| *weight /= total);
    let noisy = convolved(&bare, &kernel);

    let bare_specs = [&q::INPUT_DENSITY, &q::INPUT_GAUSSIAN, &q::INPUT_GAP];
    let noisy_specs = [&q::NOISY_INPUT_DENSITY, &q::NOISY_INPUT_GAUSSIAN, &q::NOISY_INPUT_GAP];
    for (specs, pmf, variance) in
        [(bare_specs, bare, variance), (noisy_specs, noisy, variance + noise * noise)]
    {
        let sigma = variance.sqrt();
        let chance = |z: f64| normal_density(z) * lattice.step / sigma;
        let gaussian: Vec<f64> =
            lattice.nodes().iter().map(|x| chance((x - mean) / sigma)).collect();
        let gap = pmf.iter().zip(&gaussian).fold(0.0, |max: f64, (a, b)| max.max((a - b).abs()));
        out.add(lattice.density(specs[0], pmf));
        out.add(lattice.density(specs[1], gaussian));
        out.add(specs[2].scalar(100.0 * gap / chance(0.0)));
    }
    if p.locals().any(|b| p.coupling(0, b) != 0.0) {
        out.note(q::LOCAL_SOURCES, "The input's theoretical density takes its sources as independent and undriven, which only external ones are.");
        for spec in bare_specs.into_iter().chain(noisy_specs) {
            out.caveat(spec, "the theory takes the sources as independent and undriven");
        }
    }
    out
}

pub fn add_estimate(out: &mut Quantities, p: &Parameters, sums: &Sums) {
    if let (Some(lattice), Some((samples, nodes))) = (Lattice::new(p), sums.get(NODES).split_last())
    {
        let chances = nodes.iter().map(|weight| weight / samples);
        let floor = |&weight: &f64| ErrorFloor::count(weight, 1.0 / (samples * lattice.step));
        let density = lattice.density(&q::INPUT_DENSITY, chances);
        out.add(density.floors(nodes.iter().map(floor)));
    }
}
