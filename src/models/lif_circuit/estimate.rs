//! The simulated quantities, from the tallied spikes of every neuron.

use super::{Parameters, quantities as q};
use crate::estimators::covariance::{
    CovarianceLayout, Covariances, population_spectrum, tapered_sum,
};
use crate::estimators::floor::ErrorFloor;
use crate::estimators::intervals::cv_floor;
use crate::estimators::units::{MIN_INTERVALS, UnitSums};
use crate::experiment::{Quantities, Sums};
use crate::plot::Curve;
use crate::text::format::rounded;

/// The covariances' sums.
pub const COUNTS: &str = "counts";
/// For each population: the trials in which it ran away, and the sums of its rates and their times.
pub const RUNAWAYS: &str = "runaways";
/// For each population: trials, Σ of the rates' deviation, Σ CV, neurons with a CV, their intervals.
const SPREADS: &str = "spreads";

/// The name of a population's [`UnitSums`].
pub fn units_of(population: usize) -> String {
    format!("units {population}")
}

pub fn layout(p: &Parameters) -> CovarianceLayout {
    CovarianceLayout::new(&p.sizes, p.max_lag_bins())
}

/// Each trial is another network, so each of its neurons is centred on its own rate.
pub fn summarise(p: &Parameters, trial: &Sums) -> Sums {
    let (layout, counts) = (layout(p), trial.get(COUNTS));
    if counts.is_empty() {
        return trial.clone();
    }
    let units: Vec<_> = (0..p.count()).map(|a| UnitSums::read(trial.get(&units_of(a)))).collect();
    let squares: Vec<f64> = units.iter().map(|own| own.squared_shares).collect();
    let centred = layout.centred_by_unit(counts, &squares);
    let found = Covariances::new(&layout, &centred, p.bin_ms / 1e3);
    let spreads = |(a, own): (usize, &UnitSums)| {
        let excess = f64::from(p.sizes[a]) * own.squared_shares - 1.0;
        [1.0, found.rate(a) * excess.max(0.0).sqrt(), own.cvs, own.cv_units, own.intervals]
    };
    let spreads: Vec<f64> = units.iter().enumerate().flat_map(spreads).collect();
    Sums::default().with(SPREADS, spreads).with(COUNTS, centred)
}

pub fn quantities(p: &Parameters, sums: &Sums) -> Quantities {
    let mut out = Quantities::default();
    let trials = sums.one(SPREADS);
    note_runaways(p, sums.get(RUNAWAYS), trials, &mut out);
    if trials == 0.0 {
        for name in &p.populations {
            out.add(q::RATE.of(&[name]).scalar(f64::NAN).or_undefined("the circuit ran away"));
        }
        return out;
    }
    let layout = layout(p);
    let found = Covariances::new(&layout, sums.get(COUNTS), p.bin_ms / 1e3);
    for (a, &spreads) in sums.get(SPREADS).as_chunks().0.iter().enumerate() {
        add_population(p, a, &found, spreads, &mut out);
    }
    let variances: Vec<f64> = (0..p.count()).map(|a| tapered_sum(&found.auto(a))).collect();
    let lags = p.lags_ms();
    for (a, b) in p.pairs() {
        let names = [a, b].map(|k| p.populations[k].as_str());
        let covariance =
            q::COVARIANCE.of(&names).curve(Curve::new(lags.clone(), found.cross(a, b)));
        out.add(covariance.floors(found.cross_floors(a, b)));
        let (value, floor) =
            found.correlation_over(a, b, variances[a].sqrt() * variances[b].sqrt());
        let why = match [a, b].into_iter().find(|&k| found.group_spikes(k) == 0.0) {
            Some(k) => silent(&p.populations[k]),
            None => {
                "an autocovariance has no positive area, as in neurons that fire like clocks".into()
            }
        };
        out.add(q::CORRELATION.of(&names).scalar(value).floor(floor).or_undefined(why));
    }
    if p.trials == 1 && 1e3 * p.duration_s < 20.0 * p.max_lag_ms {
        out.note(
            q::SHORT_RUN,
            "This run is short beside its longest lag, so its error bars are rough.",
        );
    }
    out
}

fn silent(name: &str) -> String {
    format!("no neuron of {name} fired")
}

fn add_population(
    p: &Parameters,
    a: usize,
    found: &Covariances,
    [trials, deviations, cvs, cv_units, intervals]: [f64; 5],
    out: &mut Quantities,
) {
    let name = [p.populations[a].as_str()];
    let by_spikes = ErrorFloor::needs(found.group_spikes(a));
    out.add(q::RATE.of(&name).scalar(found.rate(a)).floor(found.rate_floor(a)));
    out.add(q::RATE_SD.of(&name).scalar(deviations / trials).floor(by_spikes));
    let cv = q::CV.of(&name).scalar(cvs / cv_units).floor(cv_floor(intervals));
    out.add(cv.or_undefined(format!("no neuron of {} has {MIN_INTERVALS} intervals", name[0])));
    let (fano, floor) = found.group_fano_factor(a);
    out.add(q::FANO_FACTOR.of(&name).scalar(fano).floor(floor).or_undefined(silent(name[0])));

    let (auto, frequencies) = (found.auto(a), q::frequencies_hz());
    let (size, bin_s) = (f64::from(p.sizes[a]), p.bin_ms / 1e3);
    let power = population_spectrum([&auto, &found.cross(a, a)], size, bin_s, &frequencies);
    out.add(q::SPECTRUM.of(&name).curve(Curve::new(frequencies, power)).floor(by_spikes));
    let auto = q::AUTOCOVARIANCE.of(&name).curve(Curve::new(p.lags_ms(), auto));
    out.add(auto.floors(found.auto_floors(a)));
}

pub fn describe_runaway(name: &str, rate_hz: f64, time_ms: f64) -> String {
    let [rate, time] = [rate_hz, time_ms].map(|value| rounded(value, 3));
    format!("excitation held {name} at {rate} Hz, and the simulation stopped after {time} ms")
}

fn note_runaways(p: &Parameters, runaways: &[f64], steady_trials: f64, out: &mut Quantities) {
    let each = runaways.as_chunks::<3>().0;
    let Some(a) = each.iter().position(|[trials, ..]| *trials > 0.0) else { return };
    let [trials, rates, times] = each[a];
    let what = describe_runaway(&p.populations[a], rates / trials, times / trials);
    let lost: f64 = each.iter().map(|[trials, ..]| trials).sum();
    let (when, rest) = if steady_trials > 0.0 {
        (format!(" in {lost} of {} trials", lost + steady_trials), "The results leave those out.")
    } else {
        (String::new(), "Weaken the excitation or strengthen the inhibition.")
    };
    out.note(q::RUNAWAY, format!("The circuit ran away{when}: {what}. {rest}"));
}
