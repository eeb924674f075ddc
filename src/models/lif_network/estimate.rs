//! The simulated quantities, from the tallied spikes of every neuron.

use super::quantities::{self as q, PAIRS};
use super::{Parameters, currents};
use crate::estimators::covariance::{CovarianceLayout, Covariances};
use crate::estimators::floor::ErrorFloor;
use crate::experiment::{Quantities, Sums};
use crate::numerics::{grid, roots};
use crate::plot::Curve;

/// The name of the one array that a trial tallies.
pub const COUNTS: &str = "counts";

const SILENT: &str = "no neuron fired";

pub fn layout(p: &Parameters) -> CovarianceLayout {
    CovarianceLayout::new(&p.sizes(), p.max_lag_bins())
}

/// Each trial is another network, so it is centred on its own rate.
pub fn centred(p: &Parameters, trial: &Sums) -> Sums {
    Sums::default().with(COUNTS, layout(p).centred(trial.get(COUNTS)))
}

pub fn network(p: &Parameters, sums: &Sums) -> Quantities {
    let (layout, bin_s) = (layout(p), p.bin_ms / 1e3);
    let found = Covariances::new(&layout, sums.get(COUNTS), bin_s);
    let lags = grid::multiples(-(p.max_lag_bins() as i64)..=p.max_lag_bins() as i64, p.bin_ms);
    let own = [0, 1].map(|a| found.auto(a));
    let spikes = PAIRS.map(|(a, b)| found.cross(a, b));

    let mut out = Quantities::default();
    out.add(q::RATE.scalar(found.mean_rate()).floor(found.mean_rate_floor()));
    let fano = q::FANO_FACTOR.scalar(found.fano_factor()).floor(found.fano_factor_floor());
    out.add(fano.or_undefined(SILENT));
    for (spec, a, b) in q::CORRELATIONS {
        let correlation = spec.scalar(found.integral_correlation(a, b));
        out.add(correlation.floor(found.integral_correlation_floor(a, b)).or_undefined(SILENT));
    }
    let auto = q::AUTOCOVARIANCE.curve(Curve::new(lags.clone(), found.mean_auto()));
    out.add(auto.floors(found.mean_auto_floors()));

    let currents = currents::covariances(p, &spikes, &own);
    q::add_covariances(&mut out, &lags, spikes, currents);
    set_pair_floors(&mut out, &found);
    if p.trials == 1 && 1e3 * p.duration_s < 20.0 * p.max_lag_ms {
        out.note(
            q::SHORT_RUN,
            "This run is short beside its longest lag, so its error bars are rough.",
        );
    }
    out
}

/// Floors for the quantities that the theory reports too.
fn set_pair_floors(out: &mut Quantities, found: &Covariances) {
    let floors = PAIRS.map(|(a, b)| found.cross_floors(a, b));
    for (spec, first, second) in q::DIFFERENCES {
        out.set_floors(spec, floors[first].iter().zip(&floors[second]).map(|(a, b)| a.plus(*b)));
    }
    for (place, ((a, b), floors)) in PAIRS.into_iter().zip(floors).enumerate() {
        out.set_floors(q::COVARIANCES[place], floors);
        out.set_floors(
            q::CURRENTS[place],
            [found.integral_correlation_floor(a, b).without_error()],
        );
    }
    out.set_floors(&q::CURRENTS_TOTAL, [found.integral_correlation_floor(0, 1).without_error()]);
}

/// The second half of the period is the baseline, and the first half the response.
pub fn impulse(p: &Parameters, sums: &Sums) -> Quantities {
    let (spikes, steps) = sums.get(COUNTS).split_at(sums.get(COUNTS).len() / 2);
    let exposure_s = f64::from(p.neurons()) * p.dt_ms / 1e3;
    let rates: Vec<f64> =
        spikes.iter().zip(steps).map(|(n, steps)| n / (steps * exposure_s)).collect();
    let (early, late) = rates.split_at(rates.len() / 2);
    let baseline = late.iter().sum::<f64>() / late.len() as f64;
    let centres = grid::multiples((0..early.len() as i64).map(|k| 2 * k + 1), 0.5 * p.bin_ms);
    let response = Curve::new(centres, early.iter().map(|rate| rate - baseline).collect());

    let mut out = Quantities::default();
    let counted = |bins: std::ops::Range<usize>| {
        let exposure_s = steps[bins.clone()].iter().sum::<f64>() * exposure_s;
        ErrorFloor::count(spikes[bins].iter().sum(), 1.0 / exposure_s)
    };
    let (after, before) = (counted(0..early.len()), counted(early.len()..rates.len()));
    out.add(q::RATE.scalar(baseline).floor(before));
    let fitted = q::FITTED_TAU.scalar(decay_time(&response.y, p.bin_ms));
    out.add(fitted.floor(after.without_error()).or_undefined("the response shows no decay to fit"));
    let gain = q::IMPULSE_GAIN.scalar(p.bin_ms / 1e3 * response.y.iter().sum::<f64>());
    out.add(gain.floor(after.plus(before).scaled(p.bin_ms / 1e3 * early.len() as f64)));
    let floors = (0..early.len()).map(|k| counted(k..k + 1).plus(before));
    out.add(q::IMPULSE_RESPONSE.curve(response).floors(floors));
    out
}

/// The τ of the least-squares A e^(−t/τ) through evenly spaced values; NaN if it is out of reach.
fn decay_time(values: &[f64], spacing: f64) -> f64 {
    let explained = |tau: f64| {
        let decay = libm::exp(-spacing / tau);
        let fold = |(dot, norm), y| (dot * decay + y, norm * decay * decay + 1.0);
        let (dot, norm) = values.iter().rev().fold((0.0, 0.0), fold);
        dot * dot / norm
    };
    let candidates = grid::geometric(0.25 * spacing, 4.0 * spacing * values.len() as f64, 40);
    let scores: Vec<f64> = candidates.iter().map(|&tau| explained(tau)).collect();
    match (0..scores.len()).max_by(|&a, &b| scores[a].total_cmp(&scores[b])) {
        Some(best @ 1..39) => {
            roots::maximise(candidates[best - 1], candidates[best + 1], explained)
        }
        _ => f64::NAN,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(50))]

        #[test]
        fn an_exact_exponential_is_fitted_exactly(tau in 0.3..40.0f64, size in 0.1..20.0f64, sign in prop::bool::ANY) {
            let size = if sign { size } else { -size };
            let values: Vec<f64> = (0..50).map(|k| size * libm::exp(-0.5 * f64::from(k) / tau)).collect();
            prop_assert!((decay_time(&values, 0.5) / tau - 1.0).abs() < 1e-5);
        }
    }

    #[test]
    fn no_response_has_no_decay_time() {
        assert!(decay_time(&[0.0; 50], 0.5).is_nan());
    }
}
