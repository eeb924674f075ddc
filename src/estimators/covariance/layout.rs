//! The sums that covariances are read from.

/// Where each row of sums lies in one flat array, so that time blocks and trials simply add.
#[derive(Clone, Debug)]
pub struct CovarianceLayout {
    pub(super) sizes: Vec<u32>,
    /// Lags 0 to `lags − 1` are kept.
    pub(super) lags: usize,
}

/// The rows: pairs of bins seen, then for each group ΣX[m + k], ΣX[m] and Σx[m + k]x[m], then
/// ΣX_a[m + k]X_b[m] for each pair of groups. `Pairs` and `Later` barely depend on the lag, so
/// they hold their steps from one lag to the next, which spares a pass over the lags in every bin.
#[derive(Clone, Copy)]
pub(super) enum Row {
    Pairs,
    Later(usize),
    Earlier(usize),
    Own(usize),
    Product(usize, usize),
}

impl CovarianceLayout {
    /// `sizes` holds the number of units in each group.
    pub fn new(sizes: &[u32], longest_lag: usize) -> Self {
        Self { sizes: sizes.to_vec(), lags: longest_lag + 1 }
    }

    pub fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.sums()]
    }

    /// The length of the array.
    pub fn sums(&self) -> usize {
        self.row(Row::Product(self.sizes.len(), 0)).start
    }

    #[inline(always)]
    pub(super) fn row(&self, row: Row) -> std::ops::Range<usize> {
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
        self.centred_on(sums, &|a, mean| mean * mean / f64::from(self.sizes[a]))
    }

    /// The same with each unit centred on its own mean, for groups whose units differ in rate.
    /// `squared_shares` holds, for each group, Σ over its units of (their share of its spikes)².
    pub fn centred_by_unit(&self, sums: &[f64], squared_shares: &[f64]) -> Vec<f64> {
        self.centred_on(sums, &|a, mean| mean * mean * squared_shares[a])
    }

    /// `squared_means` gives Σ x̄² of a group's units from the group and its mean count.
    fn centred_on(&self, sums: &[f64], squared_means: &dyn Fn(usize, f64) -> f64) -> Vec<f64> {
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
            for a in 0..self.sizes.len() {
                let own = at(Row::Own(a), k) / pairs - squared_means(a, mean(a));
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
}
