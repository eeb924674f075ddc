//! Small dense matrices: shifted linear systems, Lyapunov equations and eigenvalues.
//!
//! The solvers use one real LU decomposition, which gives the same bits on every platform.
//! [`eigenvalues`] may not, so nothing that a simulation reads may depend on it.

use std::ops::Index;

use crate::numerics::sort::CompactSort;
use nalgebra::{DMatrix, DVector, Dyn, LU, Schur};
use num_complex::Complex64;

/// A square matrix, indexed `[(row, column)]`. Unlike nalgebra's, its rows are slices, for the
/// theories' dot products. It also keeps them from nalgebra's product, which picks fused
/// multiply-add by the processor and so would give other bits on other machines.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    rows: Vec<f64>,
}

impl Matrix {
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut rows = Vec::with_capacity(size * size);
        (0..size).for_each(|a| rows.extend((0..size).map(|b| entry(a, b))));
        Self { size, rows }
    }

    pub fn row(&self, a: usize) -> &[f64] {
        &self.rows[a * self.size..][..self.size]
    }

    fn dense(&self) -> DMatrix<f64> {
        DMatrix::from_row_slice(self.size, self.size, &self.rows)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    fn index(&self, (a, b): (usize, usize)) -> &f64 {
        &self.rows[a * self.size + b]
    }
}

/// The entries (a, b) with a ≤ b, in the order in which a symmetric matrix is packed.
pub fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..size).flat_map(move |a| (a..size).map(move |b| (a, b)))
}

/// The place of (a, b) or (b, a) among [`pairs`].
pub fn packed(size: usize, a: usize, b: usize) -> usize {
    let (a, b) = (a.min(b), a.max(b));
    a * size - a * (a + 1) / 2 + b
}

/// Solves (s − A) x = b for a real matrix A and a complex s.
pub struct Resolvent(LU<f64, Dyn, Dyn>);

impl Resolvent {
    pub fn new(matrix: &Matrix, s: Complex64) -> Self {
        // Real and imaginary parts are coupled, and stacked, only if s is not real.
        let n = matrix.size;
        let entry = |row: usize, column: usize| {
            let (a, b) = (row % n, column % n);
            let diagonal = f64::from(a == b);
            match (row < n, column < n) {
                (true, false) => -s.im * diagonal,
                (false, true) => s.im * diagonal,
                _ => s.re * diagonal - matrix[(a, b)],
            }
        };
        Self(Matrix::from_fn(if s.im == 0.0 { n } else { 2 * n }, entry).dense().lu())
    }

    /// NaN if s is an eigenvalue.
    pub fn solve(&self, b: &[Complex64]) -> Vec<Complex64> {
        let mut x: Vec<f64> = b.iter().map(|b| b.re).chain(b.iter().map(|b| b.im)).collect();
        for part in x.chunks_mut(self.0.lu_internal().nrows()) {
            let mut column = DVector::from_column_slice(part);
            if !self.0.solve_mut(&mut column) {
                column.fill(f64::NAN);
            }
            part.copy_from_slice(column.as_slice());
        }
        let (re, im) = x.split_at(b.len());
        re.iter().zip(im).map(|(&re, &im)| Complex64::new(re, im)).collect()
    }
}

/// Solves sX − WX − XWᵀ = F + Fᵀ. It does not diagonalise, so W may be singular or defective.
pub struct Lyapunov {
    size: usize,
    resolvent: Resolvent,
}

impl Lyapunov {
    pub fn new(w: &Matrix, s: Complex64) -> Self {
        let (size, unknowns) = (w.size, w.size * (w.size + 1) / 2);
        let mut rows = vec![0.0; unknowns * unknowns];
        for (row, (a, b)) in rows.chunks_mut(unknowns).zip(pairs(size)) {
            for k in 0..size {
                row[packed(size, k, b)] += w[(a, k)];
                row[packed(size, a, k)] += w[(b, k)];
            }
        }
        Self { size, resolvent: Resolvent::new(&Matrix { size: unknowns, rows }, s) }
    }

    /// The symmetric X, packed, for the F with these entries.
    pub fn solve(&self, f: impl Fn(usize, usize) -> Complex64) -> Vec<Complex64> {
        let source: Vec<_> = pairs(self.size).map(|(a, b)| f(a, b) + f(b, a)).collect();
        self.resolvent.solve(&source)
    }
}

/// The eigenvalues by falling real part, or `None` if they cannot be found.
pub fn eigenvalues(matrix: &Matrix) -> Option<Vec<Complex64>> {
    let scale = matrix.rows.iter().fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs()));
    if !matrix.rows.iter().all(|x| x.is_finite()) {
        return None;
    }
    // nalgebra's QR iteration can stall on a zero diagonal or on a ring. A shift cures the first,
    // and a diagonal similarity the second.
    let (triangle, shift) = (0..4).find_map(|attempt| {
        let (shift, stretch) = (f64::from(attempt), |a: usize| 1.0 + 0.37 * a as f64);
        let similar = Matrix::from_fn(matrix.size, |a, b| {
            let ratio = libm::pow(stretch(a) / stretch(b), shift / 3.0);
            matrix[(a, b)] / scale * ratio + shift * f64::from(a == b)
        });
        Some((Schur::try_new(similar.dense(), 4.0 * f64::EPSILON, 2000)?.unpack().1, shift))
    })?;
    let mut found = Vec::new();
    while found.len() < matrix.size {
        let k = found.len();
        if k + 1 == matrix.size || triangle[(k + 1, k)] == 0.0 {
            found.push(Complex64::from(triangle[(k, k)]));
            continue;
        }
        let mean = triangle[(k, k)].midpoint(triangle[(k + 1, k + 1)]);
        let half = triangle[(k, k)] - mean;
        let square = half * half + triangle[(k, k + 1)] * triangle[(k + 1, k)];
        // Rounding alone splits a defective pair by the root of the precision.
        let root = if square.abs() < 1e-14 { 0.0 } else { square.abs().sqrt() };
        let offset = if square < 0.0 { Complex64::new(0.0, root) } else { root.into() };
        found.extend([mean + offset, mean - offset]);
    }
    found.iter_mut().for_each(|value| *value = (*value - shift) * scale);
    found.compact_sort_by(|a, b| b.re.total_cmp(&a.re));
    Some(found)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Sparse, with many equal entries: the kind that is singular or defective.
    fn awkward() -> impl Strategy<Value = Matrix> {
        let entry = || prop_oneof![Just(0.0), Just(0.0), Just(1.0), Just(-1.0), -1.0..1.0];
        (1..7usize).prop_flat_map(move |size| {
            prop::collection::vec(entry(), size * size).prop_map(move |rows| Matrix { size, rows })
        })
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_solution_satisfies_its_lyapunov_equation(w in awkward(), im in prop_oneof![Just(0.0), -9.0..9.0]) {
            let (n, s) = (w.size, Complex64::new(13.0, im));
            let f = |a: usize, b: usize| Complex64::new(a as f64 - 1.0, (a * b + b) as f64);
            let solution = Lyapunov::new(&w, s).solve(f);
            let x = |a, b| solution[packed(n, a, b)];
            for (a, b) in pairs(n) {
                let coupling: Complex64 = (0..n).map(|k| w[(a, k)] * x(k, b) + x(a, k) * w[(b, k)]).sum();
                prop_assert!((s * x(a, b) - coupling - f(a, b) - f(b, a)).l1_norm() < 1e-11);
            }
        }

        #[test]
        fn eigenvalues_give_the_traces_of_a_matrix_and_its_square(w in awkward()) {
            let (n, found) = (w.size, eigenvalues(&w).unwrap());
            let trace: f64 = (0..n).map(|a| w[(a, a)]).sum();
            let square: f64 = (0..n * n).map(|k| w[(k / n, k % n)] * w[(k % n, k / n)]).sum();
            prop_assert!((found.iter().sum::<Complex64>() - trace).l1_norm() < 1e-9);
            prop_assert!((found.iter().map(|x| x * x).sum::<Complex64>() - square).l1_norm() < 1e-9);
        }
    }

    #[test]
    fn a_ring_has_the_roots_of_unity() {
        for size in 2..=16 {
            let ring = Matrix::from_fn(size, |a, b| f64::from((a + 1) % size == b));
            for value in eigenvalues(&ring).unwrap() {
                assert!((value.powu(size as u32) - 1.0).l1_norm() < 1e-9, "{value} of {size}");
            }
        }
    }

    #[test]
    fn a_singular_system_has_no_solution() {
        let resolvent = Resolvent::new(&Matrix::from_fn(2, |_, _| 1.0), 2.0.into());
        assert!(resolvent.solve(&[1.0.into(); 2])[0].is_nan());
    }
}
