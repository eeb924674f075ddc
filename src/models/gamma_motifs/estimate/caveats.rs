//! Numbers that have a value but no meaning in this run. A maximum always has a place, whether or
//! not there is a response or a rhythm.

use super::super::layout::{self, SPECTRUM, TICK_S};
use super::super::{Parameters, quantities as q};
use crate::estimators::rhythm::gamma::{LAG_MS, LAGS, LOWEST_GAMMA_HZ, RESPONSE_LAGS, peak_height};
use crate::experiment::{Quantities, QuantitySpec, Sums};

/// A peak counts if it is this many times the usual peak of noise. For a rhythm that keeps its
/// phase over all lags, the worst case, chance then passes once in about 25 runs (Rayleigh's law).
const MIN_PEAK_OVER_CHANCE: f64 = 2.0;

/// It must also exceed this many standard errors of unrelated Poisson counts. That decides for
/// long windows, in which all lags give nearly the same and their peak by chance is near zero.
const MIN_PEAK_ERRORS: f64 = 3.0;

/// A spectrum counts as flat within this many standard errors of independent Poisson cells.
const FLAT_ERRORS: f64 = 4.0;

const ITSELF: &str = "the leader is measured against itself";
const SILENT: &str = "a silent population has no correlation, and counts as 0";
const NO_PATH: &str = "no edges lead there from the leader";
const BY_CHANCE: &str = "the peak is not clearly above chance";

/// `trials` is the number that were averaged; `pooled` holds their sums of [`layout::POOLED`].
pub fn add(out: &mut Quantities, p: &Parameters, pooled: &Sums, trials: f64) {
    let seconds = pooled.one(layout::SECONDS);
    correlations(out, p, trials, seconds);
    rhythms(out, p, seconds);
    if out.curve(&q::SSI).y.iter().any(|&index| index > 1.0) {
        out.caveat(&q::SSI, "cells fire more than once in a window, so it is no share of them");
    }
    match out.value(&q::EVENT_SIZE) {
        ..1.0 => out.caveat(&q::EVENT_SIZE, "it is below the histogram's step of 1%"),
        99.0.. => out.caveat(&q::EVENT_SIZE, "the histogram ends at one spike for each cell"),
        _ => {}
    }
    for (note, why) in [
        (q::RUNAWAY, "the trials that ran away are left out"),
        (q::COARSE_STEP, "the time step overshot"),
        (q::SHORT_WARMUP, "the start of the drive is measured too"),
    ] {
        if out.has_note(note) {
            let counts = [&q::RUNAWAY_TRIALS, &q::RUNAWAY_FRACTION].map(|spec| &spec.name);
            let touched =
                |spec: &&&QuantitySpec| note == q::COARSE_STEP || !counts.contains(&&spec.name);
            q::DECLARED.iter().filter(touched).for_each(|spec| out.caveat(spec, why));
        }
    }
}

/// Says each reason once beside a curve over the populations, with those that it holds for.
fn by_population(out: &mut Quantities, spec: &QuantitySpec, reasons: &[Option<&str>]) {
    for (first, reason) in reasons.iter().enumerate() {
        let Some(why) = reason.filter(|_| !reasons[..first].contains(reason)) else { continue };
        let alike = (1..).zip(reasons).filter(|(_, other)| *other == reason);
        let numbers: Vec<String> = alike.map(|(number, _)| number.to_string()).collect();
        let plural = if numbers.len() > 1 { "s" } else { "" };
        out.caveat(spec, &format!("for population{plural} {}, {why}", numbers.join(", ")));
    }
}

/// The least time in ms that the edges take from the leader to each population; infinite if they
/// do not lead there.
fn earliest_arrivals(p: &Parameters) -> Vec<f64> {
    let mut arrivals = vec![f64::INFINITY; p.populations.len()];
    arrivals[p.pair()[0]] = 0.0;
    for _ in 1..arrivals.len() {
        for edge in p.motif.edges.iter().filter(|edge| edge.connectivity > 0.0) {
            let arrival = arrivals[edge.from - 1] + p.transmission_ms(edge);
            arrivals[edge.to - 1] = arrivals[edge.to - 1].min(arrival);
        }
    }
    arrivals
}

fn correlations(out: &mut Quantities, p: &Parameters, trials: f64, seconds: f64) {
    let ([leader, follower], arrivals) = (p.pair(), earliest_arrivals(p));
    let [rates, times, chances] =
        [&q::RATES_E, &q::RESPONSE_TIMES, &q::CHANCES].map(|spec| out.curve(spec).y);
    let all = out.get(&q::CORRELATIONS).map_or(Vec::new(), |map| map.values().to_vec());
    let curves: Vec<&[f64]> = all.chunks(LAGS).collect();
    // Bartlett's formula, for counts in sliding windows.
    let error = (2.0 / 3.0 * 1e-3 * p.run.window_ms / seconds).sqrt();
    let by_chance = |k: usize, lags: usize| {
        // The chance level is that of one trial, and the mean of several has less noise.
        let level = MIN_PEAK_OVER_CHANCE * chances[k] / trials.sqrt();
        peak_height(&curves[k][..lags]) < level.max(MIN_PEAK_ERRORS * error)
    };
    let of_response = |k: usize| match times[k] {
        time if time.is_nan() || k == leader => None,
        _ if arrivals[k].is_infinite() => Some(NO_PATH),
        _ if chances[k].is_nan() => Some("the run is too short to tell a response from chance"),
        _ if by_chance(k, RESPONSE_LAGS) => Some(BY_CHANCE),
        time if time + LAG_MS <= arrivals[k] => {
            Some("the peak comes before the leader's spikes can arrive")
        }
        _ if curves[k][RESPONSE_LAGS] > peak_height(&curves[k][..RESPONSE_LAGS]) => {
            Some("the correlation still rises at 16 ms, where the search ends")
        }
        _ => None,
    };
    let responses: Vec<_> = (0..curves.len()).map(of_response).collect();
    by_population(out, &q::RESPONSE_TIMES, &responses);
    match responses[follower].or((leader == follower).then_some(ITSELF)) {
        Some(why @ (NO_PATH | BY_CHANCE)) => out.void(&q::RESPONSE_TIME, why),
        Some(why) => out.caveat(&q::RESPONSE_TIME, why),
        None => {}
    }

    let silent = |k: usize| rates[leader] == 0.0 || rates[k] == 0.0;
    let silences: Vec<_> = (0..rates.len()).map(|k| silent(k).then_some(SILENT)).collect();
    for spec in [&q::CORRELATIONS, &q::PEAKS, &q::CHANCES] {
        by_population(out, spec, &silences);
    }
    if rates.contains(&0.0) {
        for spec in [&q::ALL_CORRELATIONS, &q::ALL_PEAKS, &q::DISTANCE_CORRELATIONS] {
            out.caveat(spec, SILENT);
        }
    }
    if silent(follower) {
        let pair = [&q::CORRELATION, &q::CORRELATION_BY_TRIAL, &q::PAIR_PEAK, &q::PAIR_CHANCE];
        let samples = [&q::SAMPLE_CORRELATIONS, &q::SAMPLE_PEAKS, &q::SAMPLE_CHANCES];
        pair.into_iter().chain(samples).for_each(|spec| out.caveat(spec, SILENT));
    } else if leader == follower {
        out.caveat(&q::PAIR_PEAK, ITSELF);
        out.caveat(&q::SAMPLE_PEAKS, ITSELF);
    } else if by_chance(follower, LAGS) {
        out.caveat(&q::PAIR_PEAK, BY_CHANCE);
    }
}

fn rhythms(out: &mut Quantities, p: &Parameters, seconds: f64) {
    let frequencies = SPECTRUM.frequencies(TICK_S);
    let [rates, peaks] = [&q::RATES_E, &q::PEAK_FREQUENCIES].map(|spec| out.curve(spec).y);
    let all = out.get(&q::SPECTRA).map_or(Vec::new(), |map| map.values().to_vec());
    let first = frequencies.partition_point(|&hz| hz < LOWEST_GAMMA_HZ);
    // The power in one window scatters by its own size, and a window is 1/frequencies[0] long.
    let margin = 1.0 + FLAT_ERRORS / (seconds * frequencies[0]).sqrt();
    let reason = |(k, power): (usize, &[f64])| match peak_height(&power[first..]) {
        _ if peaks[k].is_nan() => None,
        top if top < margin * rates[k] / f64::from(p.populations[k].n_excitatory) => {
            Some("the spectrum has no peak above that of independent cells")
        }
        top if top == power[first] && power[first - 1] > top => {
            Some("the spectrum still rises below 30 Hz, where the search ends")
        }
        top if power.last() == Some(&top) => Some("the spectrum is highest at its upper end"),
        _ => None,
    };
    let reasons: Vec<_> = all.chunks(frequencies.len()).enumerate().map(reason).collect();
    by_population(out, &q::PEAK_FREQUENCIES, &reasons);
    if let Some(why) = reasons[p.pair()[0]] {
        out.caveat(&q::PEAK_FREQUENCY, why);
    }
}
