//! The intervals of one oscillator, and from them the correlation in long windows.
//!
//! The paper's nested integrals (21)–(23) and (37) overflow, so the equations they solve are
//! marched instead, with a = ω + σ²ZZ′/2 and b = σ²Z²/2:
//!
//! ```text
//! b u′ + a u = 1        ∫u is the mean interval
//! b v′ + a v = 2b u²    ∫v is its variance
//! b g′ + a g = −Z u     ∫g is the mean's slope in a constant input μ
//! ```

use std::f64::consts::TAU;

use super::marching::{Step, mesh};
use super::{Oscillator, Outcome};

pub const NO_NOISE: &str = "the phase response is too small to compute with";

/// Two meshes must agree this well. The finer is then about 30 times better.
const AGREEMENT: f64 = 1e-6;
const MAX_STEPS: usize = 25_000;

pub struct ExitTime {
    pub rate: f64,
    pub cv: f64,
    /// dν/dμ.
    pub rate_gain: f64,
    /// S = σ² (dν/dμ)² / (CV² ν).
    pub correlation_gain: f64,
    /// The mesh on which these have converged.
    pub mesh: Vec<f64>,
}

impl ExitTime {
    pub fn new(cell: &Oscillator) -> Outcome<Self> {
        let mut longest = TAU / 200.0;
        let mut coarse = Integrals::on(cell, &mesh(cell, longest));
        if !coarse.variance.is_normal() {
            return Err(NO_NOISE);
        }
        loop {
            longest /= 2.0;
            let mesh = mesh(cell, longest);
            let fine = Integrals::on(cell, &mesh);
            if fine.agrees_with(&coarse) {
                return Ok(Self::from_integrals(cell, &fine, mesh));
            }
            if mesh.len() > MAX_STEPS {
                return Err("the noise is too strong for the exit-time equations to converge");
            }
            coarse = fine;
        }
    }

    fn from_integrals(cell: &Oscillator, found: &Integrals, mesh: Vec<f64>) -> Self {
        // Where advances and delays cancel, as for Type II, what is left is numerical error.
        let cancelled = found.slope.abs() < 0.1 * AGREEMENT * found.unsigned_slope;
        let rate = 1.0 / found.mean;
        let rate_gain = if cancelled { 0.0 } else { -rate * rate * found.slope };
        let cv = found.variance.sqrt() * rate;
        let signal = cell.sigma * rate_gain / cv;
        Self { rate, cv, rate_gain, correlation_gain: signal * signal / rate, mesh }
    }
}

#[derive(Default)]
struct Integrals {
    mean: f64,
    variance: f64,
    slope: f64,
    /// ∫|g|, the scale of the error in `slope`.
    unsigned_slope: f64,
}

impl Integrals {
    fn on(cell: &Oscillator, mesh: &[f64]) -> Self {
        let (mut sums, mut ends) = (Self::default(), [1.0 / cell.omega, 0.0, 0.0]);
        for step in mesh.windows(2).map(|edges| Step::new(cell, edges[0], edges[1])) {
            let u = step.advance(&mut ends[0], [1.0; 3]);
            let v = step.advance(&mut ends[1], [0, 1, 2].map(|i| 2.0 * step.b[i] * u[i] * u[i]));
            let g = step.advance(&mut ends[2], [0, 1, 2].map(|i| -step.z[i] * u[i]));
            sums.mean += step.integral(u);
            sums.variance += step.integral(v);
            sums.slope += step.integral(g);
            sums.unsigned_slope += step.integral(g.map(f64::abs));
        }
        sums
    }

    fn agrees_with(&self, other: &Self) -> bool {
        (self.mean - other.mean).abs() <= AGREEMENT * self.mean
            && (self.variance - other.variance).abs() <= AGREEMENT * self.variance
            && (self.slope - other.slope).abs() <= AGREEMENT * self.unsigned_slope
    }
}
