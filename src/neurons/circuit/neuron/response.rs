//! All that a circuit needs to know of one neuron.

use num_complex::Complex64;

/// One input of weight J adds J χ_1 + J² χ_2 + J³ χ_3 spikes. Curves are given at the knots of the
/// frequencies, and are empty for a silent neuron.
#[derive(Clone, Debug, Default)]
pub struct Response {
    pub rate: f64,
    /// χ_1(0), χ_2(0) and χ_3(0).
    pub static_chi: [f64; 3],
    pub chi_1: Vec<Complex64>,
    pub chi_2: Vec<Complex64>,
    /// S⁰, the spectrum of the spike train.
    pub spectrum: Vec<f64>,
    /// The neuron is too like a clock for the grids. Only its rate and χ_1(0) mean anything.
    pub is_clock: bool,
}
