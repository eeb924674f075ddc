//! The density of the membrane potential against the time since the last volley (Fig. 5B, C).

use super::Parameters;
use super::input::Input;
use super::quantities::{self as q, NO_VOLLEYS};
use super::theory::Moments;
use crate::estimators::counts::PairMoments;
use crate::estimators::floor::ErrorFloor;
use crate::experiment::Quantities;
use crate::numerics::grid::tidy;
use crate::plot::Curve;

/// Columns of τ/10. One more gathers all later times, when the reset is forgotten.
const AGES: usize = 50;
const LEVELS: usize = 80;
/// A column holds its counts, and then the moments of all its samples, within range or not.
const COLUMN: usize = LEVELS + 6;

#[derive(Clone, Copy, Debug)]
pub struct DensityBins {
    rest: f64,
    lowest: f64,
    height: f64,
    width: f64,
    /// From the threshold to the reset.
    drop: f64,
    has_volleys: bool,
}

impl DensityBins {
    pub const LENGTH: usize = (AGES + 1) * COLUMN;

    pub fn new(p: &Parameters) -> Self {
        let input = Input::new(p);
        let between = Moments::between_volleys(p, &input);
        // The reset lies inside a bin, or rounding would split the refractory neurons in two.
        let below_reset = p.reset_mv - 0.22 * (p.threshold_mv - p.reset_mv);
        let lowest = below_reset.min(between.mean - 4.0 * between.sd);
        Self {
            rest: p.rest_mv,
            lowest,
            height: (p.threshold_mv - lowest) / LEVELS as f64,
            width: p.tau_m_ms / 10.0,
            drop: p.threshold_mv - p.reset_mv,
            has_volleys: input.volley_rate() > 0.0,
        }
    }

    /// Adds a potential, measured from rest, at `age` ms after a volley.
    pub fn count(&self, age: f64, potential: f64, sums: &mut [f64]) {
        // Grid times sit on the edges of the columns, give or take rounding.
        let column = ((age / self.width + 1e-9) as usize).min(AGES);
        let (counts, moments) = sums[column * COLUMN..][..COLUMN].split_at_mut(LEVELS);
        let level = (potential + self.rest - self.lowest) / self.height;
        if level >= 0.0 {
            counts[(level as usize).min(LEVELS - 1)] += 1.0;
        }
        let mut sum = PairMoments::from_slice(moments);
        sum.add(potential, age);
        moments.copy_from_slice(&sum.0);
    }

    /// `response` is the floor for the share of volleys that fire a neuron.
    pub fn report(&self, sums: &[f64], response: ErrorFloor, out: &mut Quantities) {
        let columns = sums.chunks(COLUMN).map(|column| column.split_at(LEVELS));
        let (counts, moments): (Vec<_>, Vec<_>) =
            columns.map(|(counts, moments)| (counts, PairMoments::from_slice(moments))).unzip();
        let density =
            |age: usize, level: usize| counts[age][level] / (moments[age].0[0] * self.height);
        let mean = |age: usize| self.rest + moments[age].means()[0];
        let ages: Vec<f64> = (0..AGES).map(|k| tidy((k as f64 + 0.5) * self.width)).collect();
        let levels: Vec<f64> =
            (0..LEVELS).map(|k| self.lowest + (k as f64 + 0.5) * self.height).collect();
        let reason =
            if self.has_volleys { "no wait for a volley was this long" } else { NO_VOLLEYS };

        let means = Curve::new(ages.clone(), (0..AGES).map(mean).collect());
        let means = q::AFTER_MEAN.curve(means);
        // Whether a volley fired the neuron decides its potential, until that is forgotten.
        let memory = |age: usize| self.drop * libm::exp(-0.1 * age as f64);
        let means = means.floors((0..AGES).map(|age| response.scaled(memory(age))));
        let late =
            Curve::new(levels.clone(), (0..LEVELS).map(|level| density(AGES, level)).collect());
        let late = q::BETWEEN_DENSITY.curve(late);
        let floor =
            |&count: &f64| ErrorFloor::count(count, 1.0 / (moments[AGES].0[0] * self.height));
        let late = late.floors(counts[AGES].iter().map(floor));
        let cells = (0..LEVELS * AGES).map(|cell| density(cell % AGES, cell / AGES)).collect();
        let map = q::AFTER_DENSITY.map(ages, levels, cells);
        let settled_mean = q::BETWEEN_MEAN.scalar(mean(AGES));
        let settled_sd = q::BETWEEN_SD.scalar(moments[AGES].variances()[0].sqrt());
        for quantity in [means, late, map, settled_mean, settled_sd] {
            out.add(quantity.or_undefined(reason));
        }
    }
}
