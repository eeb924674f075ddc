//! Plays a recording to the estimators that the models use. Each gives its sums block by block.

use super::{Blocks, Event, Span};
use crate::estimators::counts::{PairMoments, WindowCounter};
use crate::estimators::covariance::{CovarianceCounter, CovarianceLayout};
use crate::estimators::intervals::IntervalMoments;
use crate::estimators::rhythm::{
    IntervalCounter, LagCounter, Lags, Spectrum, SpectrumCounter, Synchrony, SynchronyCounter,
};

impl Blocks<'_> {
    /// The spikes in each of `places`, which follow from a spike's tick and unit. Those at no
    /// place are not counted.
    pub fn counts(
        &self,
        places: usize,
        place: impl Fn(u64, usize) -> Option<usize>,
    ) -> Vec<Vec<f64>> {
        let blocks = self.tally(vec![0.0; places], drop, |(), event, counts| {
            if let Event::Spike { tick, unit } = event
                && let Some(place) = place(tick, unit)
            {
                counts[place] += 1.0;
            }
        });
        blocks.collect()
    }

    pub fn interval_histogram(&self, units: usize, bin: u64, bins: usize) -> Vec<Vec<f64>> {
        let fresh = |_| IntervalCounter::new(units, bin);
        let blocks = self.tally(vec![0.0; bins], fresh, |counter, event, histogram| {
            if let Event::Spike { tick, unit } = event {
                counter.spike(unit, tick, histogram);
            }
        });
        blocks.collect()
    }

    /// The mean CV of the units that have one, the same with each block left out in turn, and the
    /// intervals of those units.
    /// Keeping every unit's sums for every block would take twenty times the memory.
    pub fn mean_cv(&self, units: usize) -> (f64, Vec<f64>, f64) {
        let mut whole = vec![IntervalMoments::default(); units];
        for block in self.interval_moments(units) {
            whole.iter_mut().zip(&block).for_each(|(sum, part)| *sum = plus(sum, part, 1.0));
        }
        let without = |block: Vec<IntervalMoments>| {
            defined_mean(whole.iter().zip(&block).map(|(sum, part)| plus(sum, part, -1.0).cv()))
        };
        let intervals = whole.iter().filter(|unit| !unit.cv().is_nan()).map(|unit| unit.0[0]).sum();
        (
            defined_mean(whole.iter().map(IntervalMoments::cv)),
            self.interval_moments(units).map(without).collect(),
            intervals,
        )
    }

    /// Each block's moments, unit by unit.
    fn interval_moments(&self, units: usize) -> impl Iterator<Item = Vec<IntervalMoments>> {
        let (zeros, fresh) = (vec![IntervalMoments::default(); units], move |_| vec![None; units]);
        self.tally(zeros, fresh, |last, event, moments| {
            if let Event::Spike { tick, unit } = event
                && let Some(last) = last[unit].replace(tick)
            {
                moments[unit].add((tick - last) as f64);
            }
        })
    }

    /// For each of the first `units`: its spikes, its intervals, and those shorter than `short`.
    pub fn unit_counts(&self, units: usize, short: u64) -> Vec<[f64; 3]> {
        let mut counts = vec![[0.0; 3]; units];
        let fresh = |_| vec![None; units];
        let blocks = self.tally((), fresh, |last, event, ()| {
            if let Event::Spike { tick, unit } = event
                && let Some([spikes, intervals, shorter]) = counts.get_mut(unit)
            {
                *spikes += 1.0;
                if let Some(last) = last[unit].replace(tick) {
                    *intervals += 1.0;
                    *shorter += f64::from(tick - last < short);
                }
            }
        });
        blocks.for_each(drop);
        counts
    }

    /// The [`PairMoments`] of two units' counts in windows of `width` ticks.
    pub fn count_moments(&self, pair: [usize; 2], width: u64) -> Vec<Vec<f64>> {
        let fresh = |_| WindowCounter::new(width);
        let blocks =
            self.tally(PairMoments::default(), fresh, |counter, event, sums| match event {
                Event::Spike { tick, unit } => {
                    (0..2)
                        .filter(|&side| pair[side] == unit)
                        .for_each(|side| counter.spike(side, tick, sums));
                }
                Event::PieceEnd { tick } => counter.close_until(tick, sums),
            });
        blocks.map(|moments| moments.0.into()).collect()
    }

    pub fn synchrony(&self, window: u64) -> Vec<Vec<f64>> {
        let fresh = |_| SynchronyCounter::new(window);
        let blocks = self.tally(Synchrony::default(), fresh, |counter, event, sums| {
            if let Event::Spike { tick, .. } = event {
                counter.spikes(tick, 1, sums);
            }
        });
        blocks.map(|sums| sums.0.into()).collect()
    }

    pub fn spectrum(&self, layout: Spectrum) -> Vec<Vec<f64>> {
        let fresh = |_| SpectrumCounter::new(layout);
        let blocks = self.tally(layout.zeros(), fresh, |counter, event, sums| match event {
            Event::Spike { tick, .. } => counter.spikes(tick, 1, sums),
            Event::PieceEnd { tick } => counter.close_until(tick, sums),
        });
        blocks.collect()
    }

    /// The first of the groups leads, and each of the others follows. `groups` has each unit's.
    pub fn lagged(&self, lags: Lags, groups: &[usize], followers: usize) -> Vec<Vec<f64>> {
        let fresh = |_| LagCounter::new(lags, (1..=followers).map(|b| [0, b]).collect());
        let blocks = self.tally(lags.zeros(followers), fresh, |counter, event, sums| match event {
            Event::Spike { tick, unit } => counter.spikes(groups[unit], tick, 1, sums),
            Event::PieceEnd { tick } => counter.close_until(tick, sums),
        });
        blocks.collect()
    }

    /// `groups` has each unit's group. Only whole bins count.
    pub fn covariances(&self, layout: &CovarianceLayout, groups: &[usize]) -> Vec<Vec<f64>> {
        let fresh =
            |span: Span| (CovarianceCounter::new(layout.clone()), 0, span.length / self.bin);
        let blocks = self.tally(layout.zeros(), fresh, |(counter, open, bins), event, sums| {
            let (Event::Spike { tick, .. } | Event::PieceEnd { tick }) = event;
            let bin = tick / self.bin;
            if bin > *open {
                counter.close_bins(bin - std::mem::replace(open, bin), sums);
            }
            if let Event::Spike { unit, .. } = event
                && bin < *bins
            {
                counter.spike(groups[unit], unit, sums);
            }
        });
        blocks.collect()
    }
}

fn plus(sum: &IntervalMoments, part: &IntervalMoments, times: f64) -> IntervalMoments {
    IntervalMoments(std::array::from_fn(|k| sum.0[k] + times * part.0[k]))
}

pub fn defined_mean(values: impl Iterator<Item = f64>) -> f64 {
    let defined = values.filter(|value| !value.is_nan());
    let (sum, count) = defined.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::recording::Spike;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn skipping_silences_changes_no_covariance(mut times in prop::collection::vec((0..2000i64, 0..3u32), 0..30)) {
            times.sort();
            let spikes: Vec<Spike> = times.iter().map(|&(tick, unit)| Spike { tick, unit }).collect();
            let (layout, groups) = (CovarianceLayout::new(&[2, 1], 3), [0, 0, 1]);
            let blocks = Blocks::of_time(vec![Span { start: 0, length: 2000 }], 10, spikes.clone().into()).covariances(&layout, &groups);
            let (mut counter, mut expected) = (CovarianceCounter::new(layout.clone()), vec![layout.zeros(); 20]);
            for bin in 0..200 {
                let sums = &mut expected[bin as usize / 10];
                for spike in spikes.iter().filter(|spike| spike.tick / 10 == bin) {
                    counter.spike(groups[spike.unit as usize], spike.unit as usize, sums);
                }
                counter.close_bin(sums);
            }
            prop_assert_eq!(blocks, expected);
        }
    }
}
