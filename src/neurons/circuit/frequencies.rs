//! The frequencies of the circuit's spectra: f_k = 5 Hz × sinh(0.005 (k + ½)), up to 3.1 kHz.
//!
//! They are 0.025 Hz apart at first, and 0.5% above 10 Hz. The first stands for 0. A neuron is
//! solved at a few of them, and a spline fills in the rest.

use std::f64::consts::TAU;

use num_complex::Complex64;

pub const COUNT: usize = 1425;
const SCALE_KHZ: f64 = 0.005;
const SPACING: f64 = 0.005;

/// f_k in kHz.
pub fn frequency(k: usize) -> f64 {
    SCALE_KHZ * libm::sinh(SPACING * (k as f64 + 0.5))
}

/// ω_k = 2π f_k.
pub fn omega(k: usize) -> f64 {
    TAU * frequency(k)
}

/// The df of each frequency, for integrals from 0 to ∞.
pub fn widths() -> Vec<f64> {
    (0..COUNT).map(|k| SCALE_KHZ * SPACING * libm::cosh(SPACING * (k as f64 + 0.5))).collect()
}

/// The k of a frequency in kHz, with its fraction.
pub fn index(frequency: f64) -> f64 {
    libm::asinh(frequency / SCALE_KHZ) / SPACING - 0.5
}

/// A response at any frequency within the grid, from its values on the grid.
pub fn interpolate(values: &[Complex64], frequency: f64) -> Complex64 {
    let place = index(frequency);
    let right = ((place + 1.0) as usize).min(COUNT - 1);
    let left = if right == 0 { values[0].conj() } else { values[right - 1] };
    values[right] + (left - values[right]) * (right as f64 - place)
}

/// Every `stride`th k, up to the last or just past it. An odd stride spaces them evenly across 0.
pub fn knots(stride: usize) -> impl Iterator<Item = usize> {
    (stride / 2..COUNT + stride - 1).step_by(stride)
}

/// The cubic spline in k through values at the [`knots`], mirrored as the conjugate below 0.
pub fn spline(values: &[Complex64], stride: usize) -> Vec<Complex64> {
    let y: Vec<_> =
        values.iter().rev().map(Complex64::conj).chain(values.iter().copied()).collect();
    // m_(j−1) + 4 m_j + m_(j+1) = y_(j−1) − 2 y_j + y_(j+1), where m is a sixth of the curvature.
    let (mut m, mut upper) = (vec![Complex64::ZERO; y.len()], vec![0.0; y.len()]);
    for j in 1..y.len() - 1 {
        upper[j] = 1.0 / (4.0 - upper[j - 1]);
        m[j] = (y[j - 1] - 2.0 * y[j] + y[j + 1] - m[j - 1]) * upper[j];
    }
    for j in (1..y.len() - 1).rev() {
        m[j] = m[j] - upper[j] * m[j + 1];
    }
    let at = |k: usize| {
        let place = values.len() * stride + k - stride / 2;
        let j = (place / stride).min(y.len() - 2);
        let t = (place - j * stride) as f64 / stride as f64;
        let u = 1.0 - t;
        u * y[j] + t * y[j + 1] + (u * u * u - u) * m[j] + (t * t * t - t) * m[j + 1]
    };
    (0..COUNT).map(at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::complex::abs;

    fn low_pass(frequency: f64) -> Complex64 {
        Complex64::new(1.0, 4.0 * TAU * frequency).inv()
    }

    #[test]
    fn a_low_pass_is_recovered_from_its_knots() {
        for (stride, tolerance) in [(3, 1e-6), (11, 1e-5), (33, 1e-4)] {
            let known: Vec<_> = knots(stride).map(|k| low_pass(frequency(k))).collect();
            let filled = spline(&known, stride);
            for f in [0.0, 1e-5, 0.001, 0.04, 0.5] {
                assert!(abs(interpolate(&filled, f) - low_pass(f)) < tolerance + 1e-5, "{f}");
            }
        }
    }

    #[test]
    fn the_widths_integrate_a_gaussian() {
        let term = |(k, df): (usize, f64)| df * libm::exp(-50.0 * frequency(k) * frequency(k));
        let integral: f64 = widths().into_iter().enumerate().map(term).sum();
        assert!((integral / (0.05 * TAU.sqrt()) - 1.0).abs() < 1e-10);
    }
}
