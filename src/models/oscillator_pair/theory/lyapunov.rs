//! Solves L Q + Q Lᵀ + G Q Gᵀ + y yᵀ = 0 for a stable L, with matrix products alone.

use num_complex::Complex64;
use wide::f64x4;

use crate::numerics::linear::{Matrix, Resolvent};

/// The residual at which to stop, relative to the solution without G.
const TOLERANCE: f64 = 1e-5;
const MAX_ITERATIONS: usize = 160;
/// Iterations times the cube of the size: about half a second.
const MAX_WORK: usize = 50_000_000;
const MAX_DOUBLINGS: usize = 30;

pub fn size(matrix: &Matrix) -> usize {
    matrix.row(0).len()
}

/// Of two vectors whose length is a multiple of four.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let fours = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let sums =
        fours.fold(f64x4::ZERO, |sum, (&a, &b)| sum + f64x4::from_array(a) * f64x4::from_array(b));
    sums.to_array().iter().sum()
}

pub fn apply(matrix: &Matrix, vector: &[f64]) -> Vec<f64> {
    (0..vector.len()).map(|a| dot(matrix.row(a), vector)).collect()
}

/// A Bᵀ.
fn times_transpose(a: &Matrix, b: &Matrix) -> Matrix {
    Matrix::from_fn(size(a), |i, j| dot(a.row(i), b.row(j)))
}

pub fn square(a: &Matrix) -> Matrix {
    times_transpose(a, &Matrix::from_fn(size(a), |i, j| a[(j, i)]))
}

/// A X Aᵀ for a symmetric X.
fn sandwich(a: &Matrix, x: &Matrix) -> Matrix {
    let half = times_transpose(a, x);
    let lower =
        Matrix::from_fn(size(a), |i, j| if j <= i { dot(half.row(i), a.row(j)) } else { 0.0 });
    Matrix::from_fn(size(a), |i, j| lower[(i.max(j), i.min(j))])
}

/// A + factor · B.
pub fn plus(a: &Matrix, factor: f64, b: &Matrix) -> Matrix {
    Matrix::from_fn(size(a), |i, j| a[(i, j)] + factor * b[(i, j)])
}

pub fn scaled(a: &Matrix, factor: f64) -> Matrix {
    Matrix::from_fn(size(a), |i, j| factor * a[(i, j)])
}

fn inner(a: &Matrix, b: &Matrix) -> f64 {
    (0..size(a)).map(|i| dot(a.row(i), b.row(i))).sum()
}

/// (shift − A)⁻¹.
pub fn resolvent(a: &Matrix, shift: f64) -> Matrix {
    let (n, solver) = (size(a), Resolvent::new(a, shift.into()));
    let unit = |j| (0..n).map(|i| f64::from(i == j).into()).collect::<Vec<Complex64>>();
    let columns: Vec<_> = (0..n).map(|j| solver.solve(&unit(j))).collect();
    Matrix::from_fn(n, |i, j| columns[j][i].re)
}

/// Smith's method for L X + X Lᵀ + C = 0. With M = (γ − L)⁻¹ and A = 2γM − 1, the solution is
/// Σ Aᵏ (2γ M C Mᵀ) Aᵏᵀ, and each squaring of A doubles the terms summed.
struct Smith {
    /// √(2γ) M.
    first: Matrix,
    squares: Vec<Matrix>,
}

impl Smith {
    /// `None` if L is not stable.
    fn new(l: &Matrix) -> Option<Self> {
        // A shift midway between the slowest mode and the fastest needs the fewest squarings.
        let speed = |i| dot(l.row(i), l.row(i)).sqrt();
        let shift = (speed(0) * speed(size(l) - 1)).sqrt();
        let m = resolvent(l, shift);
        let mut power =
            Matrix::from_fn(size(l), |i, j| 2.0 * shift * m[(i, j)] - f64::from(i == j));
        let mut squares = Vec::new();
        while squares.len() < MAX_DOUBLINGS {
            if inner(&power, &power) < 1e-4 * TOLERANCE {
                return Some(Self { first: scaled(&m, (2.0 * shift).sqrt()), squares });
            }
            let next = square(&power);
            squares.push(std::mem::replace(&mut power, next));
        }
        None
    }

    fn solve(&self, c: &Matrix) -> Matrix {
        let double = |sum: Matrix, power| plus(&sum, 1.0, &sandwich(power, &sum));
        self.squares.iter().fold(sandwich(&self.first, c), double)
    }
}

/// Improves `q` by conjugate residuals, and says whether it has converged. Plain iteration on the
/// G term would crawl as c nears 1.
#[inline(never)]
pub fn improve(q: &mut Matrix, l: &Matrix, g: &Matrix, y: &[f64]) -> bool {
    let Some(smith) = Smith::new(l) else { return false };
    let operator = |q: &Matrix| plus(q, -1.0, &smith.solve(&sandwich(g, q)));
    let target = smith.solve(&Matrix::from_fn(y.len(), |i, j| y[i] * y[j]));
    let mut residual = plus(&target, -1.0, &operator(q));
    // Directions, and their images under the operator, which are kept orthogonal.
    let mut searched: Vec<(Matrix, Matrix)> = Vec::new();
    while searched.len() < MAX_ITERATIONS.min(MAX_WORK / y.len().pow(3)) {
        if inner(&residual, &residual) <= TOLERANCE * TOLERANCE * inner(&target, &target) {
            return true;
        }
        let (mut direction, mut image) = (residual.clone(), operator(&residual));
        for (old_direction, old_image) in &searched {
            let overlap = inner(&image, old_image) / inner(old_image, old_image);
            direction = plus(&direction, -overlap, old_direction);
            image = plus(&image, -overlap, old_image);
        }
        let stride = inner(&residual, &image) / inner(&image, &image);
        (*q, residual) = (plus(q, stride, &direction), plus(&residual, -stride, &image));
        searched.push((direction, image));
    }
    false
}
