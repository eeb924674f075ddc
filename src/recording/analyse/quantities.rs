//! What is measured on a recording. A name that a model has too means the same there.
#![allow(dead_code, reason = "no lesson reads the lists of quantities and notes")]

use crate::experiment::declaration::{curve, map, quantities, scalar};
use crate::experiment::{Spread, notes};

const LAG: &str = "lag (ms)";
const SINCE_EVENT: &str = "time from the event (ms)";
const UNIT: &str = "unit, in order of name";

/// Why nothing that compares trials has a value.
pub const NO_REPEATS: &str = "no condition has two trials";

quantities! {
    SPIKES = scalar("spikes", "Spikes").at_least(0.0).spread(Spread::Given)
        .meaning("The spikes in the time that is analysed.");
    UNITS = scalar("units", "Units that fired").at_least(0.0).spread(Spread::Given)
        .meaning("The units that have a spike in the files, and are kept.");
    FIRST_SPIKE = scalar("first_spike_ms", "First spike").unit("ms").spread(Spread::Given)
        .meaning("The time of the first spike that is analysed.");
    LAST_SPIKE = scalar("last_spike_ms", "Last spike").unit("ms").spread(Spread::Given)
        .meaning("The time of the last spike that is analysed.");
    DURATION = scalar("duration_s", "Duration").unit("s").at_least(0.0).spread(Spread::Given)
        .meaning("The length of the time that is analysed.");
    TRIALS = scalar("trials", "Trials").at_least(0.0).spread(Spread::Given)
        .meaning("The trials that are analysed.");

    UNIT_RATE = curve("unit_rate_hz", "Rate of a unit", UNIT).unit("Hz").at_least(0.0)
        .meaning("Spikes per second of single units.");
    POPULATION_RATE = curve("population_rate_hz", "Population rate", "time (s)").unit("Hz").at_least(0.0)
        .meaning("The mean rate of a unit through the recording.");
    CV = scalar("cv_isi", "CV of the intervals").at_least(0.0)
        .meaning("The standard deviation of a unit's intervals over their mean, averaged over the units.");
    INTERVALS = curve("isi_fraction", "Fraction of intervals", "interval from (ms)").within(0.0, 1.0)
        .meaning("The histogram of the intervals between a unit's spikes, pooled over the units.");

    CORRELOGRAM = curve("correlogram_counts", "Coincidences of A and B", LAG).at_least(0.0)
        .meaning("Pairs of a spike of A and one of B. At a positive lag, B fires later.");
    CHANCE = curve("correlogram_chance_counts", "Coincidences by chance", LAG).at_least(0.0)
        .meaning("The correlogram of independent, steady trains with as many spikes.");
    AUTOCORRELOGRAM_A = curve("autocorrelogram_a_counts", "Coincidences within A", LAG).at_least(0.0)
        .meaning("Pairs of different spikes of A.");
    AUTOCORRELOGRAM_B = curve("autocorrelogram_b_counts", "Coincidences within B", LAG).at_least(0.0)
        .meaning("Pairs of different spikes of B.");
    COUNT_CORRELATION = curve("count_correlation", "Count correlation", "window (ms)").within(-1.0, 1.0)
        .meaning("Pearson's coefficient of the spike counts of A and B in adjacent windows.");
    SYNCHRONY = scalar("output_synchrony", "Count correlation of the pair, 1 ms").within(-1.0, 1.0)
        .meaning("The count correlation in windows of 1 ms.");
    CORRELATION = scalar("output_correlation", "Count correlation of the pair, 100 ms").within(-1.0, 1.0)
        .meaning("The count correlation in windows of 100 ms.");
    TILING = scalar("tiling_coefficient", "Tiling coefficient").within(-1.0, 1.0)
        .meaning("How many of each unit's spikes lie near one of the other's, beyond the share that their rates explain.");

    JITTER = curve("correlogram_jitter_counts", "Coincidences after jitter", LAG).at_least(0.0)
        .meaning("The mean correlogram when each spike moves at random within its window: what slow changes explain.");
    JITTER_LOW = curve("correlogram_jitter_low_counts", "Lower edge of the jitter band", LAG).at_least(0.0)
        .meaning("The fewest coincidences within a band that holds at all lags together in 99 of 100 pairs without fine timing.");
    JITTER_HIGH = curve("correlogram_jitter_high_counts", "Upper edge of the jitter band", LAG).at_least(0.0)
        .meaning("The most coincidences within that band.");
    JITTER_PSTH = curve("correlogram_jitter_psth_counts", "Coincidences after jitter that keeps the PSTH", LAG).at_least(0.0)
        .meaning("The mean correlogram when the spikes of each window swap their times among the trials: what slow changes and the stimulus explain together.");

    PSTH_A = curve("psth_a_hz", "PSTH of A", SINCE_EVENT).unit("Hz").at_least(0.0)
        .meaning("The rate of A against the time from the event, over all trials.");
    PSTH_B = curve("psth_b_hz", "PSTH of B", SINCE_EVENT).unit("Hz").at_least(0.0)
        .meaning("The same for B.");
    SHUFFLE = curve("correlogram_shuffle_counts", "Shuffle predictor", LAG).at_least(0.0)
        .meaning("The correlogram of A in one trial with B in another of the same condition: what the stimulus explains.");
    CORRECTED = curve("correlogram_corrected_counts", "Coincidences beyond the shuffle predictor", LAG)
        .meaning("The correlogram less its shuffle predictor.");
    NOISE = scalar("noise_correlation", "Noise correlation of the pair").within(-1.0, 1.0)
        .meaning("Pearson's coefficient of the pair's trial counts, z-scored within each condition.");
    SIGNAL = scalar("signal_correlation", "Signal correlation of the pair").within(-1.0, 1.0)
        .meaning("Pearson's coefficient of the pair's mean counts over the conditions.");

    COUNT_MATRIX = map("count_correlation_matrix", "Count correlation", [UNIT, UNIT]).within(-1.0, 1.0)
        .meaning("The count correlation of every pair of units.");
    NOISE_MATRIX = map("noise_correlation_matrix", "Noise correlation", [UNIT, UNIT]).within(-1.0, 1.0)
        .meaning("The noise correlation of every pair of units.");
    MEAN_NOISE = scalar("mean_noise_correlation", "Noise correlation, mean of all pairs").within(-1.0, 1.0)
        .meaning("The mean noise correlation of the pairs of different units that have one.");

    RATE = scalar("rate_hz", "Firing rate").unit("Hz").at_least(0.0)
        .meaning("Spikes per second, averaged over the units.");
    SSI = scalar("ssi", "Spike synchrony index").at_least(0.0)
        .meaning("The spikes in a short window round a spike, over the number of units.");
    SSI_QUOTIENT = scalar("ssi_quotient", "SSI over rate × window").at_least(0.0)
        .meaning("The synchrony index over that of evenly spread spikes.");
    POWER = curve("power_spectrum_hz", "Power", "frequency (Hz)").unit("Hz").at_least(0.0)
        .meaning("The two-sided power spectrum of the mean rate, in windows of 0.2 s.");
    PEAK_FREQUENCY = scalar("peak_frequency_hz", "Peak of the spectrum, from 30 Hz").unit("Hz").at_least(0.0)
        .spread(Spread::Bootstrap)
        .meaning("The frequency with the most power, from 30 Hz up.");

    GROUP_RATE = scalar("rate_<a>_hz", "Firing rate, <a>").unit("Hz").at_least(0.0)
        .meaning("The firing rate of one group.");
    GROUP_SSI = scalar("ssi_<a>", "Spike synchrony index, <a>").at_least(0.0)
        .meaning("The synchrony index of one group.");
    GROUP_SSI_QUOTIENT = scalar("ssi_quotient_<a>", "SSI over rate × window, <a>").at_least(0.0)
        .meaning("The quotient of one group's synchrony index.");
    GROUP_POWER = curve("power_spectrum_<a>_hz", "Power, <a>", "frequency (Hz)").unit("Hz").at_least(0.0)
        .meaning("The power spectrum of one group.");
    GROUP_PEAK_FREQUENCY = scalar("peak_frequency_<a>_hz", "Peak of the spectrum, from 30 Hz, <a>").unit("Hz")
        .at_least(0.0).spread(Spread::Bootstrap)
        .meaning("The peak of one group's spectrum.");

    AUTOCOVARIANCE = curve("autocovariance_hz2", "Autocovariance", LAG).unit("Hz²")
        .meaning("The covariance of a unit with itself, averaged over the units of all groups.");
    FANO_FACTOR = scalar("fano_factor", "Fano factor of the groups' units").at_least(0.0).can_overshoot()
        .meaning("The integral of the autocovariance over the rate: a count's variance over its mean.");
    COVARIANCE = curve("covariance_<a>_hz2", "Covariance c_{<a>}", LAG).unit("Hz²")
        .meaning("The covariance of two different units, averaged over a pair of groups. At a positive lag, the first group's unit fires later.");
    INTEGRAL_CORRELATION = scalar("correlation_<a>", "Integral correlation, <a>")
        .meaning("The integral of that covariance over the integral of the autocovariance.");

    RESPONSE = curve("correlation", "Correlation", LAG).within(-1.0, 1.0)
        .meaning("The correlation of the first group's spike count with the second's, that much later.");
    RESPONSE_PEAK = scalar("peak_correlation", "Peak correlation").within(-1.0, 1.0)
        .meaning("The maximum of that correlation.");
    RESPONSE_TIME = scalar("response_time_ms", "Response time").unit("ms").at_least(0.0).spread(Spread::Bootstrap)
        .meaning("The lag of its maximum within 16 ms.");
    FURTHER_RESPONSE = curve("correlation_to_<a>", "Correlation", LAG).within(-1.0, 1.0)
        .meaning("The correlation of the first group's spike count with that of a third or later group.");
    FURTHER_RESPONSE_PEAK = scalar("peak_correlation_to_<a>", "Peak correlation").within(-1.0, 1.0)
        .meaning("The maximum of that correlation.");
    FURTHER_RESPONSE_TIME = scalar("response_time_to_<a>_ms", "Response time").unit("ms").at_least(0.0)
        .spread(Spread::Bootstrap)
        .meaning("The lag of its maximum within 16 ms.");
}

notes! {
    GAPS = "gaps";
    DRIFT = "drift";
    UNEVEN_BINS = "uneven-bins";
    UNEVEN_RATES = "uneven-rates";
    SHORT = "short-recording";
    LEFT_OUT = "left-out";
    OVERLAP = "overlap";
    UNOBSERVED = "unobserved";
    SINGLE_TRIAL = "single-trial";
    NO_EFFECT = "no-effect";
    DUPLICATES = "duplicate-spikes";
    NO_THEORY = "no-theory";
    FIRST_POINT = "first-point";
    UNNAMED_GROUPS = "unnamed-groups";
}

/// "ei" for the groups e and i, as `lif-network` has it, but "v1_v2".
pub fn joined_names(a: &str, b: &str) -> String {
    if a.chars().count() + b.chars().count() == 2 { format!("{a}{b}") } else { format!("{a}_{b}") }
}
