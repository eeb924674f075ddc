//! The power spectrum of a group's rate, from its covariance functions.

use std::f64::consts::{PI, TAU};

/// Δ Σ_t B(|t|/t_max) cos(2πft) (a(t) + (N − 1) c(t))/N at each frequency, two-sided.
///
/// `auto` and `cross` run over the lags from −t_max to t_max, in bins of `bin` = Δ. B is Bohman's
/// window, (1 − x) cos πx + sin(πx)/π, whose transform is never negative.
pub fn population_spectrum(
    [auto, cross]: [&[f64]; 2],
    units: f64,
    bin: f64,
    frequencies: &[f64],
) -> Vec<f64> {
    let longest = auto.len() / 2;
    let term = |k: usize| {
        let x = k as f64 / longest as f64;
        let window = (1.0 - x) * libm::cos(PI * x) + libm::sin(PI * x) / PI;
        bin * window * (auto[longest + k] + (units - 1.0) * cross[longest + k]) / units
    };
    let terms: Vec<f64> = (0..=longest).map(term).collect();
    // Clenshaw's recurrence for Σ t_k cos kθ, at all frequencies side by side.
    let cosines: Vec<f64> = frequencies.iter().map(|f| libm::cos(TAU * f * bin)).collect();
    let (mut next, mut later) = (vec![0.0; cosines.len()], vec![0.0; cosines.len()]);
    for term in terms[1..].iter().rev() {
        for ((later, next), cosine) in later.iter_mut().zip(&next).zip(&cosines) {
            *later = term + 2.0 * cosine * next - *later;
        }
        std::mem::swap(&mut next, &mut later);
    }
    (0..cosines.len()).map(|k| terms[0] + 2.0 * (cosines[k] * next[k] - later[k])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_lag_gives_a_windowed_cosine_above_the_flat_spectrum_of_the_peak() {
        let (mut auto, mut cross) = ([0.0; 9], [0.0; 9]);
        (auto[4], cross[2], cross[6]) = (30.0, 6.0, 6.0);
        let frequencies = [0.0, 0.07, 0.3];
        let found = population_spectrum([&auto, &cross], 3.0, 0.5, &frequencies);
        for (f, found) in frequencies.into_iter().zip(found) {
            assert!((found - (5.0 + 4.0 / PI * libm::cos(TAU * f))).abs() < 1e-12);
        }
    }
}
