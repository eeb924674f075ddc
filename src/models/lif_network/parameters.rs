//! The parameters, and the rules that tie them together.

use crate::experiment::Error;
use crate::experiment::parameters::{choice, integer, number, optional, parameters, run_length};
use crate::neurons::resolution;
use crate::numerics::grid::steps_within;

/// The paper's fit of τ_e, which holds for the default neuron and working point.
pub const PAPER_TAU_E_MS: f64 = 4.07;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    Network,
    Impulse,
}

parameters! {
    "Network" {
        n_excitatory: u32 = integer(8000, 2..=300_000)
            .label("Excitatory neurons", "N_{e}").log_slider(4000.0..=11_000.0, 100.0)
            .help("Size of the excitatory population.");
        n_inhibitory: u32 = integer(2000, 2..=300_000)
            .label("Inhibitory neurons", "N_{i}").log_slider(1400.0..=4000.0, 100.0)
            .help("Size of the inhibitory population.");
        connection_probability: f64 = number(0.1, 0.0..=1.0)
            .label("Connectivity", "p").slider(0.0..=0.2, 0.005)
            .help("Each neuron receives input from exactly this fraction of each population.");
        weight_mv: f64 = number(0.1, 0.0..=10.0)
            .label("Weight", "J").unit("mV").slider(0.0..=0.14, 0.005)
            .help("Strength of an excitatory synapse.");
        relative_inhibition: f64 = number(6.0, 0.1..=50.0)
            .label("Inhibition", "g").slider(3.0..=9.0, 0.1)
            .help("An inhibitory synapse is this many times as strong as an excitatory one.");
        delay_ms: f64 = number(3.0, 0.01..=50.0)
            .label("Delay", "d").unit("ms").slider(0.1..=8.0, 0.1)
            .help("Time from a spike to its arrival; to simulate, a whole number of steps.");
    }
    "Neuron" {
        tau_m_ms: f64 = number(20.0, 1.0..=200.0)
            .label("Membrane time constant", "τ_{m}").unit("ms").slider(5.0..=40.0, 1.0)
            .help("How slowly the potential leaks away.");
        tau_s_ms: f64 = number(2.0, 0.05..=20.0)
            .label("Synaptic time constant", "τ_{s}").unit("ms").slider(0.5..=5.0, 0.1)
            .help("How slowly the synaptic current decays.");
        refractory_ms: f64 = number(2.0, 0.0..=50.0)
            .label("Refractory time", "τ_{r}").unit("ms").slider(0.0..=5.0, 0.1)
            .help("How long the potential is held at reset; a whole number of steps.");
        threshold_mv: f64 = number(15.0, -100.0..=100.0)
            .label("Threshold", "θ").unit("mV").slider(10.0..=25.0, 0.5)
            .help("The potential at which a neuron fires.");
        reset_mv: f64 = number(0.0, -100.0..=100.0)
            .label("Reset", "V_{r}").unit("mV").slider(-10.0..=9.0, 0.5)
            .help("The potential after a spike.");
    }
    "Working point" {
        input_mean_mv: f64 = number(15.0, -100.0..=200.0)
            .label("Mean input", "μ").unit("mV").slider(5.0..=25.0, 0.5)
            .help("Mean of the total input. The external drive is adjusted to give it.");
        input_sigma_mv: f64 = number(10.0, 0.1..=100.0)
            .label("Input noise", "σ").unit("mV").slider(7.0..=15.0, 0.5)
            .help("Noise of the total input. The external drive is adjusted to give it.");
        external_weight_mv: f64 = number(0.1, 0.001..=10.0)
            .label("External weight", "J_{x}").unit("mV").slider(0.05..=0.5, 0.01)
            .help("Strength of an excitatory synapse of the Poisson drive.");
    }
    "Theory" {
        tau_e_ms: f64 = number(PAPER_TAU_E_MS, 0.1..=100.0).theory_only()
            .label("Response time", "τ_{e}").unit("ms").slider(1.0..=10.0, 0.01)
            .help("Decay time of a neuron's response to one input. The impulse protocol fits it.");
        feedback_override: Option<f64> = optional(-100.0..=100.0).theory_only()
            .label("Feedback override", "L").slider(-4.0..=0.9, 0.01)
            .help("Scales the theory's effective weights to give this feedback.");
    }
    "Protocol" {
        protocol: Protocol = choice(&["network", "impulse"]).label("Protocol", "")
            .help("The connected network, or unconnected neurons given a periodic impulse.");
        impulse_mv: f64 = number(1.0, -20.0..=20.0)
            .label("Impulse", "J_{0}").unit("mV").slider(-3.0..=3.0, 0.1)
            .help("Weight of the extra input in the impulse protocol.");
        impulse_period_ms: f64 = number(50.0, 1.0..=1000.0)
            .label("Impulse period", "").unit("ms").slider(20.0..=200.0, 10.0)
            .help("Time between impulses; a whole number of bins.");
    }
    "Run" {
        dt_ms: f64 = resolution::dt_ms();
        bin_ms: f64 = resolution::bin_ms();
        max_lag_ms: f64 = resolution::max_lag_ms();
        duration_s: f64 = run_length::duration_s(20.0, 0.01);
        warmup_s: f64 = run_length::warmup_s(0.2);
        trials: u32 = run_length::trials(1);
    }
}

impl Parameters {
    /// [N_e, N_i].
    pub fn sizes(&self) -> [u32; 2] {
        [self.n_excitatory, self.n_inhibitory]
    }

    pub fn neurons(&self) -> u32 {
        self.n_excitatory + self.n_inhibitory
    }

    /// [K_e, K_i].
    pub fn indegrees(&self) -> [u32; 2] {
        let p = if self.protocol == Protocol::Network { self.connection_probability } else { 0.0 };
        self.sizes().map(|size| (p * f64::from(size)).round() as u32)
    }

    /// [J_e, J_i].
    pub fn weights(&self) -> [f64; 2] {
        [self.weight_mv, -self.relative_inhibition * self.weight_mv]
    }

    /// The longest lag, in bins.
    pub fn max_lag_bins(&self) -> usize {
        steps_within(self.max_lag_ms, self.bin_ms) as usize
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.reset_mv >= self.threshold_mv {
            let (reset, threshold) = (self.reset_mv, self.threshold_mv);
            let message =
                format!("{reset} is not allowed; give less than threshold_mv, {threshold}");
            return Err(Error::new("reset_mv", message));
        }
        let mut pools = self.sizes().into_iter().zip(self.indegrees());
        if let Some((size, inputs)) = pools.find(|(size, inputs)| inputs >= size) {
            let message = format!(
                "{} asks for {inputs} inputs from {} other neurons; give at most {}",
                self.connection_probability,
                size - 1,
                f64::from(size - 1) / f64::from(size)
            );
            return Err(Error::new("connection_probability", message));
        }
        Ok(())
    }
}
