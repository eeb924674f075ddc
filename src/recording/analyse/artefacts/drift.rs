//! Drift: more power in the slowest changes of a count than in the next faster ones.
//!
//! The cosine coefficients c_k = Σ n(t) cos(πkt/T) of a steady train are independent and normal,
//! and have one variance while T/k outlasts its correlations. That holds whatever its bursts,
//! regularity or synchrony. The first q squares over the next 32 then follow Fisher's F.

use std::f64::consts::PI;

/// So many that a fast rhythm is not aliased into a slow one.
pub const BINS: usize = 1000;

/// The q that are tried: a trend, a step or a hump, and up to three waves.
const SLOW: [usize; 3] = [1, 3, 6];
/// It must be even.
const REFERENCE: usize = 32;
/// Fewer counts do not have all those coefficients.
pub const MIN_BINS: usize = SLOW[SLOW.len() - 1] + REFERENCE + 2;
/// The least standard deviation of the slow rate that is worth a note, over its mean.
const MIN_DEPTH: f64 = 0.01;
/// The rate is quoted in so many parts of the recording.
const PARTS: usize = 10;

/// If the `counts` in equal bins drift, their total at the pace of the lowest and the highest part.
pub fn find(counts: &[f64], false_alarms: f64) -> Option<[f64; 2]> {
    let power = |k: usize| {
        let phase = |bin: usize| PI * k as f64 * (bin as f64 + 0.5) / counts.len() as f64;
        let coefficient: f64 =
            counts.iter().enumerate().map(|(bin, n)| n * libm::cos(phase(bin))).sum();
        coefficient * coefficient
    };
    let powers: Vec<f64> = (1..=SLOW[SLOW.len() - 1] + REFERENCE).map(power).collect();
    let spikes: f64 = counts.iter().sum();
    let drifts = |q: usize| {
        let [slow, faster] =
            [&powers[..q], &powers[q..q + REFERENCE]].map(|band| band.iter().sum::<f64>());
        (2.0 * slow).sqrt() > MIN_DEPTH * spikes
            && chance_of_share(slow / (slow + faster), q) < false_alarms / SLOW.len() as f64
    };
    SLOW.into_iter().any(drifts).then(|| {
        let size = counts.len() / PARTS;
        let total = |part: &[f64]| part.iter().sum::<f64>() * (counts.len() as f64 / size as f64);
        let parts = counts.chunks_exact(size).map(total);
        parts.fold([f64::INFINITY, 0.0], |[low, high], part| [low.min(part), high.max(part)])
    })
}

/// The chance that `q` squared normals hold over this share of their sum with [`REFERENCE`] more
/// (Abramowitz and Stegun 26.6.5).
fn chance_of_share(share: f64, q: usize) -> f64 {
    let half = q as f64 / 2.0;
    let nest =
        |tail: f64, j: usize| 1.0 + (half + j as f64 - 1.0) / j as f64 * (1.0 - share) * tail;
    1.0 - libm::pow(share, half) * (1..REFERENCE / 2).rev().fold(1.0, nest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chance_is_that_of_fishers_f() {
        // Two degrees of freedom have a closed form, and one is Student's t, whose 5% point is 2.0369.
        assert!((chance_of_share(0.3, 2) - libm::pow(0.7, 16.0)).abs() < 1e-14);
        let square = 2.0369 * 2.0369;
        assert!((chance_of_share(square / (square + 32.0), 1) - 0.05).abs() < 1e-5);
    }
}
