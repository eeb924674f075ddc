//! Complex functions built on `libm`, and small complex matrices.

use std::ops::{Index, IndexMut};

use num_complex::Complex64;

/// e^z.
pub fn exp(z: Complex64) -> Complex64 {
    let (sin, cos) = libm::sincos(z.im);
    Complex64::new(cos, sin) * if z.re == 0.0 { 1.0 } else { libm::exp(z.re) }
}

/// |z|.
pub fn abs(z: Complex64) -> f64 {
    z.norm_sqr().sqrt()
}

/// The angle of z, from −π to π.
pub fn arg(z: Complex64) -> f64 {
    libm::atan2(z.im, z.re)
}

/// Indexed `[(row, column)]`.
#[derive(Clone, Debug)]
pub struct ComplexMatrix {
    columns: usize,
    entries: Vec<Complex64>,
}

impl ComplexMatrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { columns, entries: vec![Complex64::ZERO; rows * columns] }
    }

    pub fn from_fn(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> Complex64) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        (0..rows).for_each(|a| entries.extend((0..columns).map(|b| entry(a, b))));
        Self { columns, entries }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, size, &|a, b| f64::from(a == b).into())
    }

    pub fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub fn row(&self, a: usize) -> &[Complex64] {
        &self.entries[a * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, a: usize) -> &mut [Complex64] {
        &mut self.entries[a * self.columns..][..self.columns]
    }

    pub fn column_sum(&self, b: usize) -> Complex64 {
        self.entries[b..].iter().step_by(self.columns).sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows(), other.columns);
        for a in 0..self.rows() {
            for (k, &factor) in self.row(a).iter().enumerate() {
                add_scaled(product.row_mut(a), factor, other.row(k));
            }
        }
        product
    }

    /// Replaces B by the X with A X = B, and gives det A. Gauss's elimination with row pivoting;
    /// X is not finite if A is singular.
    pub fn solve(mut self, b: &mut Self) -> Complex64 {
        let size = self.columns;
        let mut determinant = Complex64::ONE;
        for k in 0..size {
            let larger = |best: usize, row: usize| {
                if self[(row, k)].l1_norm() > self[(best, k)].l1_norm() { row } else { best }
            };
            let pivot = (k + 1..size).fold(k, larger);
            if pivot != k {
                for matrix in [&mut self, &mut *b] {
                    let [upper, lower] = matrix.two_rows(k, pivot);
                    upper.swap_with_slice(lower);
                }
                determinant = -determinant;
            }
            determinant *= self[(k, k)];
            self[(k, k)] = self[(k, k)].inv();
            for row in k + 1..size {
                let factor = -self[(row, k)] * self[(k, k)];
                let [upper, lower] = self.two_rows(k, row);
                add_scaled(&mut lower[k + 1..], factor, &upper[k + 1..]);
                let [upper, lower] = b.two_rows(k, row);
                add_scaled(lower, factor, upper);
            }
        }
        for k in (0..size).rev() {
            b.row_mut(k).iter_mut().for_each(|x| *x *= self[(k, k)]);
            for row in 0..k {
                let [upper, lower] = b.two_rows(row, k);
                add_scaled(upper, -self[(row, k)], lower);
            }
        }
        determinant
    }

    pub fn determinant(self) -> Complex64 {
        let mut nothing = Self::zeros(self.columns, 0);
        self.solve(&mut nothing)
    }

    /// The X for which A X is nearest to B, from the normal equations Aᴴ A X = Aᴴ B.
    pub fn least_squares(&self, b: &Self) -> Self {
        let size = self.columns;
        let (mut normal, mut x) = (Self::zeros(size, size), Self::zeros(size, b.columns));
        for k in 0..self.rows() {
            for (a, entry) in self.row(k).iter().enumerate() {
                add_scaled(&mut normal.row_mut(a)[a..], entry.conj(), &self.row(k)[a..]);
                add_scaled(x.row_mut(a), entry.conj(), b.row(k));
            }
        }
        for a in 0..size {
            (0..a).for_each(|b| normal[(a, b)] = normal[(b, a)].conj());
        }
        normal.solve(&mut x);
        x
    }

    fn two_rows(&mut self, upper: usize, lower: usize) -> [&mut [Complex64]; 2] {
        let (above, below) = self.entries.split_at_mut(lower * self.columns);
        [&mut above[upper * self.columns..][..self.columns], &mut below[..self.columns]]
    }
}

#[inline(always)]
fn add_scaled(sums: &mut [Complex64], factor: Complex64, terms: &[Complex64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}

impl Index<(usize, usize)> for ComplexMatrix {
    type Output = Complex64;

    fn index(&self, (a, b): (usize, usize)) -> &Complex64 {
        &self.entries[a * self.columns + b]
    }
}

impl IndexMut<(usize, usize)> for ComplexMatrix {
    fn index_mut(&mut self, (a, b): (usize, usize)) -> &mut Complex64 {
        &mut self.entries[a * self.columns + b]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn node(a: usize) -> Complex64 {
        Complex64::new(a as f64, 1.0 - (a * a) as f64 / 3.0)
    }

    fn vandermonde(rows: usize, columns: usize) -> ComplexMatrix {
        ComplexMatrix::from_fn(rows, columns, &|a, b| node(a).powu(b as u32))
    }

    #[test]
    fn a_vandermonde_determinant_is_the_product_of_the_differences() {
        let differences = (0..4).flat_map(|a| (0..a).map(move |b| node(a) - node(b)));
        let known: Complex64 = differences.product();
        assert!(abs(vandermonde(4, 4).determinant() / known - 1.0) < 1e-13);
    }

    #[test]
    fn least_squares_recover_a_polynomial_from_its_values() {
        let coefficients = ComplexMatrix::from_fn(3, 2, &|a, b| node(a + 3 * b));
        let found = vandermonde(6, 3).least_squares(&vandermonde(6, 3).times(&coefficients));
        for (found, known) in found.entries.iter().zip(&coefficients.entries) {
            assert!(abs(found - known) < 1e-10);
        }
    }
}
