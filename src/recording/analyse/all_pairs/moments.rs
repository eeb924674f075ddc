//! The sums and products of all units' counts, over windows or trials. They are exact.

use wide::{i16x8, i32x4};

use crate::recording::Spike;

const LANES: usize = 8;
/// So many windows are multiplied at once.
const BATCH: usize = 256;
/// The products of a batch of such counts fit in 31 bits.
const MAX_BATCHED_COUNT: u32 = 2047;

/// The place of a pair of units in a lower triangle with its diagonal.
pub fn place(a: usize, b: usize) -> usize {
    a.max(b) * (a.max(b) + 1) / 2 + a.min(b)
}

#[derive(Clone)]
pub struct Moments {
    pub windows: f64,
    pub sums: Vec<f64>,
    /// By [`place`].
    pub products: Vec<f64>,
}

impl Moments {
    pub fn zeros(units: usize) -> Self {
        Self { windows: 0.0, sums: vec![0.0; units], products: vec![0.0; place(units, 0)] }
    }

    pub fn add(&mut self, other: &Self, times: f64) {
        self.windows += times * other.windows;
        for (sums, terms) in [(&mut self.sums, &other.sums), (&mut self.products, &other.products)]
        {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += times * term);
        }
    }

    /// The summed products of the z-scores (divisor n). A count that never varies scores 0.
    pub fn z_products(&self) -> Vec<f64> {
        let Self { windows, sums, products } = self;
        let centred = |a: usize, b: usize| windows * products[place(a, b)] - sums[a] * sums[b];
        let weight = |a| if centred(a, a) > 0.0 { (windows / centred(a, a)).sqrt() } else { 0.0 };
        let weights: Vec<f64> = (0..sums.len()).map(weight).collect();
        let mut all = Vec::with_capacity(products.len());
        for (a, own) in weights.iter().enumerate() {
            all.extend((0..=a).map(|b| centred(a, b) * own * weights[b]));
        }
        all
    }
}

/// Adds windows to moments. One in which few units fire is added pair by pair; the others wait in
/// a batch, whose rows are multiplied eight windows at a time.
pub struct MomentCounter {
    moments: Moments,
    /// Of the open window, with the units that fire in it.
    counts: Vec<u32>,
    active: Vec<usize>,
    batch: Vec<[[i16; LANES]; BATCH / LANES]>,
    waiting: usize,
}

impl MomentCounter {
    pub fn new(units: usize) -> Self {
        let (counts, batch) = (vec![0; units], vec![[[0; LANES]; BATCH / LANES]; units]);
        Self { moments: Moments::zeros(units), counts, active: Vec::new(), batch, waiting: 0 }
    }

    /// The spikes of one window. Empty windows need not be given.
    #[inline(never)]
    pub fn window(&mut self, spikes: &[Spike]) {
        let Self { moments, counts, active, batch, waiting } = self;
        for unit in spikes.iter().map(|spike| spike.unit as usize) {
            if counts[unit] == 0 {
                active.push(unit);
            }
            counts[unit] += 1;
        }
        let dense = 6 * active.len() > counts.len()
            && active.iter().all(|&unit| counts[unit] <= MAX_BATCHED_COUNT);
        for (k, &a) in active.iter().enumerate() {
            let count = f64::from(counts[a]);
            moments.sums[a] += count;
            if dense {
                batch[a][*waiting / LANES][*waiting % LANES] = counts[a] as i16;
            } else {
                for &b in &active[..=k] {
                    moments.products[place(a, b)] += count * f64::from(counts[b]);
                }
            }
        }
        active.drain(..).for_each(|unit| counts[unit] = 0);
        *waiting += usize::from(dense);
        if *waiting == BATCH {
            self.multiply();
        }
    }

    #[inline(never)]
    fn multiply(&mut self) {
        let used = std::mem::take(&mut self.waiting).div_ceil(LANES);
        for (a, own) in self.batch.iter().enumerate().filter(|_| used > 0) {
            let row = &mut self.moments.products[place(a, 0)..=place(a, a)];
            for (product, other) in row.iter_mut().zip(&self.batch) {
                let mut sums = i32x4::ZERO;
                for (x, y) in own[..used].iter().zip(&other[..used]) {
                    sums += i16x8::from_array(*x).dot(i16x8::from_array(*y));
                }
                *product += f64::from(sums.reduce_add());
            }
        }
        self.batch.iter_mut().for_each(|row| row[..used].fill([0; LANES]));
    }

    /// The moments of all that was given since the last call, which was so many `windows`.
    pub fn take(&mut self, windows: f64) -> Moments {
        self.multiply();
        Moments {
            windows,
            ..std::mem::replace(&mut self.moments, Moments::zeros(self.counts.len()))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::random::Stream;

    #[test]
    fn sparse_dense_and_crowded_windows_give_the_plain_sums() {
        let (mut stream, mut counter) = (Stream::new(1, [0; 3]), MomentCounter::new(20));
        let mut direct = Moments::zeros(20);
        for window in 0..900 {
            let count = if window % 100 == 0 { 50_000 } else { [0, 2, 30][window % 3] };
            let spikes: Vec<_> =
                (0..count).map(|_| Spike { tick: 0, unit: stream.below(20) }).collect();
            counter.window(&spikes);
            let mut counts = [0.0; 20];
            spikes.iter().for_each(|spike| counts[spike.unit as usize] += 1.0);
            for a in 0..20 {
                direct.sums[a] += counts[a];
                (0..=a).for_each(|b| direct.products[place(a, b)] += counts[a] * counts[b]);
            }
        }
        let found = counter.take(900.0);
        assert_eq!((found.sums, found.products), (direct.sums, direct.products));
    }
}
