//! Step 3: M_ab(s), how the rate of population a answers the rate of population b.
//!
//! ```text
//! M_ab = d̂_ab [K J ⟨χ_1⟩ + Q (⟨χ_2⟩ + η_ab τ_m ⟨z χ_1⟩/W)]
//! η_ab = 2 ∫_0^∞ Re⟨χ_1a⟩ (⟨S⁰_b⟩ − r_b) df/(⟨χ_1a(0)⟩ r_b) + q_b/r_b,  plus r_b without a fixed in-degree
//! ```
//!
//! η is the source's history: a neuron that fires now has just been silent, which has moved the
//! target's gain.

use num_complex::Complex64;

use super::description::Circuit;
use super::ensemble::Ensemble;
use super::frequencies;
use super::input::State;

pub struct Coupling {
    pub ensembles: Vec<Ensemble>,
    /// For each (a, b), row by row: K J, Q and Q η τ_m.
    factors: Vec<[f64; 3]>,
}

impl Coupling {
    pub fn new(circuit: &Circuit, states: &[State], ensembles: Vec<Ensemble>) -> Self {
        let (widths, mut factors) = (frequencies::widths(), Vec::new());
        for (a, target) in ensembles.iter().enumerate() {
            for (b, (source, state)) in ensembles.iter().zip(states).enumerate() {
                let other_synapses = if circuit.fixed_indegree { 0.0 } else { state.rate };
                let eta = history(target, source, state, &widths) + other_synapses;
                let (q, tau_m) = (circuit.summed_square(a, b), circuit.neuron(a).tau_m);
                factors.push([circuit.summed_weight(a, b), q, q * eta * tau_m]);
            }
        }
        Self { ensembles, factors }
    }

    /// M_ab/d̂_ab at the `k`th frequency.
    pub fn undelayed(&self, a: usize, b: usize, k: usize) -> Complex64 {
        let ([mean, variance, history], target) =
            (self.factors[a * self.ensembles.len() + b], &self.ensembles[a]);
        mean * target.chi_1[k] + variance * target.chi_2[k] + history * target.chi_1_slope[k]
    }
}

/// η_ab for a fixed in-degree.
fn history(target: &Ensemble, source: &Ensemble, state: &State, widths: &[f64]) -> f64 {
    if target.is_silent() || source.is_silent() {
        return 0.0;
    }
    let terms = target.chi_1.iter().zip(&source.spectrum).zip(widths);
    let overlap: f64 = terms.map(|((chi, power), df)| chi.re * (power - state.rate) * df).sum();
    (2.0 * overlap / target.static_chi[0] + state.rate_variance) / state.rate
}
