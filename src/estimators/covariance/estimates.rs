//! Rates, covariance functions, the Fano factor and integral correlations, each with its floor.

use std::f64::consts::PI;

use super::layout::{CovarianceLayout, Row};
use crate::estimators::floor::ErrorFloor;

/// Functions of lag run from the most negative lag to the most positive.
pub struct Covariances<'a> {
    layout: &'a CovarianceLayout,
    centred: &'a [f64],
    bin: f64,
    /// The tapered sum of the mean autocovariance.
    variance: f64,
}

impl<'a> Covariances<'a> {
    /// Reads centred sums. With `bin` in seconds, rates are in Hz and covariances in Hz².
    pub fn new(layout: &'a CovarianceLayout, centred: &'a [f64], bin: f64) -> Self {
        let found = Self { layout, centred, bin, variance: f64::NAN };
        Self { variance: tapered_sum(&found.mean_auto()), ..found }
    }

    /// Turns a covariance into the count of spike pairs in one bin, for one pair of units.
    fn exposure(&self) -> f64 {
        self.centred[0] * self.bin * self.bin
    }

    fn moment(&self, row: Row, k: usize) -> f64 {
        self.centred[self.layout.row(row).start + k] / self.exposure()
    }

    fn size(&self, group: usize) -> f64 {
        f64::from(self.layout.sizes[group])
    }

    fn units(&self) -> f64 {
        self.layout.sizes.iter().copied().map(f64::from).sum()
    }

    fn pairs(&self, a: usize, b: usize) -> f64 {
        self.size(a) * (self.size(b) - f64::from(a == b))
    }

    /// The mean over all units of something that each group has.
    fn over_units(&self, of: impl Fn(usize) -> f64) -> f64 {
        (0..self.layout.sizes.len()).map(|a| self.size(a) * of(a)).sum::<f64>() / self.units()
    }

    fn both_ways(&self, f: impl Fn(bool, usize) -> f64) -> Vec<f64> {
        let before = (1..self.layout.lags).rev().map(|k| f(false, k));
        before.chain((0..self.layout.lags).map(|k| f(true, k))).collect()
    }

    fn auto_at(&self, group: usize, k: usize) -> f64 {
        self.moment(Row::Own(group), k) / self.size(group)
    }

    /// The mean rate of a unit of the group.
    pub fn rate(&self, group: usize) -> f64 {
        self.moment(Row::Later(group), 0) * self.bin / self.size(group)
    }

    /// The mean rate of a unit of any group.
    pub fn mean_rate(&self) -> f64 {
        self.over_units(|a| self.rate(a))
    }

    /// c_ab; NaN within a group of one.
    pub fn cross(&self, a: usize, b: usize) -> Vec<f64> {
        let pairs = self.pairs(a, b);
        self.both_ways(|positive, k| {
            let row = if positive { Row::Product(a, b) } else { Row::Product(b, a) };
            let own = if a == b { self.moment(Row::Own(a), k) } else { 0.0 };
            if pairs > 0.0 { (self.moment(row, k) - own) / pairs } else { f64::NAN }
        })
    }

    /// The autocovariance of a unit of the group, with its peak at zero lag.
    pub fn auto(&self, group: usize) -> Vec<f64> {
        self.both_ways(|_, k| self.auto_at(group, k))
    }

    /// The autocovariance of a unit of any group.
    pub fn mean_auto(&self) -> Vec<f64> {
        self.both_ways(|_, k| self.over_units(|a| self.auto_at(a, k)))
    }

    /// The integral of the mean autocovariance over the mean rate.
    pub fn fano_factor(&self) -> f64 {
        self.bin * self.variance / self.mean_rate()
    }

    /// The integral of c_ab over that of the mean autocovariance.
    pub fn integral_correlation(&self, a: usize, b: usize) -> f64 {
        tapered_sum(&self.cross(a, b)) / self.variance
    }
}

/// The estimates for one group, or one pair of groups, that use no other group's autocovariance.
impl Covariances<'_> {
    /// The time that was measured.
    fn duration(&self) -> f64 {
        self.centred[0] * self.bin
    }

    /// The spikes of all its units.
    pub fn group_spikes(&self, group: usize) -> f64 {
        self.centred[self.layout.row(Row::Later(group)).start]
    }

    pub fn rate_floor(&self, group: usize) -> ErrorFloor {
        ErrorFloor::count(self.group_spikes(group), 1.0 / (self.size(group) * self.duration()))
    }

    /// The pairs of one unit's spikes at each lag, over the group's units.
    fn group_own_pairs(&self, group: usize) -> Vec<f64> {
        let (chance, units) = (self.rate(group) * self.rate(group), self.size(group));
        self.auto(group).iter().map(|value| (value + chance) * units * self.exposure()).collect()
    }

    pub fn auto_floors(&self, group: usize) -> Vec<ErrorFloor> {
        let step = 1.0 / (self.size(group) * self.exposure());
        self.group_own_pairs(group).iter().map(|&pairs| ErrorFloor::count(pairs, step)).collect()
    }

    /// The integral of its autocovariance over its rate, with the floor.
    pub fn group_fano_factor(&self, group: usize) -> (f64, ErrorFloor) {
        let fano = self.bin * tapered_sum(&self.auto(group)) / self.rate(group);
        (fano, fano_floor(fano, &self.group_own_pairs(group), self.group_spikes(group)))
    }

    /// The integral of c_ab over `variance`, that of an autocovariance, with the floor.
    pub fn correlation_over(&self, a: usize, b: usize, variance: f64) -> (f64, ErrorFloor) {
        let cross = self.cross(a, b);
        let (area, chance) = (tapered_sum(&cross), vec![self.rate(a) * self.rate(b); cross.len()]);
        let floor = self.pair_floor([a, b], area, tapered_sum(&chance), true);
        (area / variance, floor.scaled(1.0 / variance))
    }
}

/// The floors under the errors of the estimates over all groups.
impl Covariances<'_> {
    /// Of all groups.
    fn spikes(&self) -> f64 {
        self.mean_rate() * self.units() * self.centred[0] * self.bin
    }

    pub fn mean_rate_floor(&self) -> ErrorFloor {
        ErrorFloor::count(self.spikes(), 1.0 / (self.units() * self.centred[0] * self.bin))
    }

    /// For a `covariance` between groups, and its part by `chance`. Within a group, a pair of
    /// spikes counts both ways round, and `both_ways` says whether both are in the value.
    fn pair_floor(
        &self,
        [a, b]: [usize; 2],
        covariance: f64,
        chance: f64,
        both_ways: bool,
    ) -> ErrorFloor {
        let times = if a == b && both_ways { 2.0 } else { 1.0 };
        let step = times / (self.pairs(a, b) * self.exposure());
        ErrorFloor::coincidences((covariance + chance) / step, chance / step, step)
    }

    pub fn cross_floors(&self, a: usize, b: usize) -> Vec<ErrorFloor> {
        let (chance, zero_lag) = (self.rate(a) * self.rate(b), self.layout.lags - 1);
        let floor = |(k, value)| self.pair_floor([a, b], value, chance, k == zero_lag);
        self.cross(a, b).into_iter().enumerate().map(floor).collect()
    }

    pub fn integral_correlation_floor(&self, a: usize, b: usize) -> ErrorFloor {
        self.correlation_over(a, b, self.variance).1
    }

    /// The pairs of one unit's spikes at each lag, over all units. At zero lag a spike pairs with itself.
    fn own_pairs(&self) -> Vec<f64> {
        let chance = self.over_units(|a| self.rate(a) * self.rate(a));
        let count = |value: f64| (value + chance) * self.units() * self.exposure();
        self.mean_auto().into_iter().map(count).collect()
    }

    pub fn mean_auto_floors(&self) -> Vec<ErrorFloor> {
        let step = 1.0 / (self.units() * self.exposure());
        self.own_pairs().into_iter().map(|pairs| ErrorFloor::count(pairs, step)).collect()
    }

    pub fn fano_factor_floor(&self) -> ErrorFloor {
        fano_floor(self.fano_factor(), &self.own_pairs(), self.spikes())
    }
}

/// A Fano factor above 1 is taken for the size of a burst, and two bursts for one event.
fn fano_floor(fano_factor: f64, own_pairs: &[f64], spikes: f64) -> ErrorFloor {
    let pairs = 0.5 * (tapered_sum(own_pairs) - spikes);
    let burst = fano_factor.max(1.0);
    ErrorFloor::count(pairs / (burst * burst), 2.0 * burst * burst / spikes)
}

/// The sum over lags, flat up to half of the longest and falling as sin² beyond. The taper keeps
/// the ringing at the cut from deciding the result.
pub fn tapered_sum(function: &[f64]) -> f64 {
    let longest = (function.len() / 2) as f64;
    let term = |(k, value): (usize, &f64)| {
        let edge = libm::sin(PI * (1.0 - (k as f64 - longest).abs() / longest).min(0.5));
        value * edge * edge
    };
    function.iter().enumerate().map(term).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_taper_keeps_three_quarters_of_a_constant() {
        assert!((tapered_sum(&[1.0; 201]) - 150.0).abs() < 1e-9);
    }
}
