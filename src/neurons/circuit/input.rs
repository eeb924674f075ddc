//! Step 1: the input that a neuron of population a receives.
//!
//! ```text
//! κ_1 = Σ_b K J r_b + Σ_x ν J_x      κ_2 = Σ_b Q r_b + X      κ_3 = Σ_b K J³ (1 + 3ε²) r_b + Σ_x ν J_x³
//! μ = V_dc + τ_m κ_1                 σ² = τ_m max(κ_2 + γ + ζ, κ_2/4)
//! Γ² = τ_m² Σ_b Q (r_b² + q_b),  or for a fixed in-degree  τ_m² Σ_b K J² (ε² (r_b² + q_b) + (1 − K/N_b) q_b)
//! ```

use super::description::{Circuit, Drive, Projection};

/// What the theory iterates, for each population.
#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    /// r.
    pub rate: f64,
    /// q, the variance of its neurons' rates.
    pub rate_variance: f64,
    /// γ, added to κ_2 because the input is not white.
    pub colour: f64,
    /// ζ, added to κ_2 because the input is skewed.
    pub skew_variance: f64,
    /// λ, added to μ for the same reason.
    pub skew_mean: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Input {
    /// μ.
    pub mean: f64,
    pub kappa_2: f64,
    pub kappa_3: f64,
    /// X = Σ_x ν J_x², the part of κ_2 that comes from outside.
    pub external: f64,
    /// √(κ_4/κ_2), the size of the inputs that make most of the noise.
    pub typical_weight: f64,
    /// σ, the white noise that stands in for the true input.
    pub sigma: f64,
    /// Γ, the standard deviation of μ over the neurons.
    pub frozen_spread: f64,
}

impl Input {
    pub fn new(circuit: &Circuit, states: &[State], a: usize) -> Self {
        let (target, own) = (&circuit.populations[a], states[a]);
        let (mut kappa_1, mut external, mut kappa_3, mut kappa_4) = (0.0, 0.0, 0.0, 0.0);
        for &Drive { weight: j, rate } in &target.drives {
            kappa_1 += rate * j;
            external += rate * j * j;
            kappa_3 += rate * j * j * j;
            kappa_4 += rate * j * j * j * j;
        }
        let epsilon_2 = circuit.weight_spread * circuit.weight_spread;
        let (mut kappa_2, mut frozen) = (external, 0.0);
        for (b, &State { rate: r, rate_variance: q, .. }) in states.iter().enumerate() {
            let Projection { indegree: k, weight: j, .. } = target.projections[b];
            kappa_1 += k * j * r;
            kappa_2 += circuit.summed_square(a, b) * r;
            kappa_3 += k * j * j * j * (1.0 + 3.0 * epsilon_2) * r;
            kappa_4 += k * j * j * j * j * r;
            frozen += if circuit.fixed_indegree {
                let unsampled = 1.0 - k / circuit.populations[b].size;
                k * j * j * (epsilon_2 * (r * r + q) + unsampled * q)
            } else {
                circuit.summed_square(a, b) * (r * r + q)
            };
        }
        let tau_m = target.neuron.tau_m;
        let noise = (kappa_2 + own.colour + own.skew_variance).max(0.25 * kappa_2);
        Self {
            mean: target.dc + tau_m * kappa_1,
            kappa_2,
            kappa_3,
            external,
            typical_weight: (kappa_4 / kappa_2.max(f64::MIN_POSITIVE)).sqrt(),
            sigma: (tau_m * noise).sqrt(),
            frozen_spread: tau_m * frozen.sqrt(),
        }
    }

    /// √(τ_m κ_2): σ if every source were a Poisson process.
    pub fn poisson_sigma(&self, tau_m: f64) -> f64 {
        (tau_m * self.kappa_2).sqrt()
    }

    /// W, the spread at which the neurons are solved. It is never 0, as it also gives a slope.
    pub fn sampled_spread(&self) -> f64 {
        self.frozen_spread.max(0.01 * self.sigma).max(1e-9)
    }
}
