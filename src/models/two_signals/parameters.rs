//! The parameters, and the functions of time that follow from them.

use std::f64::consts::TAU;

use crate::experiment::parameters::{integer, number, parameters};
use crate::numerics::grid;

/// The steps of one realisation.
pub const STEPS: usize = 200;

/// The steps at which the fluctuations of the first realisations are kept, under these names.
pub const CLOUDS: [(&str, usize); 2] = [("early", STEPS / 5), ("late", 4 * STEPS / 5)];

parameters! {
    "Signals" {
        period: f64 = number(25.0, 0.001..=1e6)
            .label("Period", "2π/ω").slider(10.0..=100.0, 1.0)
            .help("Period of the two means. All times share one arbitrary unit.");
        sigma: f64 = number(0.5, 0.001..=1000.0)
            .label("Noise", "σ").slider(0.05..=2.0, 0.05)
            .help("Each signal fluctuates about its mean with the variance σ²/2.");
        correlation_time: f64 = number(1.0, 0.001..=1e6)
            .label("Noise time constant", "τ").slider(0.5..=20.0, 0.5)
            .help("How long a fluctuation lasts.");
        transition_time: f64 = number(8.0, 0.001..=1e6)
            .label("Transition", "d").slider(0.5..=50.0, 0.5)
            .help("How slowly the shared noise gives way to private noise, halfway through.");
    }
    "Run" {
        duration: f64 = number(100.0, 0.001..=1e6)
            .label("Duration", "T").slider(50.0..=400.0, 10.0)
            .help("Length of each realisation.");
        realisations: u32 = integer(1000, 2..=100_000_000)
            .label("Realisations", "").log_slider(20.0..=100_000.0, 10.0)
            .help("Independent repeats, over which means and correlations are taken.");
    }
}

impl Parameters {
    pub fn times(&self) -> Vec<f64> {
        grid::linear(0.0, self.duration, STEPS + 1)
    }

    pub fn means(&self, t: f64) -> [f64; 2] {
        libm::sincos(TAU * t / self.period).into()
    }

    /// r(t): the share of each signal's variance that the other has too.
    pub fn shared(&self, t: f64) -> f64 {
        1.0 / (1.0 + libm::exp((t - 0.5 * self.duration) / self.transition_time))
    }
}
