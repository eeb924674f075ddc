//! Pearson's coefficients of counts that are z-scored within each condition and then pooled
//! (Bair, Zohary and Newsome 2001, J. Neurosci. 21, 1676). With one condition they are the plain ones.

use super::moments::{MomentCounter, Moments, place};
use crate::estimators::counts::PairMoments;
use crate::recording::analyse::blocks::{Blocks, Piece, defined_mean};
use crate::recording::analyse::tallies::jackknife;

/// A coefficient and its standard error for every pair of units.
pub struct Matrix {
    pub units: usize,
    /// By [`place`], and last the mean over the pairs of different units.
    values: Vec<f64>,
    errors: Vec<f64>,
}

impl Matrix {
    /// Of the counts in the whole windows of `width` ticks. Each of the `conditions` is a list of
    /// pieces, in order of block. `progress` is told the share that is done.
    pub fn new(
        blocks: &Blocks,
        units: usize,
        conditions: &[Vec<Piece>],
        width: u64,
        progress: &mut dyn FnMut(f64),
    ) -> Self {
        let (mut counter, mut all) = (MomentCounter::new(units), Moments::zeros(units));
        let mut whole = vec![0.0; all.products.len()];
        // What leaving out each block changes.
        let mut changes = vec![whole.clone(); blocks.count()];
        let mut done = 0;
        for pieces in conditions {
            let (mut total, mut parts) = (Moments::zeros(units), Vec::new());
            for pieces in pieces.chunk_by(|a, b| a.block == b.block) {
                let windows: u64 =
                    pieces.iter().map(|p| count(blocks, p, width, &mut counter)).sum();
                let part = counter.take(windows as f64);
                total.add(&part, 1.0);
                parts.push((pieces[0].block, part));
                done += pieces.len();
                progress(done as f64 / blocks.pieces.len() as f64);
            }
            let own = total.z_products();
            whole.iter_mut().zip(&own).for_each(|(sum, term)| *sum += term);
            for (block, part) in parts {
                let mut rest = total.clone();
                rest.add(&part, -1.0);
                let terms = rest.z_products().into_iter().zip(&own);
                changes[block]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(sum, (new, old))| *sum += new - old);
            }
            all.add(&total, 1.0);
        }
        let values = coefficients(&whole, units);
        let mut errors = jackknife(blocks, &values, |block| {
            changes[block].iter_mut().zip(&whole).for_each(|(change, sum)| *change += sum);
            coefficients(&changes[block], units)
        });
        for (a, b) in pairs(units) {
            let (k, square) = (place(a, b), |unit| all.products[place(unit, unit)]);
            let sums =
                [all.windows, all.sums[a], all.sums[b], square(a), square(b), all.products[k]];
            errors[k] = PairMoments(sums).correlation_floor(values[k]).apply(errors[k]);
        }
        (0..units).map(|a| place(a, a)).for_each(|k| errors[k] = 0.0 * values[k]);
        if units == 2 {
            errors[place(2, 0)] = errors[place(1, 0)];
        }
        Self { units, values, errors }
    }

    /// The coefficient and its error.
    pub fn get(&self, a: usize, b: usize) -> (f64, f64) {
        (self.values[place(a, b)], self.errors[place(a, b)])
    }

    /// The mean over the pairs of different units that have a coefficient, and its error.
    pub fn mean(&self) -> (f64, f64) {
        self.get(self.units, 0)
    }
}

/// Each pair of different units once, the earlier unit first.
pub fn pairs(units: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..units).flat_map(move |a| (a + 1..units).map(move |b| (a, b)))
}

/// Gives the counter the windows that end in a piece, and returns their number.
fn count(blocks: &Blocks, piece: &Piece, width: u64, counter: &mut MomentCounter) -> u64 {
    let (first, end) = (piece.ticks.start / width, piece.ticks.end / width);
    let start = blocks.spans[piece.span].start;
    let mut rest = blocks.spikes_between(piece.span, first * width..end * width);
    while let Some(spike) = rest.first() {
        let end = (spike.tick.abs_diff(start) / width + 1) * width;
        let within = rest.iter().take_while(|spike| spike.tick.abs_diff(start) < end).count();
        counter.window(&rest[..within]);
        rest = &rest[within..];
    }
    end - first
}

fn coefficients(z_products: &[f64], units: usize) -> Vec<f64> {
    // A unit's squared scores add up to its windows, so that anything under 1 is rounding error.
    let norm =
        |a| Some(z_products[place(a, a)]).filter(|&sum| sum > 0.5).map_or(f64::NAN, f64::sqrt);
    let norms: Vec<f64> = (0..units).map(norm).collect();
    let mut all = Vec::with_capacity(z_products.len() + 1);
    for (a, own) in norms.iter().enumerate() {
        all.extend((0..a).map(|b| (z_products[place(a, b)] / (own * norms[b])).clamp(-1.0, 1.0)));
        all.push(if own.is_nan() { f64::NAN } else { 1.0 });
    }
    all.push(defined_mean((0..units).flat_map(|a| &all[place(a, 0)..place(a, a)]).copied()));
    all
}
