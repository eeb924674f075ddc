//! The parameters, and the rules that tie them together.

use crate::experiment::Error;
use crate::experiment::parameters::{choice, flag, integer, number, parameters, run_length};
use crate::text::format;

/// The smallest copy probability and time step other than zero.
const MIN_COPY_PROBABILITY: f64 = 1e-6;
const MIN_STEP_MS: f64 = 1e-3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Protocol {
    Spikes,
    Density,
    Kick,
    Correlogram,
}

parameters! {
    "Correlation" {
        shared_fraction: f64 = number(0.5, 0.0..=1.0)
            .label("Shared input", "c").slider(0.0..=1.0, 0.01)
            .help("The fraction of inputs that both neurons get. With a matched working point, the input correlation to aim for.");
        copy_probability: f64 = number(0.1, 0.0..=1.0)
            .label("Input synchrony", "p").slider(0.0..=0.2, 0.001)
            .help("The chance that a shared excitatory input joins a volley. At 0 they fire independently.");
        match_working_point: bool = flag(true).label("Match the working point", "")
            .help("Lowers the shared fraction and the input rate, so that synchrony changes neither the variance nor the correlation of the input.");
    }
    "Input" {
        n_inputs: u32 = integer(4230, 1..=100_000)
            .label("Inputs", "N").log_slider(500.0..=20_000.0, 10.0)
            .help("Synapses on each neuron.");
        excitatory_fraction: f64 = number(0.8, 0.01..=1.0)
            .label("Excitatory fraction", "f").slider(0.6..=1.0, 0.01)
            .help("The fraction of the inputs that are excitatory.");
        relative_inhibition: f64 = number(4.0, 0.0..=50.0)
            .label("Inhibition", "g").slider(0.0..=8.0, 0.1)
            .help("An inhibitory synapse is this many times as strong as an excitatory one.");
        weight_mv: f64 = number(0.14, 0.001..=20.0)
            .label("Weight", "w").unit("mV").slider(0.02..=0.5, 0.01)
            .help("The jump of the potential at an excitatory spike.");
        input_rate_hz: f64 = number(10.0, 0.0..=1000.0)
            .label("Input rate", "ν").unit("Hz").slider(0.0..=30.0, 0.1)
            .help("The rate of one input. With a matched working point, the rate without synchrony.");
    }
    "Neuron" {
        rest_mv: f64 = number(10.0, -100.0..=100.0)
            .label("Resting potential", "V_{0}").unit("mV").slider(0.0..=14.5, 0.5)
            .help("Where the potential settles without input; below the threshold.");
        reset_mv: f64 = number(0.0, -100.0..=100.0)
            .label("Reset", "V_{r}").unit("mV").slider(-10.0..=10.0, 0.5)
            .help("The potential after a spike; below the threshold.");
        threshold_mv: f64 = number(15.0, -100.0..=100.0)
            .label("Threshold", "V_{θ}").unit("mV").slider(11.5..=25.0, 0.5)
            .help("The potential at which a neuron fires.");
        tau_m_ms: f64 = number(10.0, 1.0..=200.0)
            .label("Membrane time constant", "τ").unit("ms").slider(2.0..=40.0, 1.0)
            .help("How slowly the potential leaks away.");
        refractory_ms: f64 = number(2.0, 0.0..=100.0)
            .label("Refractory time", "τ_{r}").unit("ms").slider(0.0..=10.0, 0.1)
            .help("How long the potential is held at reset. Input in that time is lost.");
    }
    "Protocol" {
        protocol: Protocol = choice(&["spikes", "density", "kick", "correlogram"]).label("Protocol", "")
            .help("Measure the spikes alone, also the density of the potential after a volley, also the response to a periodic kick, or also the first spike times and the covariance.");
        kick_mv: f64 = number(1.0, -20.0..=20.0)
            .label("Kick", "J").unit("mV").slider(-4.0..=4.0, 0.1)
            .help("The extra input that both neurons get in the kick protocol.");
        kick_period_ms: f64 = number(100.0, 10.0..=2000.0)
            .label("Kick period", "").unit("ms").slider(40.0..=400.0, 10.0)
            .help("Time between kicks, to the nearest millisecond. Its second half is the baseline.");
    }
    "Run" {
        synchrony_bin_ms: f64 = number(1.0, 0.001..=1000.0)
            .label("Synchrony bin", "").unit("ms").slider(0.5..=10.0, 0.5)
            .help("Spikes in one bin of this width count as synchronous.");
        count_window_ms: f64 = number(100.0, 0.001..=100_000.0)
            .label("Count window", "").unit("ms").log_slider(1.0..=1000.0, 1.0)
            .help("Width of the windows for the correlation of spike counts.");
        max_lag_ms: f64 = number(50.0, 1.0..=10_000.0)
            .label("Longest lag", "").unit("ms").slider(10.0..=100.0, 5.0)
            .help("The cross-correlation reaches this far, within 10 to 500 synchrony bins.");
        dt_ms: f64 = number(0.0, 0.0..=1.0)
            .label("Time step", "dt").unit("ms")
            .help("0 simulates exactly, input by input. Any other step uses NEST's grid scheme, and must divide the bin and the window.");
        duration_s: f64 = run_length::duration_s(100.0, 0.01).log_slider(1.0..=1000.0, 1.0);
        warmup_s: f64 = run_length::warmup_s(0.2);
        trials: u32 = run_length::trials(50).slider(1.0..=100.0, 1.0)
            .help("Independent runs to average over.");
    }
}

impl Parameters {
    pub fn check(&self) -> Result<(), Error> {
        let threshold = self.threshold_mv;
        for (field, value) in [("reset_mv", self.reset_mv), ("rest_mv", self.rest_mv)] {
            if value >= threshold {
                let message =
                    format!("{value} is not allowed; give less than threshold_mv, {threshold}");
                return Err(Error::new(field, message));
            }
        }
        for (field, value, min) in [
            ("copy_probability", self.copy_probability, MIN_COPY_PROBABILITY),
            ("dt_ms", self.dt_ms, MIN_STEP_MS),
        ] {
            if value > 0.0 && value < min {
                let value = format::number(value);
                let message = format!("{value} is not allowed; give 0, or from {min} to 1");
                return Err(Error::new(field, message));
            }
        }
        Ok(())
    }
}
