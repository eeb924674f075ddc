//! Plays a recording to the estimators that the models use. Each gives its sums block by block.

use super::{Blocks, Event};
use crate::estimators::counts::{PairMoments, WindowCounter};
use crate::estimators::covariance::{CovarianceCounter, CovarianceLayout};
use crate::estimators::intervals::IntervalMoments;
use crate::estimators::rhythm::{
    IntervalCounter, LagCounter, Lags, Spectrum, SpectrumCounter, Synchrony, SynchronyCounter,
};

impl Blocks<'_> {
    /// The ticks of each block.
    pub fn lengths(&self) -> Vec<Vec<f64>> {
        let mut start = 0;
        self.span
            .block_ends()
            .map(|end| vec![(end - std::mem::replace(&mut start, end)) as f64])
            .collect()
    }

    /// The spikes of the units in each of `places`; those at no place are not counted.
    pub fn counts(&self, places: usize, place: impl Fn(usize) -> Option<usize>) -> Vec<Vec<f64>> {
        self.tally(vec![0.0; places], |event, counts| {
            if let Event::Spike { unit, .. } = event
                && let Some(place) = place(unit)
            {
                counts[place] += 1.0;
            }
        })
    }

    pub fn interval_histogram(&self, units: usize, bin: u64, bins: usize) -> Vec<Vec<f64>> {
        let mut counter = IntervalCounter::new(units, bin);
        self.tally(vec![0.0; bins], |event, histogram| {
            if let Event::Spike { tick, unit } = event {
                counter.spike(unit, tick, histogram);
            }
        })
    }

    /// The mean CV of the units that have one, the same with each block left out in turn, and the
    /// intervals of those units.
    /// Keeping every unit's sums for every block would take twenty times the memory.
    pub fn mean_cv(&self, units: usize) -> (f64, Vec<f64>, f64) {
        let mut whole = vec![IntervalMoments::default(); units];
        self.interval_moments(units, |block| {
            whole.iter_mut().zip(block).for_each(|(sum, part)| *sum = plus(sum, part, 1.0));
            0.0
        });
        let without = |block: &[IntervalMoments]| {
            defined_mean(whole.iter().zip(block).map(|(sum, part)| plus(sum, part, -1.0).cv()))
        };
        let intervals = whole.iter().filter(|unit| !unit.cv().is_nan()).map(|unit| unit.0[0]).sum();
        (
            defined_mean(whole.iter().map(IntervalMoments::cv)),
            self.interval_moments(units, without),
            intervals,
        )
    }

    /// What `read` makes of each block's moments, unit by unit.
    fn interval_moments(
        &self,
        units: usize,
        mut read: impl FnMut(&[IntervalMoments]) -> f64,
    ) -> Vec<f64> {
        let (mut last, mut moments) = (vec![None; units], vec![IntervalMoments::default(); units]);
        self.tally(0.0, |event, result| match event {
            Event::Spike { tick, unit } => {
                if let Some(last) = last[unit].replace(tick) {
                    moments[unit].add((tick - last) as f64);
                }
            }
            Event::BlockEnd { .. } => {
                *result = read(&moments);
                moments.fill(IntervalMoments::default());
            }
        })
    }

    /// The [`PairMoments`] of two units' counts in windows of `width` ticks.
    pub fn count_moments(&self, pair: [usize; 2], width: u64) -> Vec<Vec<f64>> {
        let mut counter = WindowCounter::new(width);
        let blocks = self.tally(PairMoments::default(), |event, moments| match event {
            Event::Spike { tick, unit } => {
                (0..2)
                    .filter(|&side| pair[side] == unit)
                    .for_each(|side| counter.spike(side, tick, moments));
            }
            Event::BlockEnd { tick } => counter.close_until(tick, moments),
        });
        blocks.into_iter().map(|moments| moments.0.into()).collect()
    }

    pub fn synchrony(&self, window: u64) -> Vec<Vec<f64>> {
        let mut counter = SynchronyCounter::new(window);
        let blocks = self.tally(Synchrony::default(), |event, sums| {
            if let Event::Spike { tick, .. } = event {
                counter.spikes(tick, 1, sums);
            }
        });
        blocks.into_iter().map(|sums| sums.0.into()).collect()
    }

    pub fn spectrum(&self, layout: Spectrum) -> Vec<Vec<f64>> {
        let mut counter = SpectrumCounter::new(layout);
        self.tally(layout.zeros(), |event, sums| match event {
            Event::Spike { tick, .. } => counter.spikes(tick, 1, sums),
            Event::BlockEnd { tick } => counter.close_until(tick, sums),
        })
    }

    /// The first of the groups leads, and each of the others follows. `groups` has each unit's.
    pub fn lagged(&self, lags: Lags, groups: &[usize], followers: usize) -> Vec<Vec<f64>> {
        let mut counter = LagCounter::new(lags, (1..=followers).map(|b| [0, b]).collect());
        self.tally(lags.zeros(followers), |event, sums| match event {
            Event::Spike { tick, unit } => counter.spikes(groups[unit], tick, 1, sums),
            Event::BlockEnd { tick } => counter.close_until(tick, sums),
        })
    }

    /// `groups` has each unit's group.
    pub fn covariances(&self, layout: &CovarianceLayout, groups: &[usize]) -> Vec<Vec<f64>> {
        let (mut counter, mut open) = (CovarianceCounter::new(layout.clone()), 0);
        self.tally(layout.zeros(), |event, sums| {
            let (Event::Spike { tick, .. } | Event::BlockEnd { tick }) = event;
            let bin = tick / self.span.bin;
            if bin > open {
                counter.close_bins(bin - std::mem::replace(&mut open, bin), sums);
            }
            if let Event::Spike { unit, .. } = event {
                counter.spike(groups[unit], unit, sums);
            }
        })
    }
}

fn plus(sum: &IntervalMoments, part: &IntervalMoments, times: f64) -> IntervalMoments {
    IntervalMoments(std::array::from_fn(|k| sum.0[k] + times * part.0[k]))
}

fn defined_mean(values: impl Iterator<Item = f64>) -> f64 {
    let defined = values.filter(|value| !value.is_nan());
    let (sum, count) = defined.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Span;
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
            let blocks = Blocks::new(Span { start: 0, bin: 10, bins: 200 }, &spikes).covariances(&layout, &groups);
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
