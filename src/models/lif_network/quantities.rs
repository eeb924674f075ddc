//! The quantities that theory and simulation both report, named and labelled in one place.

use crate::experiment::{Quantities, Quantity};
use crate::plot::Curve;

/// The pairs of populations, with their suffixes.
pub const PAIRS: [(usize, usize, &str); 4] =
    [(0, 0, "ee"), (0, 1, "ei"), (1, 0, "ie"), (1, 1, "ii")];

pub fn rate(hz: f64) -> Quantity {
    Quantity::scalar("Firing rate", "Hz", hz)
}

pub fn over_lags(label: impl Into<String>, unit: &str, lags: &[f64], values: Vec<f64>) -> Quantity {
    Quantity::curve(label, unit, "lag (ms)", Curve::new(lags.to_vec(), values))
}

/// The covariances of spikes in Hz² and of currents in mV², in the order of [`PAIRS`].
pub fn put_covariances(
    out: &mut Quantities,
    lags: &[f64],
    spikes: [Vec<f64>; 4],
    currents: [Vec<f64>; 4],
) {
    for (first, second) in [(0, 3), (2, 1)] {
        let difference = spikes[first].iter().zip(&spikes[second]).map(|(a, b)| a - b).collect();
        let (a, b) = (PAIRS[first].2, PAIRS[second].2);
        let quantity = over_lags(format!("c_{{{a}}} − c_{{{b}}}"), "Hz²", lags, difference);
        out.put(format!("covariance_{a}_minus_{b}_hz2"), quantity);
    }
    for ((spikes, currents), (_, _, pair)) in spikes.into_iter().zip(currents).zip(PAIRS) {
        let quantity = over_lags(format!("Covariance c_{{{pair}}}"), "Hz²", lags, spikes);
        out.put(format!("covariance_{pair}_hz2"), quantity);
        let quantity = over_lags(format!("Covariance of currents, {pair}"), "mV²", lags, currents);
        out.put(format!("current_covariance_{pair}_mv2"), quantity);
    }
}

/// The integral correlations; `of` takes a place in [`PAIRS`].
pub fn put_correlations(out: &mut Quantities, why_undefined: &str, of: impl Fn(usize) -> f64) {
    for place in [0, 1, 3] {
        let pair = PAIRS[place].2;
        let quantity = Quantity::scalar(format!("Integral correlation, {pair}"), "", of(place));
        out.put(format!("correlation_{pair}"), quantity.or_undefined(why_undefined));
    }
}

pub fn put_impulse(out: &mut Quantities, response: Curve, gain: f64) {
    let response = Quantity::curve("Rate above baseline", "Hz", "time (ms)", response);
    out.put("impulse_response_hz", response);
    out.put("impulse_gain", Quantity::scalar("Extra spikes per impulse", "", gain));
}
