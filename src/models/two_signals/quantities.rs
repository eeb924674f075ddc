//! What the theory and the simulation report.

use super::parameters::{CLOUDS, Parameters};
use crate::experiment::declaration::{curve, quantities, scalar};
use crate::experiment::{Quantities, QuantitySpec, Spread};
use crate::plot::Curve;

quantities! {
    MEAN = curve("mean_<a>", "Mean of x_{<a>}", "time")
        .meaning("The signal at each time, averaged over the realisations.");
    COVARIANCE = curve("covariance", "Covariance", "time")
        .meaning("The mean product of the two signals' departures from their means, at each time.");
    CORRELATION = curve("correlation", "Correlation", "time").within(-1.0, 1.0)
        .meaning("The covariance over the product of the two standard deviations: 1 if the signals fluctuate as one.");
    CORRELATION_AT = scalar("correlation_<a>", "Correlation, <a>").within(-1.0, 1.0)
        .meaning("The correlation at one time: early is a fifth of the way through, and late four fifths.");
    FLUCTUATION = curve("fluctuation_<a>_<b>", "δx_{<a>}, <b>", "realisation").spread(Spread::Given)
        .meaning("A signal less its exact mean, at the early or the late time, in each of the first thousand realisations.");
}

/// What names and labels call the two signals.
pub const SIGNALS: [&str; 2] = ["1", "2"];

pub fn declared() -> Vec<QuantitySpec> {
    let whens = CLOUDS.map(|(when, _)| when);
    let members = |family: &&QuantitySpec| match &family.name {
        name if *name == MEAN.name => SIGNALS.map(|signal| family.of(&[signal])).into(),
        name if *name == CORRELATION_AT.name => whens.map(|when| family.of(&[when])).into(),
        name if *name == FLUCTUATION.name => {
            whens.map(|when| SIGNALS.map(|signal| family.of(&[signal, when]))).concat()
        }
        _ => vec![(*family).clone()],
    };
    DECLARED.iter().flat_map(members).collect()
}

/// From the two means, the variance of x₁, the covariance and the variance of x₂, at each time.
pub fn of_moments(p: &Parameters, moments: &[[f64; 5]]) -> Quantities {
    let mut out = Quantities::default();
    // Where the noise is tiny beside the means, rounding can carry the ratio past 1.
    let correlation = |m: &[f64; 5]| (m[3] / (m[2] * m[4]).sqrt()).clamp(-1.0, 1.0);
    let over_time =
        |of: &dyn Fn(&[f64; 5]) -> f64| Curve::new(p.times(), moments.iter().map(of).collect());
    for (k, signal) in SIGNALS.into_iter().enumerate() {
        out.add(MEAN.of(&[signal]).curve(over_time(&|m| m[k])));
    }
    out.add(COVARIANCE.curve(over_time(&|m| m[3])));
    out.add(CORRELATION.curve(over_time(&correlation)));
    for (when, step) in CLOUDS {
        out.add(CORRELATION_AT.of(&[when]).scalar(correlation(&moments[step])));
    }
    out
}
