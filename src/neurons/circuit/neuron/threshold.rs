//! What a Gaussian in (V, I) looks like from the threshold V = y: a column of n + 1 rows.
//!
//! Row i is the flux through the threshold at the speed u_i = I_i − y, which is u_i du_i/τ_m times
//! the density at (y, I_i). The last row is P(V > y)/τ_m.

use std::f64::consts::TAU;

use super::free::Covariance;
use crate::numerics::quadrature::legendre;
use crate::numerics::special::{normal_cdf, normal_density};

/// The speeds cover this many standard deviations of I.
const SPEED_RANGE: f64 = 5.5;

/// A Gaussian's covariance, with what its density needs.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Λ, the inverse of the covariance.
    precision: Covariance,
    peak: f64,
    sd_v: f64,
}

impl Shape {
    pub fn new(Covariance { vv, vi, ii }: Covariance) -> Self {
        let determinant = vv * ii - vi * vi;
        let precision = Covariance { vv: ii, vi: -vi, ii: vv }.scaled(1.0 / determinant);
        Self { precision, peak: 1.0 / (TAU * determinant.sqrt()), sd_v: vv.sqrt() }
    }
}

/// The derivatives of one row by the Gaussian's mean: V, I; VV, VI, II; VVV, VVI, VII, III.
#[derive(Clone, Copy, Debug, Default)]
pub struct Derivatives([f64; 9]);

impl Derivatives {
    pub fn add(&mut self, factor: f64, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(sum, term)| *sum += factor * term);
    }

    /// D_m = (g·∇)^m/m! for m = 1, 2 and 3.
    pub fn along(&self, [v, i]: [f64; 2]) -> [f64; 3] {
        let d = &self.0;
        [
            v * d[0] + i * d[1],
            (v * v * d[2] + 2.0 * v * i * d[3] + i * i * d[4]) / 2.0,
            (v * v * (v * d[5] + 3.0 * i * d[6]) + i * i * (3.0 * v * d[7] + i * d[8])) / 6.0,
        ]
    }
}

pub struct Threshold {
    y: f64,
    tau_m: f64,
    /// I_i.
    pub currents: Vec<f64>,
    /// u_i du_i/τ_m.
    flux_weights: Vec<f64>,
}

impl Threshold {
    /// Gauss–Legendre nodes in the root of the speed, which crowds them where the flux starts.
    pub fn new(y: f64, sd_i: f64, tau_m: f64, speeds: usize) -> Self {
        let low = (-y - SPEED_RANGE * sd_i).max(0.0);
        let range = (-y).max(0.0) + SPEED_RANGE * sd_i - low;
        let speed = |(x, w): (f64, f64)| {
            let (u, du) = (low + range * x * x, 2.0 * range * x * w);
            (y + u, u * du / tau_m)
        };
        let (currents, flux_weights) = legendre(speeds).map(speed).unzip();
        Self { y, tau_m, currents, flux_weights }
    }

    #[inline(never)]
    pub fn column(&self, mean: [f64; 2], shape: &Shape, column: &mut [f64]) {
        let (dv, lambda) = (self.y - mean[0], shape.precision);
        for ((row, current), weight) in
            column.iter_mut().zip(&self.currents).zip(&self.flux_weights)
        {
            let di = current - mean[1];
            let exponent = 0.5 * (lambda.vv * dv * dv + lambda.ii * di * di) + lambda.vi * dv * di;
            *row = if exponent < 80.0 { weight * shape.peak * libm::exp(-exponent) } else { 0.0 };
        }
        column[self.currents.len()] = normal_cdf(-dv / shape.sd_v) / self.tau_m;
    }

    /// Adds `factor` times the derivatives of that column: Hermite polynomials times the density.
    #[inline(never)]
    pub fn add_derivatives(
        &self,
        (mean, shape): ([f64; 2], &Shape),
        column: &[f64],
        factor: f64,
        sums: &mut [Derivatives],
    ) {
        let (dv, Covariance { vv, vi, ii }) = (self.y - mean[0], shape.precision);
        for ((sum, current), &row) in sums.iter_mut().zip(&self.currents).zip(column) {
            if row == 0.0 {
                continue;
            }
            let di = current - mean[1];
            // ψ = Λ (point − mean).
            let (v, i) = (vv * dv + vi * di, vi * dv + ii * di);
            let (by_vv, by_vi, by_ii) = (v * v - vv, v * i - vi, i * i - ii);
            let (by_vvv, by_vvi) = (v * (by_vv - 2.0 * vv), i * by_vv - 2.0 * v * vi);
            let (by_vii, by_iii) = (v * by_ii - 2.0 * i * vi, i * (by_ii - 2.0 * ii));
            let hermite = [v, i, by_vv, by_vi, by_ii, by_vvv, by_vvi, by_vii, by_iii];
            sum.add(factor * row, &Derivatives(hermite));
        }
        let precision = 1.0 / (shape.sd_v * shape.sd_v);
        let (density, xi) = (normal_density(dv / shape.sd_v) / shape.sd_v, dv * precision);
        let hermite = [1.0, 0.0, xi, 0.0, 0.0, xi * xi - precision, 0.0, 0.0, 0.0];
        sums[self.currents.len()].add(factor * density / self.tau_m, &Derivatives(hermite));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const COVARIANCE: Covariance = Covariance { vv: 4.0, vi: 4.0, ii: 25.0 };

    fn column(threshold: &Threshold, mean: [f64; 2]) -> [f64; 17] {
        let mut column = [0.0; 17];
        threshold.column(mean, &Shape::new(COVARIANCE), &mut column);
        column
    }

    #[test]
    fn the_free_flux_is_the_crossing_rate_of_rice() {
        let flux: f64 = column(&Threshold::new(3.0, 5.0, 10.0, 16), [0.0; 2])[..16].iter().sum();
        let rice = (21.0f64 / 4.0).sqrt() / (TAU * 10.0) * libm::exp(-9.0 / 8.0);
        assert!((flux / rice - 1.0).abs() < 1e-5);
    }

    #[test]
    fn the_derivatives_are_the_taylor_series_of_a_moved_mean() {
        let (threshold, shape) = (Threshold::new(3.0, 5.0, 10.0, 16), Shape::new(COVARIANCE));
        let (mean, step) = ([0.5, 1.0], [0.002, -0.006]);
        let (here, mut sums) = (column(&threshold, mean), [Derivatives::default(); 17]);
        threshold.add_derivatives((mean, &shape), &here, 1.0, &mut sums);
        let moved = column(&threshold, [mean[0] + step[0], mean[1] + step[1]]);
        for row in 0..17 {
            let [first, second, third] = sums[row].along(step);
            let rest = moved[row] - here[row] - first - second;
            assert!((rest / third - 1.0).abs() < 0.05, "row {row}");
        }
    }
}
