//! What the theory and the simulation report. Time has no unit, so nothing here has one.

use crate::experiment::declaration::{curve, quantities, scalar};
use crate::experiment::notes;

// The parts of the slow theory.
pub const FINITE_WINDOWS: &str = "finite_windows";
pub const SPECTRA: &str = "spectra";
pub const ALL_ORDERS: &str = "all_orders";
pub const CROSSOVER: &str = "crossover";
pub const SLOW_PARTS: [&str; 4] = [FINITE_WINDOWS, SPECTRA, ALL_ORDERS, CROSSOVER];

const WINDOW: &str = "window T";
const FREQUENCY: &str = "frequency";

quantities! {
    RATE = scalar("rate", "Firing rate ν").at_least(0.0)
        .meaning("Spikes of one oscillator per unit time.");
    CV = scalar("cv_isi", "CV of the intervals").at_least(0.0)
        .meaning("The standard deviation of the intervals between spikes over their mean: 0 for a clock, 1 for a Poisson process.");
    RATE_GAIN = scalar("rate_gain", "Rate gain dν/dμ")
        .meaning("How steeply the rate follows a small, steady input μ.");
    RELATIVE_NOISE = scalar("relative_noise", "Relative noise σ/√ω").at_least(0.0)
        .meaning("The noise when time is measured by the oscillator's own period. With the response curve, it alone sets the CV.");
    PRC = curve("prc", "Phase response Z", "phase (rad)")
        .meaning("How far a small input at each phase moves the next spike. Above zero it comes sooner.");

    CORRELATION_GAIN = scalar("correlation_gain", "Correlation gain S").within(0.0, 1.0)
        .meaning("The share of a weak input correlation that reaches the spike counts in long windows.");
    WEAK_NOISE_GAIN = scalar("correlation_gain_weak_noise", "Correlation gain for weak noise").within(0.0, 1.0)
        .meaning("What the correlation gain tends to as the noise vanishes: the squared mean of the response curve over its mean square.");
    LONG_WINDOW = scalar("long_window_correlation", "Long-window correlation, to first order").within(0.0, 1.0)
        .meaning("The correlation of the two spike counts in very long windows, if little of the noise is shared.");
    LONG_WINDOW_EXACT = scalar("long_window_correlation_exact", "Long-window correlation").within(-1.0, 1.0).slow(ALL_ORDERS)
        .meaning("The correlation of the two spike counts in very long windows, however much of the noise is shared.");

    CORRELATION = curve("count_correlation", "Count correlation ρ_{T}", WINDOW).within(-1.0, 1.0).slow(FINITE_WINDOWS)
        .meaning("The correlation of the two spike counts in windows of length T. Its theory holds if little of the noise is shared.");
    CORRELATION_EXACT = curve("count_correlation_exact", "Count correlation, to all orders", WINDOW).within(-1.0, 1.0).slow(ALL_ORDERS)
        .meaning("The theory of the count correlation in windows of length T, however much of the noise is shared.");
    FANO_FACTOR = curve("fano_factor", "Fano factor", WINDOW).at_least(0.0).slow(FINITE_WINDOWS)
        .meaning("The variance of one oscillator's spike count over its mean, in windows of length T.");

    POWER = curve("power_spectrum", "Power spectrum", FREQUENCY).at_least(0.0).slow(SPECTRA)
        .meaning("How the variance of one spike train is spread over frequencies, in cycles per unit time.");
    SUSCEPTIBILITY = curve("susceptibility", "Susceptibility |A|", FREQUENCY).at_least(0.0).slow(SPECTRA)
        .meaning("How strongly the rate follows a small input that swings at each frequency.");

    FIRST_CROSSOVER = scalar("first_crossover_window", "First crossover").at_least(0.0).slow(CROSSOVER)
        .meaning("The shortest window in which Type I and Type II pass on a weak correlation equally well, at this frequency and noise.");
    LAST_CROSSOVER = scalar("last_crossover_window", "Last crossover").at_least(0.0).slow(CROSSOVER)
        .meaning("The window beyond which Type I passes on more of a weak correlation than Type II, at this frequency and noise.");
    CROSSOVERS = scalar("crossover_count", "Crossovers").at_least(0.0).slow(CROSSOVER)
        .meaning("How often the lead changes between Type I and Type II as the window grows.");
}

notes! {
    OWN_PRC = "own-prc";
    STRONG_CORRELATION = "strong-correlation";
    COARSE_STEP = "coarse-step";
}
