//! Covariance functions averaged over all pairs of distinct units, without visiting a pair.
//!
//! With X_a the count of group a in bins of width Δ, and x_n that of one unit,
//! c_ab(kΔ) = (P_ab[k] − δ_ab A_a[k]) / (N_a (N_b − δ_ab) Δ²), where P is the covariance of the
//! X and A the summed autocovariance of the x. At a positive lag, b fired first.

use std::collections::VecDeque;
use std::f64::consts::PI;

/// Where each row of sums lies in one flat array, so that time blocks and trials simply add.
#[derive(Clone, Debug)]
pub struct Layout {
    sizes: Vec<u32>,
    /// Lags 0 to `lags − 1` are kept.
    lags: usize,
}

/// The rows: pairs of bins seen, then for each group ΣX[m + k], ΣX[m] and Σx[m + k]x[m], then
/// ΣX_a[m + k]X_b[m] for each pair of groups. `Pairs` and `Later` barely depend on the lag, so
/// they hold their steps from one lag to the next, which spares a pass over the lags in every bin.
#[derive(Clone, Copy)]
enum Row {
    Pairs,
    Later(usize),
    Earlier(usize),
    Own(usize),
    Product(usize, usize),
}

impl Layout {
    /// `sizes` holds the number of units in each group.
    pub fn new(sizes: &[u32], longest_lag: usize) -> Self {
        Self { sizes: sizes.to_vec(), lags: longest_lag + 1 }
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.row(Row::Product(self.sizes.len(), 0)).start]
    }

    fn row(&self, row: Row) -> std::ops::Range<usize> {
        let groups = self.sizes.len();
        let index = match row {
            Row::Pairs => 0,
            Row::Later(a) => 1 + a,
            Row::Earlier(a) => 1 + groups + a,
            Row::Own(a) => 1 + 2 * groups + a,
            Row::Product(a, b) => 1 + (3 + a) * groups + b,
        };
        index * self.lags..(index + 1) * self.lags
    }

    /// Centres one recording's sums on its own means, so that recordings with different rates can
    /// be added. The result has the same layout, with each moment weighted by the number of bins.
    pub fn centred(&self, sums: &[f64]) -> Vec<f64> {
        let mut sums = sums.to_vec();
        for row in (0..self.sizes.len()).map(Row::Later).chain([Row::Pairs]) {
            self.row(row).skip(1).for_each(|place| sums[place] += sums[place - 1]);
        }
        let mut out = sums.clone();
        let at = |row, k: usize| sums[self.row(row).start + k];
        let bins = at(Row::Pairs, 0);
        let mean = |a| at(Row::Later(a), 0) / bins;
        for k in 0..self.lags {
            let pairs = at(Row::Pairs, k);
            for (a, &size) in self.sizes.iter().enumerate() {
                let own = at(Row::Own(a), k) / pairs - mean(a) * mean(a) / f64::from(size);
                out[self.row(Row::Own(a)).start + k] = bins * own;
                for b in 0..self.sizes.len() {
                    let cross = mean(b) * at(Row::Later(a), k) + mean(a) * at(Row::Earlier(b), k);
                    let product = (at(Row::Product(a, b), k) - cross) / pairs + mean(a) * mean(b);
                    out[self.row(Row::Product(a, b)).start + k] = bins * product;
                }
            }
        }
        out
    }

    /// Reads centred sums. With `bin` in seconds, rates are in Hz and covariances in Hz².
    pub fn read<'a>(&'a self, centred: &'a [f64], bin: f64) -> Covariances<'a> {
        Covariances { layout: self, centred, bin }
    }
}

/// Takes spikes bin by bin.
#[derive(Clone, Debug)]
pub struct Counter {
    layout: Layout,
    bin: u64,
    /// For each group, the counts of the open bin and of those before it.
    recent: Vec<VecDeque<f64>>,
    /// The recent bins in which a unit fired, oldest first. One list for all units stays in the
    /// cache, where a list for each would not.
    firings: VecDeque<Firing>,
    /// The serial number of the first of them. Serial 0 stands for none.
    first: u64,
    /// For each unit, the serial number of its last firing.
    last: Vec<u64>,
}

#[derive(Clone, Copy, Debug)]
struct Firing {
    bin: u64,
    count: f64,
    /// The serial number of the same unit's firing before this one.
    previous: u64,
}

impl Counter {
    pub fn new(layout: Layout) -> Self {
        let units = layout.sizes.iter().sum::<u32>() as usize;
        let recent = vec![VecDeque::from([0.0]); layout.sizes.len()];
        Self { layout, bin: 0, recent, firings: VecDeque::new(), first: 1, last: vec![0; units] }
    }

    /// A spike in the open bin. Units are numbered from 0 across all groups.
    pub fn spike(&mut self, group: usize, unit: usize, sums: &mut [f64]) {
        self.recent[group][0] += 1.0;
        let own = &mut sums[self.layout.row(Row::Own(group))];
        own[0] += 1.0;
        let (mut serial, mut repeated) = (self.last[unit], false);
        while let Some(place) = serial.checked_sub(self.first) {
            let firing = &mut self.firings[place as usize];
            own[(self.bin - firing.bin) as usize] += firing.count;
            if firing.bin == self.bin {
                // Two spikes in one bin pair up both ways.
                own[0] += firing.count;
                firing.count += 1.0;
                repeated = true;
            }
            serial = firing.previous;
        }
        if !repeated {
            let previous =
                std::mem::replace(&mut self.last[unit], self.first + self.firings.len() as u64);
            self.firings.push_back(Firing { bin: self.bin, count: 1.0, previous });
        }
    }

    /// Closes the open bin and `count − 1` empty ones. Once the longest lag has passed, they need
    /// only be counted.
    pub fn close_bins(&mut self, count: u64, sums: &mut [f64]) {
        let felt = count.min(self.layout.lags as u64);
        (0..felt).for_each(|_| self.close_bin(sums));
        sums[self.layout.row(Row::Pairs).start] += (count - felt) as f64;
    }

    pub fn close_bin(&mut self, sums: &mut [f64]) {
        let layout = &self.layout;
        // Early on, the longest lags have no earlier bin yet.
        let reach = self.recent[0].len();
        for (row, term) in self
            .recent
            .iter()
            .enumerate()
            .map(|(a, counts)| (Row::Later(a), counts[0]))
            .chain([(Row::Pairs, 1.0)])
        {
            let steps = &mut sums[layout.row(row)];
            steps[0] += term;
            steps.get_mut(reach).into_iter().for_each(|step| *step -= term);
        }
        let mut add = |row, counts: &VecDeque<f64>, factor: f64| {
            let (front, back) = counts.as_slices();
            let (near, far) = sums[layout.row(row)].split_at_mut(front.len());
            for (sums, counts) in [(near, front), (far, back)] {
                sums.iter_mut().zip(counts).for_each(|(sum, x)| *sum += factor * x);
            }
        };
        for (a, counts) in self.recent.iter().enumerate() {
            add(Row::Earlier(a), counts, 1.0);
            for (b, earlier) in self.recent.iter().enumerate().filter(|_| counts[0] > 0.0) {
                add(Row::Product(a, b), earlier, counts[0]);
            }
        }
        for counts in &mut self.recent {
            counts.truncate(layout.lags - 1);
            counts.push_front(0.0);
        }
        self.bin += 1;
        while self.firings.pop_front_if(|old| self.bin - old.bin >= layout.lags as u64).is_some() {
            self.first += 1;
        }
    }
}

/// Functions of lag, each from the most negative lag to the most positive.
pub struct Covariances<'a> {
    layout: &'a Layout,
    centred: &'a [f64],
    bin: f64,
}

impl Covariances<'_> {
    fn moment(&self, row: Row, k: usize) -> f64 {
        self.centred[self.layout.row(row).start + k] / (self.centred[0] * self.bin * self.bin)
    }

    fn size(&self, group: usize) -> f64 {
        f64::from(self.layout.sizes[group])
    }

    fn both_ways(&self, f: impl Fn(bool, usize) -> f64) -> Vec<f64> {
        let before = (1..self.layout.lags).rev().map(|k| f(false, k));
        before.chain((0..self.layout.lags).map(|k| f(true, k))).collect()
    }

    /// The mean rate of a unit of the group.
    pub fn rate(&self, group: usize) -> f64 {
        self.moment(Row::Later(group), 0) * self.bin / self.size(group)
    }

    /// c_ab; NaN within a group of one.
    pub fn cross(&self, a: usize, b: usize) -> Vec<f64> {
        let pairs = self.size(a) * (self.size(b) - f64::from(a == b));
        self.both_ways(|positive, k| {
            let row = if positive { Row::Product(a, b) } else { Row::Product(b, a) };
            let own = if a == b { self.moment(Row::Own(a), k) } else { 0.0 };
            if pairs > 0.0 { (self.moment(row, k) - own) / pairs } else { f64::NAN }
        })
    }

    /// The autocovariance of a unit of the group, with its peak at zero lag.
    pub fn auto(&self, group: usize) -> Vec<f64> {
        self.both_ways(|_, k| self.moment(Row::Own(group), k) / self.size(group))
    }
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
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const BINS: usize = 24;

    proptest! {
        #![proptest_config(seeded(60))]

        /// Units 0 to 2 are one group, 3 and 4 the other; the sums are split into two blocks.
        #[test]
        fn the_sums_equal_the_definition(x in prop::array::uniform5(prop::array::uniform24(0..3u8)), split in 0..BINS) {
            let layout = Layout::new(&[3, 2], 4);
            let (mut counter, mut blocks) = (Counter::new(layout.clone()), [layout.zeros(), layout.zeros()]);
            for m in 0..BINS {
                let sums = &mut blocks[usize::from(m > split)];
                for (unit, counts) in x.iter().enumerate() {
                    (0..counts[m]).for_each(|_| counter.spike(unit / 3, unit, sums));
                }
                counter.close_bin(sums);
            }
            let total: Vec<f64> = blocks[0].iter().zip(&blocks[1]).map(|(a, b)| a + b).collect();
            let centred = layout.centred(&total);
            let found = layout.read(&centred, 0.5);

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

    #[test]
    fn the_taper_keeps_three_quarters_of_a_constant() {
        assert!((tapered_sum(&[1.0; 201]) - 150.0).abs() < 1e-9);
    }
}
