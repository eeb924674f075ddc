//! Step 2: the neurons of a population differ in their mean input, so the crossing equation is
//! solved at the means μ + λ + W z, and ⟨·⟩ averages over z by Gauss–Hermite quadrature.

use std::rc::Rc;

use num_complex::Complex64;

use super::description::{Circuit, Neuron};
use super::frequencies::{knots, spline};
use super::input::{Input, State};
use super::neuron::{self, Grids, Resolution, Response};

/// A population that fires less, in kHz, is held at this rate and has no response.
pub const SILENT_RATE: f64 = 1e-12;

const SQRT_3: f64 = 1.732_050_807_568_877_2;
/// Each z with its weight. Two are enough where the neurons are all alike.
const THREE_POINTS: &[(f64, f64)] = &[(-SQRT_3, 1.0 / 6.0), (0.0, 4.0 / 6.0), (SQRT_3, 1.0 / 6.0)];
const TWO_POINTS: &[(f64, f64)] = &[(-1.0, 0.5), (1.0, 0.5)];

/// Averages over a population, with each curve at every frequency. All χ and S⁰ are scaled by r/ρ,
/// which is 1 once the iteration has converged.
#[derive(Clone, Debug, Default)]
pub struct Ensemble {
    /// ρ = ⟨rate⟩.
    pub rate: f64,
    /// ⟨rate²⟩/ρ² − 1.
    pub relative_variance: f64,
    /// ⟨χ_m(0)⟩ for m = 1, 2, 3.
    pub static_chi: [f64; 3],
    pub chi_1: Vec<Complex64>,
    pub chi_2: Vec<Complex64>,
    /// ⟨z χ_1⟩/W, the slope of χ_1 against the mean input.
    pub chi_1_slope: Vec<Complex64>,
    /// ⟨|χ_1|²⟩.
    pub power_gain: Vec<f64>,
    /// ⟨S⁰⟩.
    pub spectrum: Vec<f64>,
    /// Some of its neurons are beyond the grids; see [`Response::is_clock`].
    pub has_clocks: bool,
}

impl Ensemble {
    pub fn is_silent(&self) -> bool {
        self.rate <= SILENT_RATE
    }

    fn average(
        points: &[(f64, f64)],
        found: &[Response],
        spread: f64,
        r: f64,
        stride: usize,
    ) -> Self {
        let mean = |term: &dyn Fn(&Response) -> f64| -> f64 {
            points.iter().zip(found).map(|((_, weight), one)| weight * term(one)).sum()
        };
        let rho = mean(&|one| one.rate).max(SILENT_RATE);
        let scale = if rho > SILENT_RATE { r / rho } else { 0.0 };
        let curve = |term: &dyn Fn(f64, &Response, usize) -> Complex64| {
            let mut sums = vec![Complex64::ZERO; knots(stride).count()];
            for (&(z, weight), one) in points.iter().zip(found) {
                for (k, sum) in sums.iter_mut().enumerate().take(one.chi_1.len()) {
                    *sum += scale * weight * term(z, one, k);
                }
            }
            spline(&sums, stride)
        };
        let real = |curve: Vec<Complex64>| curve.iter().map(|value| value.re.max(0.0)).collect();
        Self {
            rate: rho,
            relative_variance: (mean(&|one| one.rate * one.rate) / (rho * rho) - 1.0).max(0.0),
            static_chi: [0, 1, 2].map(|m| scale * mean(&|one| one.static_chi[m])),
            chi_1: curve(&|_, one, k| one.chi_1[k]),
            chi_2: curve(&|_, one, k| one.chi_2[k]),
            chi_1_slope: curve(&|z, one, k| z * one.chi_1[k] / spread),
            power_gain: real(curve(&|_, one, k| (scale * one.chi_1[k].norm_sqr()).into())),
            spectrum: real(curve(&|_, one, k| one.spectrum[k].into())),
            has_clocks: scale > 0.0 && found.iter().any(|one| one.is_clock),
        }
    }
}

/// Solves the populations of one circuit, sweep after sweep, at one resolution.
pub struct Solver<'a> {
    circuit: &'a Circuit,
    /// One for each population, shared where the time constants are equal.
    grids: Vec<Rc<Grids>>,
}

impl<'a> Solver<'a> {
    pub fn new(circuit: &'a Circuit, resolution: Resolution) -> Self {
        let constants = |a| (circuit.neuron(a).tau_m, circuit.neuron(a).tau_s);
        let mut grids: Vec<Rc<Grids>> = Vec::new();
        for a in 0..circuit.size() {
            let shared = (0..a).find(|&b| constants(b) == constants(a)).map(|b| grids[b].clone());
            grids.push(shared.unwrap_or_else(|| Grids::new(circuit.neuron(a), resolution).into()));
        }
        Self { circuit, grids }
    }

    /// Populations with the same neuron and the same input are solved once.
    pub fn ensembles(&self, states: &[State], inputs: &[Input]) -> Vec<Ensemble> {
        let alike = self.circuit.fixed_indegree && self.circuit.weight_spread == 0.0;
        let points = if alike { TWO_POINTS } else { THREE_POINTS };
        let mut solved: Vec<(Neuron, [f64; 3], Vec<Response>)> = Vec::new();
        let ensemble = |(a, (state, input)): (usize, (&State, &Input))| {
            let (neuron, grids) = (self.circuit.neuron(a), &*self.grids[a]);
            let key @ [mean, sigma, spread] =
                [input.mean + state.skew_mean, input.sigma, input.sampled_spread()];
            let known = solved.iter().position(|(other, other_key, _)| {
                *other == neuron
                    && key.iter().zip(other_key).all(|(x, y)| (x - y).abs() <= 1e-9 * sigma)
            });
            let place = known.unwrap_or_else(|| {
                let at =
                    |(z, _): &(f64, f64)| neuron::respond(neuron, mean + spread * z, sigma, grids);
                solved.push((neuron, key, points.iter().map(at).collect()));
                solved.len() - 1
            });
            Ensemble::average(points, &solved[place].2, spread, state.rate, grids.resolution.stride)
        };
        states.iter().zip(inputs).enumerate().map(ensemble).collect()
    }
}
