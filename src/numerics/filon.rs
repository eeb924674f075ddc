//! ∫ f(t) e^(−iωt) dt on an uneven grid, by Filon's method: f is taken as linear between the nodes
//! and the exponential is integrated exactly, so the nodes need resolve only f.

use num_complex::Complex64;

use super::complex::{ComplexMatrix, exp};
use super::cpu::with_avx2;

/// Functions transformed at one time: their sums fill half of the vector registers.
const BLOCK: usize = 8;

/// The integral from 0 to the last node, at some angular frequencies. Before the first node f is
/// constant.
pub struct Transform {
    nodes: usize,
    /// A row for each frequency, and a column for each node.
    weights: ComplexMatrix,
}

impl Transform {
    pub fn new(nodes: &[f64], omegas: &[f64]) -> Self {
        let mut weights = ComplexMatrix::zeros(omegas.len(), nodes.len());
        for (row, &omega) in omegas.iter().enumerate() {
            let (weights, s) = (weights.row_mut(row), Complex64::new(0.0, omega));
            weights[0] = nodes[0].into();
            let mut left = exp(-s * nodes[0]);
            for k in 1..nodes.len() {
                let (right, width) = (exp(-s * nodes[k]), nodes[k] - nodes[k - 1]);
                let z = s * width;
                let [first, second] = if z.im.abs() < 0.01 {
                    [0.5 - z / 6.0 + z * z / 24.0, 0.5 - z / 3.0 + z * z / 8.0].map(|w| w * left)
                } else {
                    [right - (1.0 - z) * left, left - (1.0 + z) * right].map(|w| w / -(z.im * z.im))
                };
                weights[k - 1] += width * first;
                weights[k] += width * second;
                left = right;
            }
        }
        Self { nodes: nodes.len(), weights }
    }

    /// `samples` has a row for each node and a column for each function. The result has a row for
    /// each frequency.
    pub fn apply(&self, samples: &[f64]) -> ComplexMatrix {
        let functions = samples.len() / self.nodes;
        let mut result = ComplexMatrix::zeros(self.weights.rows(), functions);
        let mut block = vec![[0.0; BLOCK]; self.nodes];
        for first in (0..functions).step_by(BLOCK) {
            for (packed, row) in block.iter_mut().zip(samples.chunks(functions)) {
                *packed = std::array::from_fn(|k| row.get(first + k).copied().unwrap_or(0.0));
            }
            for row in 0..self.weights.rows() {
                let [re, im] = weighted_sums(self.weights.row(row), &block);
                for (k, sum) in result.row_mut(row)[first..].iter_mut().take(BLOCK).enumerate() {
                    *sum = Complex64::new(re[k], im[k]);
                }
            }
        }
        result
    }
}

#[inline(never)]
fn weighted_sums(weights: &[Complex64], block: &[[f64; BLOCK]]) -> [[f64; BLOCK]; 2] {
    with_avx2(
        #[inline(always)]
        || {
            let [mut re, mut im] = [[0.0; BLOCK]; 2];
            for (weight, samples) in weights.iter().zip(block) {
                for k in 0..BLOCK {
                    re[k] += weight.re * samples[k];
                    im[k] += weight.im * samples[k];
                }
            }
            [re, im]
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::complex::abs;

    #[test]
    fn straight_lines_are_transformed_exactly_at_any_frequency() {
        let (nodes, omegas) = ([0.0, 0.001, 0.3, 1.0], [0.02, 1.0, 400.0]);
        // More functions than one block holds: the lines 1 + k t.
        let samples: Vec<f64> =
            nodes.iter().flat_map(|t| (0..11).map(move |k| 1.0 + f64::from(k) * t)).collect();
        let found = Transform::new(&nodes, &omegas).apply(&samples);
        for (row, omega) in omegas.into_iter().enumerate() {
            let s = Complex64::new(0.0, omega);
            let (constant, ramp) = ((1.0 - exp(-s)) / s, (1.0 - (1.0 + s) * exp(-s)) / (s * s));
            for k in 0..11 {
                assert!(abs(found[(row, k)] - constant - k as f64 * ramp) < 1e-7, "{omega}, {k}");
            }
        }
    }
}
