//! Whether two units' counts rise and fall together by more than chance, on any of a few time scales.
//!
//! Counts are z-scored among those that should be alike: all of them, or with trials those of one
//! condition and one time from the event. The sum of their products has a known variance and skew
//! under permutation. Counts that change slowly hold fewer independent samples, which multiplies
//! that variance by Σ ρ_a(j) ρ_b(j) over all lags j (Bartlett 1935, J. R. Stat. Soc. 98, 536).

use crate::numerics::fourier::transform;
use crate::numerics::special::normal_quantile;
use crate::recording::analyse::plan::Plan;

/// Without trials, the windows are so many jitter windows long.
const SCALES: [u64; 3] = [4, 40, 400];
const MIN_WINDOWS: usize = 8;
/// Windows are widened until there are no more than this.
const MAX_WINDOWS: u64 = 1 << 16;
/// A change with fewer cycles than this in all the time is a drift.
const DRIFT_CYCLES: usize = 5;

/// The share of independent pairs that may get a hint.
pub const HINTS: f64 = 0.05;

/// In rising order of evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slow {
    /// There are too few windows.
    Untested,
    Absent,
    /// It would pass at the looser level of [`HINTS`].
    Hint,
    /// The counts are correlated, but by so few slow changes that these could match by accident.
    Drift,
    Opposite,
    Together,
}

/// `fine_pairs` are coincidences that fine timing has already explained, and do not count again.
pub fn test(plan: &Plan, trains: [&[Vec<u64>]; 2], fine_pairs: f64, false_alarms: f64) -> Slow {
    let mut widths = SCALES.map(|scale| scale * plan.jitter).to_vec();
    if plan.trials.is_some() {
        widths[1..].fill(plan.blocks.longest_span());
    }
    let least = plan.blocks.length().div_ceil(MAX_WINDOWS);
    widths.iter_mut().for_each(|width| *width = least.max(*width).min(plan.blocks.longest_span()));
    widths.dedup();
    let limits =
        [false_alarms, HINTS].map(|share| -normal_quantile(share / (2 * widths.len()) as f64));
    let judged = |&width: &u64| {
        let (counts, cells) = count(plan, trains, width);
        judge(counts, &cells, fine_pairs, limits)
    };
    widths.iter().map(judged).fold(Slow::Untested, Slow::max)
}

/// The counts in all whole windows in order of time, and the places of those that should be alike.
fn count(plan: &Plan, trains: [&[Vec<u64>]; 2], width: u64) -> ([Vec<f64>; 2], Vec<Vec<usize>>) {
    let counts = trains.map(|unit| {
        let mut counts = Vec::new();
        for (ticks, span) in unit.iter().zip(&plan.blocks.spans) {
            let (first, windows) = (counts.len(), span.length / width);
            counts.resize(first + windows as usize, 0.0);
            let whole = ticks.iter().map(|tick| tick / width).filter(|&window| window < windows);
            whole.for_each(|window| counts[first + window as usize] += 1.0);
        }
        counts
    });
    let Some(trials) = &plan.trials else {
        let all = (0..counts[0].len()).collect();
        return (counts, vec![all]);
    };
    let windows = counts[0].len() / plan.blocks.spans.len();
    let cells = trials.repeats.iter().flat_map(|repeats| {
        (0..windows).map(move |k| repeats.iter().map(|trial| trial * windows + k).collect())
    });
    (counts, cells.collect())
}

fn judge(
    mut counts: [Vec<f64>; 2],
    cells: &[Vec<usize>],
    fine_pairs: f64,
    limits: [f64; 2],
) -> Slow {
    let (mut variance, mut third, mut samples, mut spread) = (0.0, 0.0, 0.0, 0.0);
    for cell in cells {
        let n = cell.len() as f64;
        let [(sd_a, cubes_a), (sd_b, cubes_b)] = counts.each_mut().map(|all| z_score(all, cell));
        if sd_a * sd_b > 0.0 {
            variance += n * n / (n - 1.0);
            third += if n > 2.0 { cubes_a * cubes_b * n / ((n - 1.0) * (n - 2.0)) } else { 0.0 };
            (samples, spread) = (samples + n, spread + n * sd_a * sd_b);
        }
    }
    if samples < MIN_WINDOWS as f64 {
        return Slow::Untested;
    }
    let products: f64 = counts[0].iter().zip(&counts[1]).map(|(a, b)| a * b).sum();
    let rest = products - fine_pairs * samples / spread;
    // What is left must not merely undo the fine timing.
    let score = if rest * products > 0.0 { rest.abs().min(products.abs()) } else { 0.0 };
    // Sparse counts meet rarely, but then weigh much (Cornish and Fisher's first correction).
    let skew = (products.signum() * third / (variance * variance.sqrt())).max(0.0);
    let [strict, loose] = limits.map(|limit| limit + skew * (limit * limit - 1.0) / 6.0);
    let [all, fast] = bartlett_factors(&counts);
    let passes = |limit: f64, factor: f64| score > limit * (factor * variance).sqrt();
    if passes(strict, all) {
        if products > 0.0 { Slow::Together } else { Slow::Opposite }
    } else if all > 2.0 * fast && passes(strict, fast) {
        Slow::Drift
    } else if passes(loose, all) {
        Slow::Hint
    } else {
        Slow::Absent
    }
}

/// Z-scores the counts of one cell. Returns their standard deviation, and the scores' summed cubes.
fn z_score(counts: &mut [f64], cell: &[usize]) -> (f64, f64) {
    let n = cell.len() as f64;
    let mean = cell.iter().map(|&k| counts[k]).sum::<f64>() / n;
    let sd =
        (cell.iter().map(|&k| (counts[k] - mean) * (counts[k] - mean)).sum::<f64>() / n).sqrt();
    cell.iter().for_each(|&k| counts[k] = if sd > 0.0 { (counts[k] - mean) / sd } else { 0.0 });
    (sd, cell.iter().map(|&k| counts[k] * counts[k] * counts[k]).sum())
}

/// Σ ρ_a ρ_b from the spectra, and the same without the drifts. Each is at least 1.
fn bartlett_factors(scores: &[Vec<f64>; 2]) -> [f64; 2] {
    let (length, size) = (scores[0].len(), (2 * scores[0].len()).next_power_of_two());
    let [a, b] = scores.each_ref().map(|scores| transform(scores.iter().copied(), size));
    [0, DRIFT_CYCLES * size / length].map(|slowest| {
        let (mut sums, mut count) = ([0.0; 4], 0.0);
        for (a, b) in a.iter().zip(&b).take(size / 2).skip(slowest) {
            let terms = [a.norm_sqr(), b.norm_sqr(), (a * b.conj()).norm_sqr(), (a * b.conj()).re];
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
            count += 1.0;
        }
        // The correlation that is being tested is part of the estimate, and is taken out.
        let [power_a, power_b, overlap, shared] = sums;
        ((count * overlap - shared * shared) / (power_a * power_b)).max(1.0)
    })
}
