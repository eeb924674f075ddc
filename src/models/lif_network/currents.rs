//! The covariances of two neurons' synaptic currents, from those of binned spikes (Appendix E).

use super::Parameters;
use super::quantities::PAIRS;

/// In mV² and in the order of [`PAIRS`], from the covariances and the two autocovariances in Hz².
pub fn covariances(p: &Parameters, spikes: &[Vec<f64>; 4], own: &[Vec<f64>; 2]) -> [Vec<f64>; 4] {
    let charge = |a: usize| p.tau_m_ms / 1e3 * p.weights()[a] * f64::from(p.indegrees()[a]);
    PAIRS.map(|(a, b)| {
        let share = f64::from(a == b) / f64::from(p.sizes()[a]);
        let source = spikes[2 * a + b].iter().zip(&own[a]);
        let source: Vec<f64> =
            source.map(|(c, own)| charge(a) * charge(b) * (c + share * own)).collect();
        filtered(&source, p.bin_ms / p.tau_s_ms)
    })
}

/// Convolves with e^(−|t|/τ)/2τ, sampled at `step` = Δ/τ, by one pass in each direction.
fn filtered(values: &[f64], step: f64) -> Vec<f64> {
    let decay = libm::exp(-step);
    let (mut out, mut past, mut future) = (vec![0.0; values.len()], 0.0, 0.0);
    for (out, value) in out.iter_mut().zip(values) {
        past = past * decay + value;
        *out = past;
    }
    for (out, value) in out.iter_mut().zip(values).rev() {
        *out = 0.5 * step * (*out + future);
        future = (future + value) * decay;
    }
    out
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(50))]

        #[test]
        fn two_passes_equal_the_convolution(values in prop::collection::vec(-1.0..1.0, 1..30), step in 0.05..3.0) {
            for (k, found) in filtered(&values, step).into_iter().enumerate() {
                let term = |(m, y): (usize, &f64)| 0.5 * step * y * libm::exp(-step * k.abs_diff(m) as f64);
                prop_assert!((found - values.iter().enumerate().map(term).sum::<f64>()).abs() < 1e-12);
            }
        }
    }
}
