//! A band round an expected correlogram that chance leaves, at any of its lags, only rarely.
//!
//! Coincidences of independent trains are Poisson, unless both fire in bursts or rhythms. Then they
//! come in clusters, and their variance is φ times their mean, where φ is the overlap of the two
//! autocorrelograms (Bartlett's formula). Each lag gets the quantiles of the negative binomial law
//! with that mean and variance, and an equal share of the false alarms (Bonferroni).

use super::binned::{correlate, counts};
use super::jitter::{Jitter, expectation};
use crate::numerics::special::normal_quantile;
use crate::recording::analyse::blocks::Span;

/// Autocorrelograms are compared up to so many jitter windows, and so many bins.
const MAX_WINDOWS: u64 = 8;
const MAX_BINS: u64 = 2000;
/// From so many clusters on, a count is as good as normal.
const NORMAL_FROM: f64 = 1e5;
/// Larger clusters are counted in coarser steps, which bounds the work.
const MAX_CLUSTER: f64 = 20.0;

/// The least and the most coincidences that are within it, at each lag.
pub struct Band {
    pub low: Vec<f64>,
    pub high: Vec<f64>,
}

impl Band {
    pub fn new(expected: &[f64], dispersion: f64, false_alarms: f64) -> Self {
        let tail = false_alarms / (2 * expected.len()) as f64;
        let (low, high) = expected.iter().map(|&mean| quantiles(mean, dispersion, tail)).unzip();
        Self { low, high }
    }

    /// 1 if a count lies above it, −1 if below, and otherwise 0.
    pub fn side(&self, lag: usize, count: f64) -> f64 {
        f64::from(count > self.high[lag]) - f64::from(count < self.low[lag])
    }
}

/// φ, at least 1. Only the fine structure of the trains counts, since jitter keeps the rest.
pub fn dispersion(trains: [&[Vec<u64>]; 2], spans: &[Span], jitter: Jitter) -> f64 {
    let max_lag = (MAX_WINDOWS * jitter.window / jitter.bin).clamp(2, MAX_BINS) as usize;
    let [a, b] = trains.map(|unit| {
        let mut fine = vec![0.0; 2 * max_lag + 1];
        for (ticks, span) in unit.iter().zip(spans).filter(|(ticks, _)| !ticks.is_empty()) {
            let (binned, steps) = (counts(ticks, jitter.bin), jitter.steps(ticks, span.length));
            correlate(&binned, &binned, &mut fine);
            let slow = expectation(&steps, &steps, max_lag);
            fine.iter_mut().zip(slow).for_each(|(pairs, slow)| *pairs -= slow);
        }
        let spikes = unit.iter().map(Vec::len).sum::<usize>().max(1) as f64;
        fine.into_iter().map(move |pairs| pairs / spikes)
    });
    // A Poisson train has only each spike's pair with itself, less what jitter makes of that.
    let bins = jitter.window as f64 / jitter.bin as f64;
    let poisson = (0..=2 * max_lag).map(|k| k.abs_diff(max_lag) as f64);
    let poisson = poisson.map(|lag| f64::from(lag == 0.0) - (1.0 - lag / bins).max(0.0) / bins);
    (a.zip(b).map(|(a, b)| a * b).sum::<f64>() / poisson.map(|x| x * x).sum::<f64>()).max(1.0)
}

/// The counts below and above which lies a chance of at most `tail` each.
fn quantiles(mean: f64, dispersion: f64, tail: f64) -> (f64, f64) {
    if mean > NORMAL_FROM * dispersion {
        let reach = -normal_quantile(tail) * (mean * dispersion).sqrt();
        return ((mean - reach).floor(), (mean + reach).ceil());
    }
    let step = (dispersion / MAX_CLUSTER).max(1.0);
    let (mean, dispersion) = (mean / step, dispersion / step);
    // P(n + 1) over P(n). At φ = 1 it is Poisson's.
    let ratio = |n: f64| (mean + n * (dispersion - 1.0)) / (dispersion * (n + 1.0));
    let (mut first, mut chances) = (mean.floor(), vec![1.0]);
    while first > 0.0 && chances[chances.len() - 1] > 1e-6 * tail {
        first -= 1.0;
        chances.push(chances[chances.len() - 1] / ratio(first));
    }
    chances.reverse();
    while chances[chances.len() - 1] > 1e-6 * tail {
        chances.push(chances[chances.len() - 1] * ratio(first + (chances.len() - 1) as f64));
    }
    let allowed = tail * chances.iter().sum::<f64>();
    let beyond = |chances: &mut dyn Iterator<Item = &f64>| {
        let sums =
            chances.scan(0.0, |sum, chance| Some(std::mem::replace(sum, *sum + chance) + chance));
        sums.take_while(|&sum| sum <= allowed).count()
    };
    let low = beyond(&mut chances.iter());
    let high = chances.len() - 1 - beyond(&mut chances.iter().rev());
    (((first + low as f64) * step).floor(), ((first + high as f64) * step).ceil())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantiles_are_scipys() {
        for (mean, dispersion, known) in [
            (0.0, 1.0, (0.0, 0.0)),
            (0.02, 1.0, (0.0, 2.0)),
            (33.4, 1.0, (14.0, 57.0)),
            (0.5, 3.0, (0.0, 16.0)),
            (33.4, 2.5, (8.0, 76.0)),
            (5000.0, 1.5, (4682.0, 5326.0)),
        ] {
            assert_eq!(quantiles(mean, dispersion, 1e-4), known, "{mean}, {dispersion}");
        }
    }
}
