//! Covariance functions averaged over all pairs of distinct units, without visiting a pair.
//!
//! With X_a the count of group a in bins of width Δ, and x_n that of one unit,
//! c_ab(kΔ) = (P_ab[k] − δ_ab A_a[k]) / (N_a (N_b − δ_ab) Δ²), where P is the covariance of the
//! X and A the summed autocovariance of the x. At a positive lag, b fired first.
//!
//! A [`CovarianceCounter`] adds spikes to sums, their [`CovarianceLayout`] centres them, and
//! [`Covariances`] reads the estimates. There may be any number of groups.

mod counter;
mod estimates;
mod layout;
mod spectrum;

pub use counter::CovarianceCounter;
pub use estimates::{Covariances, tapered_sum};
pub use layout::CovarianceLayout;
pub use spectrum::population_spectrum;

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const BINS: usize = 24;

    proptest! {
        #![proptest_config(seeded(60))]

        /// Units 0 to 2 are one group, 3 and 4 the other; the sums are split into two blocks.
        #[test]
        fn the_sums_equal_the_definition(x in prop::array::uniform5(prop::array::uniform24(0..3u8)), split in 0..BINS) {
            let layout = CovarianceLayout::new(&[3, 2], 4);
            let (mut counter, mut blocks) = (CovarianceCounter::new(layout.clone()), [layout.zeros(), layout.zeros()]);
            for m in 0..BINS {
                let sums = &mut blocks[usize::from(m > split)];
                for (unit, counts) in x.iter().enumerate() {
                    (0..counts[m]).for_each(|_| counter.spike(unit / 3, unit, sums));
                }
                counter.close_bin(sums);
            }
            let total: Vec<f64> = blocks[0].iter().zip(&blocks[1]).map(|(a, b)| a + b).collect();
            let centred = layout.centred(&total);
            let found = Covariances::new(&layout, &centred, 0.5);

            let members = |a: usize| x.chunks(3).nth(a).unwrap();
            let count = |a, m: usize| members(a).iter().map(|unit| f64::from(unit[m])).sum::<f64>();
            let mean = |a| (0..BINS).map(|m| count(a, m)).sum::<f64>() / BINS as f64;
            for (a, b, k) in (0..20).map(|n| (n % 2, n / 2 % 2, n / 4)) {
                let average = |f: &dyn Fn(usize) -> f64| (0..BINS - k).map(f).sum::<f64>() / (BINS - k) as f64;
                let [n_a, n_b] = [a, b].map(|group| members(group).len() as f64);
                let p = average(&|m| (count(a, m + k) - mean(a)) * (count(b, m) - mean(b)));
                let own = average(&|m| members(a).iter().map(|u| f64::from(u[m + k] * u[m])).sum()) - mean(a) * mean(a) / n_a;
                let same = f64::from(a == b);
                let expected = (p - same * own) / (n_a * (n_b - same) * 0.25);
                prop_assert!((found.cross(a, b)[4 + k] - expected).abs() < 1e-11);
                prop_assert!((found.cross(b, a)[4 - k] - expected).abs() < 1e-11);
                prop_assert!((found.auto(a)[4 + k] - own / (n_a * 0.25)).abs() < 1e-11);
                prop_assert!((found.rate(a) - mean(a) / (n_a * 0.5)).abs() < 1e-11);
            }
        }
    }

    /// One spike in every fourth bin for all: 25 Hz, and every unit a copy of every other.
    #[test]
    fn copies_in_sixteen_groups_have_an_integral_correlation_of_one() {
        let sizes: Vec<u32> = (2..18).collect();
        let layout = CovarianceLayout::new(&sizes, 3);
        let (mut counter, mut sums) = (CovarianceCounter::new(layout.clone()), layout.zeros());
        let groups = || sizes.iter().enumerate().flat_map(|(a, &size)| vec![a; size as usize]);
        for _ in 0..1000 {
            groups().enumerate().for_each(|(unit, a)| counter.spike(a, unit, &mut sums));
            counter.close_bins(4, &mut sums);
        }
        let centred = layout.centred(&sums);
        let found = Covariances::new(&layout, &centred, 0.01);
        assert!((found.mean_rate() - 25.0).abs() < 1e-9);
        for (a, b) in [(0, 0), (0, 15), (9, 4), (15, 15)] {
            assert!((found.integral_correlation(a, b) - 1.0).abs() < 0.01, "{a}, {b}");
        }
    }
}
