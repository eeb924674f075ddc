//! What the theory and the simulation report. All but one of the simulated quantities use the
//! excitatory cells alone. The leader is `measure_from`, and the follower is `measure_to`.

use crate::experiment::declaration::{curve, map, quantities, scalar};
use crate::experiment::{QuantitySpec, Spread, notes};

const POPULATION: &str = "population";
const EDGE: &str = "edge";
const TRIAL: &str = "trial";
const LAG: &str = "lag (ms)";
const FREQUENCY: &str = "frequency (Hz)";
const CELLS: &str = "cells";
const PAIR: &str = "pair: (leader − 1) × populations + follower";

quantities! {
    RATES_E = curve("rate_e_hz", "Excitatory rate", POPULATION).unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one excitatory cell, in each population.");
    RATES_I = curve("rate_i_hz", "Inhibitory rate", POPULATION).unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one inhibitory cell, in each population.");
    LEADER_RATE = scalar("leader_rate_hz", "Rate of the leader").unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one excitatory cell of the leader, the population that is measured from.");
    FOLLOWER_RATE = scalar("follower_rate_hz", "Rate of the follower").unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one excitatory cell of the follower, the population that is measured to.");
    EXCERPT = map("excerpt_rate_hz", "Excitatory rate at the start of the first trial", ["time (ms)", POPULATION])
        .unit("Hz").at_least(0.0).spread(Spread::Given)
        .meaning("Each population's rate from moment to moment, over the first half second.");

    SSI = curve("ssi", "Spike synchrony index", POPULATION).at_least(0.0)
        .meaning("The share of a population's excitatory cells that fire within a window centred on a spike. A cell that fires twice counts twice.");
    SSI_QUOTIENTS = curve("ssi_quotient", "Relative synchrony", POPULATION).at_least(0.0)
        .meaning("How many times more spikes lie near a spike than if they were spread evenly. Independent cells give a little more than 1.");
    LEADER_SSI_QUOTIENT = scalar("leader_ssi_quotient", "Relative synchrony of the leader").at_least(0.0)
        .meaning("How many times more of the leader's spikes lie near a spike than if they were spread evenly.");
    INTERVALS = curve("isi_fraction", "Share of intervals", "interval from (ms)").within(0.0, 1.0)
        .meaning("The histogram of the intervals between one cell's spikes in the leader, in bins of 10 ms. The last bin takes all longer ones.");
    EVENTS = curve("event_fraction", "Share of 5 ms bins", "cells that fire in 5 ms, from (%)").within(0.0, 1.0)
        .meaning("The histogram of the share of the leader's excitatory cells that fire within 5 ms.");
    EVENT_SIZE = scalar("event_size_percent", "Size of a large event").unit("%").within(0.0, 100.0)
        .meaning("In one 5 ms bin out of ten, more of the leader's excitatory cells fire than this.");

    SPECTRUM = curve("power_spectrum_hz", "Power", FREQUENCY).unit("Hz").at_least(0.0)
        .meaning("How the variance of the leader's rate is spread over frequencies. A rhythm shows as a peak.");
    SPECTRA = map("power_spectra_hz", "Power", [FREQUENCY, POPULATION]).unit("Hz").at_least(0.0)
        .meaning("The power spectrum of each population's rate.");
    PEAK_FREQUENCY = frequency(scalar("peak_frequency_hz", "Peak frequency"))
        .meaning("The frequency of the leader's rhythm: where its spectrum is highest, from 30 Hz up.");
    PEAK_FREQUENCIES = frequency(curve("peak_frequencies_hz", "Peak frequency", POPULATION))
        .meaning("The frequency of each population's rhythm: where its spectrum is highest, from 30 Hz up.");

    CORRELATION = correlation(curve("correlation", "Correlation", LAG))
        .meaning("The correlation of the leader's spike count with the follower's, one lag later.");
    CORRELATIONS = correlation(map("correlations", "Correlation", [LAG, POPULATION]))
        .meaning("The correlation of the leader's spike count with each population's, one lag later.");
    CORRELATION_BY_TRIAL = correlation(map("correlation_by_trial", "Correlation", [LAG, TRIAL])).spread(Spread::Given)
        .meaning("The correlation of the leader with the follower, in each of the first 20 networks.");
    PAIR_PEAK = correlation(scalar("pair_peak_correlation", "Peak correlation"))
        .meaning("The correlation of the leader with the follower at each network's best lag. Compare it with the peak by chance.");
    PEAKS = correlation(curve("peak_correlation", "Peak correlation", POPULATION))
        .meaning("The correlation of the leader with each population at each network's best lag.");
    PAIR_CHANCE = correlation(scalar("pair_chance_correlation", "Peak correlation by chance"))
        .meaning("The peak correlation that the leader and the follower would have if they were unrelated. The best of many noisy lags is above zero.");
    CHANCES = correlation(curve("chance_correlation", "Peak correlation by chance", POPULATION))
        .meaning("The peak correlation that the leader would have with each population if they were unrelated.");
    RESPONSE_TIME = response(scalar("response_time_ms", "Response time")).spread(Spread::Bootstrap)
        .meaning("How long the follower takes to answer the leader: the lag of their highest correlation within 16 ms.");
    RESPONSE_TIMES = response(curve("response_times_ms", "Response time", POPULATION)).spread(Spread::Bootstrap)
        .meaning("How long each population takes to answer the leader. The leader's own is 0.");

    SAMPLE_PEAKS = correlation(curve("sample_correlation", "Peak correlation of samples", CELLS))
        .meaning("The peak correlation if only so many cells of the leader and of the follower are recorded.");
    SAMPLE_CHANCES = correlation(curve("sample_chance_correlation", "Peak correlation of samples by chance", CELLS))
        .meaning("The peak correlation that samples of so many cells would have if they were unrelated.");
    SAMPLE_CORRELATIONS = correlation(map("sample_correlations", "Correlation of samples", [LAG, CELLS]))
        .meaning("The correlation against lag, for samples of each size.");
    SAMPLE_RESPONSES = response(map("sample_response_by_trial_ms", "Response time of samples", [CELLS, TRIAL])).spread(Spread::Given)
        .meaning("The best lag within 16 ms that a sample of each size finds, in each of the first 20 networks. For small samples it is mostly chance.");

    ALL_CORRELATIONS = correlation(map("all_correlations", "Correlation", [LAG, PAIR]))
        .meaning("The correlation against lag of every ordered pair of populations. It needs “Measure all pairs”.");
    DISTANCE_CORRELATIONS = correlation(map("distance_correlations", "Mean correlation", [LAG, "distance round a ring"]))
        .meaning("The mean correlation of the pairs at each distance, if the populations stood in order on a ring. It needs “Measure all pairs”.");
    ALL_PEAKS = correlation(map("all_peaks_by_trial", "Peak correlation", [PAIR, TRIAL])).spread(Spread::Given)
        .meaning("The peak correlation of every ordered pair, in each of the first 20 networks. It needs “Measure all pairs”.");

    RUNAWAY_TRIALS = scalar("runaway_trials", "Trials that ran away").at_least(0.0).spread(Spread::Given)
        .meaning("The networks that tipped into nonstop firing. They are left out of every average.");
    RUNAWAY_FRACTION = scalar("runaway_fraction", "Share of trials that ran away").within(0.0, 1.0)
        .meaning("The share of the networks that tipped into nonstop firing.");

    EDGE_INDEGREE_E = curve("edge_indegree_e", "Inputs of an excitatory cell along an edge", EDGE).at_least(0.0)
        .meaning("How many cells of each edge's source an excitatory cell of its target receives input from.");
    EDGE_INDEGREE_I = curve("edge_indegree_i", "Inputs of an inhibitory cell along an edge", EDGE).at_least(0.0)
        .meaning("How many cells of each edge's source an inhibitory cell of its target receives input from.");
    EXTERNAL_RATE_E = curve("external_rate_e_hz", "Poisson drive left to an excitatory cell", POPULATION).unit("Hz").at_least(0.0)
        .meaning("The rate of random input to an excitatory cell, once the edges have replaced their share of it.");
    EXTERNAL_RATE_I = curve("external_rate_i_hz", "Poisson drive left to an inhibitory cell", POPULATION).unit("Hz").at_least(0.0)
        .meaning("The rate of random input to an inhibitory cell, once the edges have replaced their share of it.");
}

notes! {
    CALIBRATED_REGIME = "calibrated-regime";
    WIDE_INDEGREE = "wide-indegree";
    RUNAWAY = "runaway";
    COARSE_STEP = "coarse-step";
    SHORT_WARMUP = "short-warmup";
    ONE_NETWORK = "one-network";
}

const fn correlation(spec: QuantitySpec) -> QuantitySpec {
    spec.within(-1.0, 1.0)
}

/// It is sought within one gamma cycle.
const fn response(spec: QuantitySpec) -> QuantitySpec {
    spec.unit("ms").within(0.0, 16.0)
}

/// It is sought from the gamma band up to the end of the spectrum.
const fn frequency(spec: QuantitySpec) -> QuantitySpec {
    spec.unit("Hz").within(30.0, 200.0).spread(Spread::Bootstrap)
}

/// For excitatory and for inhibitory cells.
pub static RATES: [&QuantitySpec; 2] = [&RATES_E, &RATES_I];
pub static EDGE_INDEGREES: [&QuantitySpec; 2] = [&EDGE_INDEGREE_E, &EDGE_INDEGREE_I];
pub static EXTERNAL_RATES: [&QuantitySpec; 2] = [&EXTERNAL_RATE_E, &EXTERNAL_RATE_I];

/// The axis of `count` populations, edges or trials, which count from 1.
pub fn numbered(count: usize) -> Vec<f64> {
    (1..=count).map(|number| number as f64).collect()
}
