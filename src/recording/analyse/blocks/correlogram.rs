//! Coincidences of two binned trains against lag, as in Elephant's `cross_correlation_histogram`:
//! C[k] = Σ_m a[m] b[m + k], so at a positive lag the second train fires later.

use std::collections::VecDeque;

use super::{Blocks, Event};

impl Blocks<'_> {
    /// For lags from −`longest` to `longest` bins. No spike is paired with itself.
    pub fn correlogram(&self, pair: [usize; 2], longest: usize) -> Vec<Vec<f64>> {
        // For each train, its recent bins with spikes and their counts.
        let fresh = |_| <[VecDeque<(u64, f64)>; 2]>::default();
        self.tally(vec![0.0; 2 * longest + 1], fresh, |recent, event, counts| {
            let Event::Spike { tick, unit } = event else { return };
            let (bin, sides) = (tick / self.bin, [0, 1].map(|side| pair[side] == unit));
            for side in (0..2).filter(|&side| sides[side]) {
                let other = &mut recent[1 - side];
                while other.pop_front_if(|old| bin - old.0 > longest as u64).is_some() {}
                for &(earlier, count) in &*other {
                    let lag = (bin - earlier) as usize;
                    counts[if side == 1 { longest + lag } else { longest - lag }] += count;
                }
            }
            for (own, _) in recent.iter_mut().zip(sides).filter(|(_, fired)| *fired) {
                match own.back_mut() {
                    Some(last) if last.0 == bin => last.1 += 1.0,
                    _ => own.push_back((bin, 1.0)),
                }
            }
        })
        .collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Span;
    use super::*;
    use crate::recording::Spike;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn every_pair_of_spikes_is_counted_once(
            mut times in prop::collection::vec((-30..270i64, 0..3u32), 0..60),
            pair in [0..2usize, 0..2usize],
        ) {
            times.sort();
            let spikes: Vec<Spike> = times.iter().map(|&(tick, unit)| Spike { tick, unit }).collect();
            let blocks = Blocks::of_time(vec![Span { start: -30, length: 300 }], 10, spikes.into()).correlogram(pair, 4);
            let train = |side: usize| times.iter().enumerate().filter(move |(_, s)| s.1 as usize == pair[side]);
            for lag in -4..=4i64 {
                let partners = |(m, a): (usize, &(i64, u32))| {
                    train(1).filter(|&(n, b)| n != m && b.0.div_euclid(10) - a.0.div_euclid(10) == lag).count()
                };
                let found: f64 = blocks.iter().map(|counts| counts[(lag + 4) as usize]).sum();
                prop_assert_eq!(found, train(0).map(partners).sum::<usize>() as f64);
            }
        }
    }
}
