//! Step 4: the spectra, in the form of Trousdale et al. (2012), Grytskyy et al. (2013) and Bos et
//! al. (2016).
//!
//! D is a neuron's private noise: S⁰, with the white input that it assumed replaced by the true one.
//!
//! ```text
//! P_ab = Q_ab,  less K² J² |d̂|²/N_b for a fixed in-degree
//! D_a − ⟨|χ_1|²⟩ Σ_b P_ab D_b = ⟨S⁰⟩ − ⟨|χ_1|²⟩ (σ²/τ_m − X)
//! C = (1 − M)⁻¹ diag(D/N) (1 − M)⁻ᴴ        c_ab = C_ab − δ_ab D_a/N_a        S_a = D_a + c_aa
//! ```

use std::f64::consts::PI;

use num_complex::Complex64;

use super::coupling::Coupling;
use super::delays::Delays;
use super::description::Circuit;
use super::frequencies::COUNT;
use super::input::Input;
use crate::numerics::complex::{ComplexMatrix, arg};

/// The circuit at one frequency.
pub struct Line {
    /// (1 − M)⁻¹.
    propagator: ComplexMatrix,
    /// D.
    private: Vec<f64>,
    /// D/N.
    sources: Vec<f64>,
    /// Σ_b P_ab D_b: the power that a neuron receives from its sources' private noise.
    pub private_input: Vec<f64>,
    /// (H C Hᴴ)_aa with H = K J d̂: the power that it receives from the population rates.
    pub shared_input: Vec<f64>,
}

impl Line {
    /// c_ab, the cross-spectrum of two distinct neurons.
    pub fn cross_spectrum(&self, a: usize, b: usize) -> Complex64 {
        let terms = self.propagator.row(a).iter().zip(self.propagator.row(b)).zip(&self.sources);
        let populations: Complex64 = terms.map(|((x, y), source)| x * y.conj() * source).sum();
        populations - if a == b { self.sources[a] } else { 0.0 }
    }

    /// S_a, the spectrum of one neuron.
    pub fn spectrum(&self, a: usize) -> f64 {
        self.private[a] + self.cross_spectrum(a, a).re
    }
}

pub struct Spectra {
    /// One for each frequency.
    pub lines: Vec<Line>,
    /// φ, the unwrapped phase of det(1 − M).
    pub phase: Vec<f64>,
    /// The zeros of det(1 − M) with Re s > 0.
    pub unstable_poles: u32,
    /// Private noise grows as it passes from neuron to neuron, so D does not exist.
    pub amplifies_noise: bool,
}

impl Spectra {
    pub fn new(circuit: &Circuit, inputs: &[Input], coupling: &Coupling, delays: &Delays) -> Self {
        let size = circuit.size();
        let (mut lines, mut phase) = (Vec::with_capacity(COUNT), Vec::with_capacity(COUNT));
        let (mut amplifies_noise, mut unwrapped, mut last) = (false, 0.0, Complex64::ONE);
        for k in 0..COUNT {
            let m = |a, b| delays.on_grid(a, b, k) * coupling.undelayed(a, b, k);
            let mut propagator = ComplexMatrix::identity(size);
            let determinant =
                ComplexMatrix::from_fn(size, size, &|a, b| f64::from(a == b) - m(a, b))
                    .solve(&mut propagator);
            unwrapped += arg(determinant * last.conj());
            last = determinant;
            phase.push(unwrapped);

            let h = |a, b| circuit.summed_weight(a, b) * delays.on_grid(a, b, k);
            let h = ComplexMatrix::from_fn(size, size, &h);
            let p = |a: usize, b: usize| {
                let shared = h[(a, b)].norm_sqr() / circuit.populations[b].size;
                circuit.summed_square(a, b) - if circuit.fixed_indegree { shared } else { 0.0 }
            };
            let private = private_noise(circuit, inputs, coupling, &p, k).unwrap_or_else(|| {
                amplifies_noise = true;
                coupling.ensembles.iter().map(|ensemble| ensemble.spectrum[k]).collect()
            });
            let per_neuron = private.iter().zip(&circuit.populations);
            let sources: Vec<f64> = per_neuron.map(|(d, source)| d / source.size).collect();
            let paths = h.times(&propagator);
            let received = |term: &dyn Fn(usize, usize) -> f64| -> Vec<f64> {
                (0..size).map(|a| (0..size).map(|b| term(a, b)).sum()).collect()
            };
            let private_input = received(&|a, b| p(a, b) * private[b]);
            let shared_input = received(&|a, b| paths[(a, b)].norm_sqr() * sources[b]);
            lines.push(Line { propagator, private, sources, private_input, shared_input });
        }
        // The argument principle. Beyond the last frequency the determinant goes straight to 1.
        let unstable_poles = ((phase[0] - unwrapped + arg(last)) / PI).round().abs() as u32;
        Self { lines, phase, unstable_poles, amplifies_noise }
    }

    /// Whether fluctuations stay finite, so that C exists.
    pub fn is_stable(&self) -> bool {
        self.unstable_poles == 0 && !self.amplifies_noise
    }
}

/// D at the `k`th frequency, if it exists.
fn private_noise(
    circuit: &Circuit,
    inputs: &[Input],
    coupling: &Coupling,
    p: &dyn Fn(usize, usize) -> f64,
    k: usize,
) -> Option<Vec<f64>> {
    let (size, ensembles) = (circuit.size(), &coupling.ensembles);
    let gain = |a: usize| ensembles[a].power_gain[k];
    let intrinsic = |a: usize| {
        let assumed = inputs[a].sigma * inputs[a].sigma / circuit.neuron(a).tau_m;
        ensembles[a].spectrum[k] - gain(a) * (assumed - inputs[a].external)
    };
    // The loop has no negative entry, so it damps noise exactly if it maps ones to positive numbers.
    let mut x = ComplexMatrix::from_fn(size, 2, &|a, column| [intrinsic(a), 1.0][column].into());
    ComplexMatrix::from_fn(size, size, &|a, b| (f64::from(a == b) - gain(a) * p(a, b)).into())
        .solve(&mut x);
    let damps = (0..size).all(|a| x[(a, 1)].re > 0.0);
    damps.then(|| (0..size).map(|a| x[(a, 0)].re.max(0.0)).collect())
}
