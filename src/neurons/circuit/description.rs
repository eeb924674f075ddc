//! A circuit as the theory sees it. Times are in ms, potentials in mV and rates in kHz.

use crate::neurons::diffusion;

/// τ_m dV/dt = −V + I and τ_s dI/dt = −I. An input of weight J raises I by J τ_m/τ_s.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neuron {
    pub tau_m: f64,
    pub tau_s: f64,
    pub refractory: f64,
    pub threshold: f64,
    pub reset: f64,
}

impl Neuron {
    pub fn without_synapse(self) -> diffusion::Neuron {
        let Self { tau_m, refractory, threshold, reset, .. } = self;
        diffusion::Neuron { tau_m, refractory, threshold, reset }
    }
}

/// A Poisson input that each neuron has to itself.
#[derive(Clone, Copy, Debug)]
pub struct Drive {
    pub weight: f64,
    pub rate: f64,
}

/// The synapses that one neuron receives from one population.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    /// K, their mean number.
    pub indegree: f64,
    /// J, their mean weight.
    pub weight: f64,
    /// d, their mean delay before rounding.
    pub delay: f64,
}

#[derive(Clone, Debug)]
pub struct Population {
    pub name: String,
    pub size: f64,
    pub neuron: Neuron,
    /// V_dc, the steady drive.
    pub dc: f64,
    pub drives: Vec<Drive>,
    /// One from each population of the circuit.
    pub projections: Vec<Projection>,
}

#[derive(Clone, Debug)]
pub struct Circuit {
    pub populations: Vec<Population>,
    /// Each neuron has exactly K distinct sources, or else each pair a Poisson number of synapses.
    pub fixed_indegree: bool,
    /// ε, the standard deviation of a weight over its mean.
    pub weight_spread: f64,
    /// The same for a delay.
    pub delay_spread: f64,
    /// h, the step of the simulation. On average a crossing waits half a step to become a spike.
    pub step: f64,
}

impl Circuit {
    /// The number of populations.
    pub fn size(&self) -> usize {
        self.populations.len()
    }

    /// K J, from population b onto a neuron of a.
    pub fn summed_weight(&self, a: usize, b: usize) -> f64 {
        let Projection { indegree, weight, .. } = self.populations[a].projections[b];
        indegree * weight
    }

    /// Q = K J² (1 + ε²).
    pub fn summed_square(&self, a: usize, b: usize) -> f64 {
        let weight = self.populations[a].projections[b].weight;
        self.summed_weight(a, b) * weight * (1.0 + self.weight_spread * self.weight_spread)
    }

    /// The neuron of population a, with the half step added to its refractory time.
    pub fn neuron(&self, a: usize) -> Neuron {
        let neuron = self.populations[a].neuron;
        Neuron { refractory: neuron.refractory + 0.5 * self.step, ..neuron }
    }
}
