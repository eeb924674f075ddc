//! A first estimate of the rates: where dr/dt = Φ(r) − r settles.
//!
//! Φ is Siegert's rate with shifted bounds, (A.1) of Helias, Tetzlaff and Diesmann (2013). It is a
//! few percent off for fast synapses, and takes microseconds. If the circuit has several steady
//! states, the one reached from silence is the theory's.

use super::description::Circuit;
use super::input::{Input, State};
use crate::neurons::diffusion::{self, Response};
use crate::numerics::complex::ComplexMatrix;
use crate::numerics::linear::{Matrix, eigenvalues};

/// Added to σ², in mV², so that Φ is smooth even without noise.
const EXTRA_VARIANCE: f64 = 0.25;
const MAX_STEPS: usize = 300;

/// The circuit at some rates.
struct Point {
    rates: Vec<f64>,
    /// μ − θ and σ.
    inputs: Vec<(f64, f64)>,
    responses: Vec<Response>,
}

impl Point {
    fn inputs(circuit: &Circuit, rates: &[f64]) -> Vec<(f64, f64)> {
        let states = states(rates);
        let of = |a| {
            let Input { mean, sigma, .. } = Input::new(circuit, &states, a);
            (mean - circuit.neuron(a).threshold, (sigma * sigma + EXTRA_VARIANCE).sqrt())
        };
        (0..circuit.size()).map(of).collect()
    }

    fn new(circuit: &Circuit, rates: Vec<f64>) -> Self {
        let inputs = Self::inputs(circuit, &rates);
        let respond = |(a, &(above, sigma)): (usize, &(f64, f64))| {
            let neuron = circuit.neuron(a);
            let shift = diffusion::shift(neuron.tau_m, neuron.tau_s);
            neuron.without_synapse().response(neuron.threshold + above, sigma, shift)
        };
        let responses = inputs.iter().enumerate().map(respond).collect();
        Self { rates, inputs, responses }
    }

    /// ∂Φ_a/∂r_b.
    fn slope(&self, circuit: &Circuit, a: usize, b: usize) -> f64 {
        let Response { alpha, beta, .. } = self.responses[a];
        alpha * circuit.summed_weight(a, b) + beta * circuit.summed_square(a, b)
    }

    fn is_steady(&self) -> bool {
        let mut pairs = self.rates.iter().zip(&self.responses);
        pairs.all(|(rate, phi)| (phi.rate - rate).abs() <= 1e-5 * rate + 1e-13)
    }

    fn is_stable(&self, circuit: &Circuit) -> bool {
        let slopes = Matrix::from_fn(circuit.size(), |a, b| self.slope(circuit, a, b));
        eigenvalues(&slopes).is_some_and(|found| found[0].re < 1.0)
    }

    /// The rates after a linearly implicit Euler step, unless that is too long to follow the flow.
    fn step(&self, circuit: &Circuit, dt: f64) -> Option<Vec<f64>> {
        let size = circuit.size();
        let mut change = ComplexMatrix::from_fn(size, 1, &|a, _| {
            (self.responses[a].rate - self.rates[a]).into()
        });
        let entry =
            |a, b| (f64::from(a == b) * (1.0 + 1.0 / dt) - self.slope(circuit, a, b)).into();
        // Past a zero of the determinant, a step would run against a growing mode.
        let follows = ComplexMatrix::from_fn(size, size, &entry).solve(&mut change).re > 0.0;
        let rates: Vec<f64> =
            (0..size).map(|a| (self.rates[a] + change[(a, 0)].re).max(0.0)).collect();
        let is_near = |(&(above, sigma), (new_above, new_sigma)): (&(f64, f64), (f64, f64))| {
            (new_above - above).abs() + (new_sigma - sigma).abs() <= 0.5 * (sigma + above.abs())
        };
        (follows && self.inputs.iter().zip(Self::inputs(circuit, &rates)).all(is_near))
            .then_some(rates)
    }
}

fn settle(circuit: &Circuit, rates: Vec<f64>) -> Point {
    let (mut point, mut dt) = (Point::new(circuit, rates), 0.1);
    for _ in 0..MAX_STEPS {
        if point.is_steady() {
            break;
        }
        match point.step(circuit, dt) {
            Some(rates) => (point, dt) = (Point::new(circuit, rates), 2.0 * dt),
            None => dt /= 4.0,
        }
    }
    point
}

/// States with these rates, and no spread or correction.
pub fn states(rates: &[f64]) -> Vec<State> {
    rates.iter().map(|&rate| State { rate, ..State::default() }).collect()
}

/// The rates that are reached from silence.
pub fn from_silence(circuit: &Circuit) -> Vec<f64> {
    settle(circuit, vec![0.0; circuit.size()]).rates
}

/// A stable state that clearly differs from `first`, if one is reached after a burst in one
/// population, or in all. A state that needs another start is missed.
pub fn another_state(circuit: &Circuit, first: &[f64]) -> Option<Vec<f64>> {
    let size = circuit.size();
    let after_burst = |chosen: usize| {
        let burst = |a: usize| {
            f64::from(a == chosen || chosen == size) / (circuit.neuron(a).refractory + 0.5)
        };
        settle(circuit, (0..size).map(burst).collect())
    };
    let found = (0..=size)
        .map(after_burst)
        .find(|point| point.is_steady() && differ(&point.rates, first) && point.is_stable(circuit));
    found.map(|point| point.rates)
}

/// Whether two sets of rates are further apart than the error of the first estimate explains.
pub fn differ(first: &[f64], second: &[f64]) -> bool {
    first.iter().zip(second).any(|(a, b)| (a - b).abs() > 0.25 * a.max(*b) + 5e-4)
}
