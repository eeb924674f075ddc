//! What the theory and the simulation report. `<a>` and `<b>` stand for names of populations.

use super::Parameters;
use crate::experiment::declaration::{curve, quantities, scalar};
use crate::experiment::{QuantitySpec, notes};

const LAG: &str = "lag (ms)";
const FREQUENCY: &str = "frequency (Hz)";
const RANK: &str = "rank";

quantities! {
    RATE = scalar("rate_<a>_hz", "Firing rate, <a>").unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one neuron, averaged over the population.");
    RATE_SD = scalar("rate_sd_<a>_hz", "Spread of rates, <a>").unit("Hz").at_least(0.0)
        .meaning("The standard deviation of the neurons' rates in one trial, the noise of counting included.");
    CV = scalar("cv_<a>", "CV of intervals, <a>").at_least(0.0)
        .meaning("How irregularly a neuron fires: 0 for a clock and 1 for a Poisson process. It is averaged over the neurons with at least five intervals.");
    FANO_FACTOR = scalar("fano_factor_<a>", "Fano factor, <a>").at_least(0.0).can_overshoot()
        .meaning("The variance of a neuron's spike count over its mean; 1 for a Poisson process.");
    AUTOCOVARIANCE = curve("autocovariance_<a>_hz2", "Autocovariance, <a>", LAG).unit("Hz²")
        .meaning("How a neuron's firing covaries with its own, one lag later.");
    SPECTRUM = curve("spectrum_<a>_hz", "Power, <a>", FREQUENCY).unit("Hz").at_least(0.0).can_overshoot()
        .meaning("The power spectrum of the population's rate. A peak is a rhythm.");

    COVARIANCE = curve("covariance_<a>_<b>_hz2", "Covariance c_{<a>,<b>}", LAG).unit("Hz²")
        .meaning("How much more often than by chance a neuron of each population fires one lag apart. At a positive lag, that of the second fired first.");
    CORRELATION = scalar("correlation_<a>_<b>", "Integral correlation, <a> and <b>").within(-1.0, 1.0).can_overshoot()
        .meaning("The area of the covariance over that of the autocovariances: how two neurons' counts correlate in long windows.");

    INPUT_MEAN = scalar("input_mean_<a>_mv", "Mean input, <a>").unit("mV")
        .meaning("The mean of a neuron's total input, from the circuit and from outside.");
    INPUT_SIGMA = scalar("input_sigma_<a>_mv", "Input noise, <a>").unit("mV").at_least(0.0)
        .meaning("The noise of a neuron's total input, if every input were a Poisson process.");
    GAIN = curve("gain_<a>_hz_per_mv", "Gain, <a>", FREQUENCY).unit("Hz/mV").at_least(0.0)
        .meaning("How far an unconnected neuron's rate follows a sine wave in its mean input, synapse included.");
    PHASE = curve("phase_<a>_rad", "Phase, <a>", FREQUENCY).unit("rad")
        .meaning("The phase of that response; it is negative where the rate lags.");

    UNSTABLE_POLES = scalar("unstable_poles", "Unstable poles").at_least(0.0)
        .meaning("The number of modes of the rates that grow. A circuit with any does not fire steadily.");
    POLE_GROWTH = curve("pole_real_per_s", "Growth rate", RANK).unit("1/s")
        .meaning("How fast each resonance grows, the least damped first; a negative one dies away.");
    POLE_FREQUENCY = curve("pole_frequency_hz", "Frequency", RANK).unit("Hz")
        .meaning("The frequency of each resonance.");
}

notes! {
    RUNAWAY = "runaway";
    SHORT_RUN = "short-run";
    NO_CONVERGENCE = "no-convergence";
    SEVERAL_STATES = "several-states";
    UNSTABLE = "unstable";
    EDGE_OF_STABILITY = "edge-of-stability";
    LONG_RINGING = "long-ringing";
    LARGE_FLUCTUATIONS = "large-fluctuations";
    CLOCK_LIKE = "clock-like";
    LARGE_INPUTS = "large-inputs";
    WIDE_SPREAD = "wide-spread";
    COARSE_GRIDS = "coarse-grids";
    LONG_STEP = "long-step";
}

/// Where curves over frequency are reported.
pub fn frequencies_hz() -> Vec<f64> {
    (0..=500).map(f64::from).collect()
}

/// Every declaration, with each family replaced by its members.
pub fn members(p: &Parameters) -> Vec<QuantitySpec> {
    DECLARED.iter().flat_map(|family| members_of(p, family)).collect()
}

/// One for each pair, one for each population, or the declaration itself.
pub fn members_of(p: &Parameters, family: &QuantitySpec) -> Vec<QuantitySpec> {
    let names = &p.populations;
    if family.name.contains("<b>") {
        p.pairs().map(|(a, b)| family.of(&[&names[a], &names[b]])).collect()
    } else if family.name.contains("<a>") {
        names.iter().map(|name| family.of(&[name])).collect()
    } else {
        vec![family.clone()]
    }
}
