//! What the stimulus explains: the shuffle predictor of Perkel, Gerstein and Moore (1967),
//! Biophys. J. 7, 419, over all pairs of different trials of a condition.
//!
//! Those are the correlogram of the two PSTHs less the trials' own, so no pair is visited.

use super::binned::{correlate, counts, pooled};
use crate::estimators::floor::ErrorFloor;
use crate::experiment::Quantities;
use crate::numerics::special::normal_quantile;
use crate::plot::Curve;
use crate::recording::analyse::plan::Plan;
use crate::recording::analyse::quantities as q;
use crate::recording::analyse::spans::Trials;
use crate::recording::analyse::tallies::jackknife;

/// With fewer trials that have a repeat, an error is too rough to test with.
const MIN_TRIALS: f64 = 5.0;

/// Sums over the trials that have a repeat.
#[derive(Clone)]
struct Sums {
    shuffled: Vec<f64>,
    /// The correlograms of the trials themselves.
    own: Vec<f64>,
    /// Their number, the spikes of A and of B, and the products of those in each trial.
    totals: [f64; 4],
}

impl Sums {
    fn of_condition(plan: &Plan, trains: [&[Vec<u64>]; 2], trials: &[usize]) -> Self {
        let (bin, zeros) = (plan.blocks.bin, vec![0.0; 2 * plan.longest_lag + 1]);
        let mut sums = Self { shuffled: zeros.clone(), own: zeros, totals: [0.0; 4] };
        if trials.len() < 2 {
            return sums;
        }
        for &trial in trials {
            let [a, b] = trains.map(|unit| counts(&unit[trial], bin));
            correlate(&a, &b, &mut sums.own);
            let [a, b] = trains.map(|unit| unit[trial].len() as f64);
            sums.totals.iter_mut().zip([1.0, a, b, a * b]).for_each(|(sum, term)| *sum += term);
        }
        let [a, b] = trains.map(|unit| pooled(trials.iter().map(|&trial| &unit[trial]), bin));
        correlate(&a, &b, &mut sums.shuffled);
        for (all, own) in sums.shuffled.iter_mut().zip(&sums.own) {
            *all = (*all - own) / (trials.len() - 1) as f64;
        }
        sums
    }

    fn add(&mut self, other: &Self, times: f64) {
        let sums = self.shuffled.iter_mut().chain(&mut self.own).chain(&mut self.totals);
        let terms = other.shuffled.iter().chain(&other.own).chain(&other.totals);
        sums.zip(terms).for_each(|(sum, term)| *sum += times * term);
    }

    /// For so many `trials`: the predictor, the correlogram less the predictor, and last the pairs
    /// that the predictor has near zero lag beyond those of units that ignore the stimulus.
    fn estimates(&self, plan: &Plan, trials: f64) -> Vec<f64> {
        let [count, a, b, products] = self.totals;
        let bins = plan.blocks.spans[0].length as f64 / plan.blocks.bin as f64;
        let flat = |k: usize| {
            let overlap = (bins - k.abs_diff(plan.longest_lag) as f64).max(0.0);
            (a * b - products) / (count - 1.0) * overlap / (bins * bins)
        };
        let excess: f64 = near_zero(plan).map(|k| self.shuffled[k] - flat(k)).sum();
        let corrected = self.own.iter().zip(&self.shuffled).map(|(own, shuffled)| own - shuffled);
        let all = self.shuffled.iter().copied().chain(corrected).chain([excess]);
        all.map(|value| value * (trials / count)).collect()
    }
}

/// The places of the lags within one jitter window.
fn near_zero(plan: &Plan) -> std::ops::RangeInclusive<usize> {
    let reach = (plan.jitter / plan.blocks.bin).min(plan.longest_lag as u64) as usize;
    plan.longest_lag - reach..=plan.longest_lag + reach
}

/// Adds the predictor and the corrected correlogram. Returns whether the units' responses to the
/// stimulus correlate them, which is wrongly said of a share `false_alarms` of pairs at most;
/// `None` with too few trials.
pub fn measure(
    plan: &Plan,
    trials: &Trials,
    trains: [&[Vec<u64>]; 2],
    false_alarms: f64,
    out: &mut Quantities,
) -> Option<bool> {
    let blocks = &plan.blocks;
    let block_of = blocks.of_each_trial();
    let mut whole = Sums::of_condition(plan, trains, &[]);
    // What leaving out each block changes.
    let mut changes = vec![whole.clone(); blocks.count()];
    for repeats in &trials.repeats {
        let own = Sums::of_condition(plan, trains, repeats);
        whole.add(&own, 1.0);
        for (block, change) in changes.iter_mut().enumerate() {
            let rest: Vec<_> = repeats.iter().copied().filter(|&k| block_of[k] != block).collect();
            if rest.len() < repeats.len() {
                change.add(&Sums::of_condition(plan, trains, &rest), 1.0);
                change.add(&own, -1.0);
            }
        }
    }
    let (count, lags) = (whole.totals[0], whole.own.len());
    let values = whole.estimates(plan, count);
    let errors = jackknife(blocks, &values, |block| {
        changes[block].add(&whole, 1.0);
        changes[block].estimates(plan, count)
    });

    // A pair of spikes adds about this much to the predictor.
    let repeated = trials.repeats.iter().filter(|repeats| repeats.len() > 1).count() as f64;
    let step = 1.0 / (count / repeated - 1.0);
    let predictor = |k: usize| ErrorFloor::count(whole.shuffled[k] / step, step);
    let corrected = |k: usize| ErrorFloor::coincidences(whole.own[k], whole.shuffled[k], 1.0);
    let curves: [(_, _, &dyn Fn(usize) -> ErrorFloor); 2] =
        [(&q::SHUFFLE, 0..lags, &predictor), (&q::CORRECTED, lags..2 * lags, &corrected)];
    for (spec, places, floor) in curves {
        let curve = spec.curve(Curve::new(plan.lags(), values[places.clone()].into()));
        let mut curve = curve.floors((0..lags).map(floor)).or_undefined(q::NO_REPEATS);
        curve.set_errors(errors[places].into());
        out.add(curve);
    }

    let (excess, pairs) =
        (values[2 * lags], near_zero(plan).map(|k| whole.shuffled[k]).sum::<f64>());
    let counting = (step * pairs.max(pairs - excess)).sqrt();
    let limit = student_quantile(1.0 - false_alarms / 2.0, count.min(blocks.count() as f64) - 1.0);
    let is_testable = count >= MIN_TRIALS && errors[2 * lags].is_finite();
    is_testable.then(|| excess.abs() > limit * errors[2 * lags].max(counting))
}

/// Of Student's t, within 2% from four degrees of freedom on (Abramowitz and Stegun 26.7.5).
fn student_quantile(p: f64, freedom: f64) -> f64 {
    let z = normal_quantile(p);
    let s = z * z;
    let terms = [
        (s + 1.0) / 4.0,
        ((5.0 * s + 16.0) * s + 3.0) / 96.0,
        (((3.0 * s + 19.0) * s + 17.0) * s - 15.0) / 384.0,
    ];
    z * (1.0 + terms.iter().rev().fold(0.0, |rest, term| (term + rest) / freedom))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_is_that_of_the_tables() {
        assert!((student_quantile(0.995, 19.0) - 2.861).abs() < 1e-3);
        assert!((student_quantile(0.995, 4.0) / 4.604 - 1.0).abs() < 0.02);
    }
}
