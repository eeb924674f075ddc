//! The resonances: zeros of det(1 − M(s)) near the imaginary axis.
//!
//! The neuron's transforms diverge left of −1/τ_m, so M is continued instead. Where the phase φ of
//! the determinant turns fast, quartics are fitted to the entries of M/d̂ from ω/2 to 3ω/2, and
//! Newton's method starts from iω. Fitting the determinant itself fails, as it can span many decades.

use num_complex::Complex64;

use super::coupling::Coupling;
use super::delays::Delays;
use super::frequencies::{self, COUNT, omega};
use crate::numerics::complex::{ComplexMatrix, abs};
use crate::numerics::sort::CompactSort;

const DEGREE: usize = 4;
/// Over ω: Newton's longest step, and how far from iω the quartics are trusted.
const MAX_STEP: f64 = 0.05;
const MAX_DISTANCE: f64 = 0.35;
/// Long delays give many resonances. Those of the lowest frequencies are kept.
const MAX_RESONANCES: usize = 32;

/// Those with Im s > 0, in 1/ms, the least damped first. `phase` is φ at each frequency.
pub fn find(coupling: &Coupling, delays: &Delays, phase: &[f64]) -> Vec<Complex64> {
    let turning = |k: usize| ((phase[k + 1] - phase[k - 1]) / (omega(k + 1) - omega(k - 1))).abs();
    let is_peak = |&k: &usize| {
        turning(k) * omega(k) > 2.0 && turning(k) > turning(k - 1) && turning(k) >= turning(k + 1)
    };
    let mut poles: Vec<Complex64> = Vec::new();
    for k in (8..COUNT - 2).filter(is_peak).take(MAX_RESONANCES) {
        let is_new =
            |pole: &Complex64| poles.iter().all(|known| abs(known - pole) > 0.01 * omega(k));
        poles.extend(root_near(coupling, delays, k).filter(is_new));
    }
    poles.compact_sort_by(|a, b| b.re.total_cmp(&a.re));
    poles
}

fn root_near(coupling: &Coupling, delays: &Delays, centre: usize) -> Option<Complex64> {
    let (size, start) = (coupling.ensembles.len(), Complex64::I * omega(centre));
    let [first, last] = [0.5, 1.5].map(|share| {
        (frequencies::index(share * frequencies::frequency(centre)) as usize).min(COUNT - 1)
    });
    let power = |s: Complex64, degree: usize| (s / start - 1.0).powu(degree as u32);
    let samples = |columns, entry: &dyn Fn(usize, usize) -> Complex64| {
        ComplexMatrix::from_fn(last - first, columns, &|row, column| entry(first + 1 + row, column))
    };
    let quartics = samples(DEGREE + 1, &|k, degree| power(Complex64::I * omega(k), degree))
        .least_squares(&samples(size * size, &|k, pair| {
            coupling.undelayed(pair / size, pair % size, k)
        }));
    let determinant = |s: Complex64| {
        let undelayed =
            ComplexMatrix::from_fn(1, DEGREE + 1, &|_, degree| power(s, degree)).times(&quartics);
        let delay = delays.at(s);
        let entry = |a, b| f64::from(a == b) - delay(a, b) * undelayed[(0, a * size + b)];
        ComplexMatrix::from_fn(size, size, &entry).determinant()
    };

    let (mut s, nudge) = (start, 1e-7 * start.im);
    for _ in 0..60 {
        let here = determinant(s);
        let step = here * nudge / (determinant(s + nudge) - here);
        s -= step * (MAX_STEP * start.im / abs(step)).min(1.0);
        if abs(step) < 1e-6 * start.im {
            return (abs(s - start) < MAX_DISTANCE * start.im).then_some(s);
        }
    }
    None
}
