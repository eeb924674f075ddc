//! The parameters, and the rules that tie them together.

use super::prc::Prc;
use crate::experiment::Error;
use crate::experiment::parameters::{Kind, Spec, number, parameters, run_length};
use crate::numerics::sort::CompactSort;

const WINDOWS: [f64; 20] = [
    0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0, 32.0, 50.0,
    64.0, 100.0, 128.0,
];

fn coefficients() -> Spec {
    Spec::new(Vec::<f64>::new(), Kind::number(-10.0..=10.0).list(0..=16)).slider(-1.0..=1.0, 0.05)
}

parameters! {
    "Oscillators" {
        omega: f64 = number(1.0, 0.01..=100.0)
            .label("Frequency", "ω").slider(0.2..=4.0, 0.05)
            .help("Radians per unit time without noise, so that the period is 2π/ω.");
        alpha: f64 = number(0.0, 0.0..=1.0)
            .label("Shape of the response", "α").slider(0.0..=1.0, 0.01)
            .help("Blends the phase response curve from Type I at 0 to Type II at 1.");
        prc_cos: Vec<f64> = coefficients()
            .label("Cosine coefficients", "a_{k}")
            .help("Entry k weights cos kθ − 1 in a phase response curve of your own, which replaces α.");
        prc_sin: Vec<f64> = coefficients()
            .label("Sine coefficients", "b_{k}")
            .help("Entry k weights sin kθ in a phase response curve of your own, which replaces α.");
    }
    "Input" {
        sigma: f64 = number(1.0, 0.001..=30.0)
            .label("Noise", "σ").slider(0.1..=3.0, 0.05)
            .help("Strength of the white noise that each oscillator receives.");
        input_correlation: f64 = number(0.1, 0.0..=1.0)
            .label("Input correlation", "c").slider(0.0..=1.0, 0.01)
            .help("The share of the noise's variance that both oscillators have in common.");
    }
    "Run" {
        windows: Vec<f64> = Spec::new(WINDOWS.to_vec(), Kind::number(0.01..=10_000.0).list(1..=64))
            .label("Counting windows", "T").log_slider(0.25..=256.0, 0.25)
            .help("Lengths of the windows in which spikes are counted. Theory also fills the gaps between them.");
        dt: f64 = number(0.05, 1e-7..=1.0)
            .label("Time step", "Δt").log_slider(0.002..=0.1, 0.001)
            .help("Step of the simulation. Stronger noise needs a shorter one.");
        duration: f64 = number(20_000.0, 1.0..=1e8)
            .label("Duration", "").log_slider(1000.0..=1e6, 1000.0)
            .help("Measured time of each trial, after the warm-up.");
        warmup: f64 = number(200.0, 0.0..=1e7)
            .label("Warm-up", "").slider(0.0..=5000.0, 100.0)
            .help("Time for the two phases to forget their independent starts.");
        trials: u32 = run_length::trials_up_to(200, 100_000).log_slider(4.0..=2000.0, 4.0)
            .help("Independent pairs to average over.");
    }
}

impl Parameters {
    /// Whether coefficients replace the α family.
    pub fn has_own_prc(&self) -> bool {
        !(self.prc_cos.is_empty() && self.prc_sin.is_empty())
    }

    pub fn prc(&self) -> Prc {
        if self.has_own_prc() {
            Prc::new(&self.prc_cos, &self.prc_sin)
        } else {
            Prc::blend(self.alpha)
        }
    }

    /// The counting windows from shortest to longest, each once.
    pub fn sorted_windows(&self) -> Vec<f64> {
        let mut windows = self.windows.clone();
        windows.compact_sort_by(f64::total_cmp);
        windows.dedup();
        windows
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.has_own_prc() && self.prc_cos.iter().chain(&self.prc_sin).all(|&x| x == 0.0) {
            let (field, given) = match self.prc_cos.len() {
                0 => ("prc_sin", &self.prc_sin),
                _ => ("prc_cos", &self.prc_cos),
            };
            let message = format!(
                "{given:?} makes the phase response zero everywhere; give a coefficient other than \
                 0 in prc_cos or prc_sin, or leave both empty to use alpha"
            );
            return Err(Error::new(field, message));
        }
        Ok(())
    }
}
