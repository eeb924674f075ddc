//! The power spectrum P and the susceptibility A of one oscillator, at any frequency.
//!
//! With s = 2πif, the density p and the flux J are marched from 2π down to 0:
//!
//! ```text
//! b p′ = (ω − σ²ZZ′/2) p − J + m Z p₀,      J′ = −s p
//! ```
//!
//! The free solution has m = 0 and J(2π) = 1; the forced one has m = 1 and J(2π) = 0. With K = ∫p,
//! P = ν Re(1 + 2/(s K_free)) and A = −K_forced/K_free. Both have sharp peaks at weak noise, but
//! each K over J_free(0) is the transform of a single interval, and smooth. So a few hundred
//! marches give those as Chebyshev series, however many frequencies are asked for.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use super::exit_time::ExitTime;
use super::marching::{RADAU, Stages, Step, apply, determinant, product};
use super::{Oscillator, Outcome};

/// The response is known up to this multiple of the rate.
pub const HARMONICS: f64 = 60.0;

/// Below this CV the peaks are so sharp that integrals over them would take many seconds.
const LEAST_CV: f64 = 0.01;
const TERMS: usize = 16;
/// The last terms of a series must be this much smaller than its largest.
const NEGLIGIBLE: f64 = 1e-8;
/// A second or so of work, in steps of a march.
const MAX_STEPS: usize = 25_000_000;

/// One number for the free solution and one for the forced.
type Both = [Complex64; 2];

pub struct Response {
    pub rate: f64,
    pub cv: f64,
    pub sigma: f64,
    panels: Vec<Panel>,
}

impl Response {
    pub fn new(cell: &Oscillator) -> Outcome<Self> {
        let ExitTime { rate, cv, mesh, .. } = ExitTime::new(cell)?;
        if cv < LEAST_CV {
            return Err("the firing is too regular for the finite-window theory (CV below 0.01)");
        }
        let transfers = transfers(cell, rate, &mesh);
        let (mut panels, mut start, mut width) = (Vec::new(), 0.0, 0.5 * rate);
        for _ in 0..MAX_STEPS / (TERMS * transfers.len()) {
            let end = (start + width).min(HARMONICS * rate);
            let panel = Panel::fit(start, end, |f| march(&transfers, cell.omega, f));
            let remainder = panel.remainder();
            if remainder <= NEGLIGIBLE {
                panels.push(panel);
                if end == HARMONICS * rate {
                    return Ok(Self { rate, cv, sigma: cell.sigma, panels });
                }
                start = end;
            }
            // The remainder goes as a high power of the width.
            width *= (0.9 * libm::pow(NEGLIGIBLE / remainder, 1.0 / 14.0)).clamp(0.4, 2.0);
        }
        Err("the noise is too strong for the spectra to converge")
    }

    /// P and |A|² at a frequency from 0 to [`HARMONICS`] times the rate.
    pub fn at(&self, f: f64) -> (f64, f64) {
        let place = self.panels.partition_point(|panel| panel.end < f);
        let [free, forced] = self.panels[place.min(self.panels.len() - 1)].at(f);
        let power = if f == 0.0 { self.cv * self.cv } else { free.inv().im / (PI * f) - 1.0 };
        (self.rate * power, forced.norm_sqr() / free.norm_sqr())
    }
}

/// One step of the march as a ratio of polynomials in s, so that no system is solved twice.
///
/// The stages obey (1 − sW) p = input, and (1 − sW)⁻¹ follows from Cayley and Hamilton's theorem.
struct Transfer {
    /// For the end value and the integral of p: the quadratics that weight the start value, the
    /// flux and the forcing.
    numerators: [[Stages; 3]; 2],
    /// The trace, second invariant and determinant of W.
    invariants: Stages,
}

fn transfers(cell: &Oscillator, rate: f64, mesh: &[f64]) -> Vec<Transfer> {
    let mut stationary = rate / cell.omega;
    let transfer = |edges: &[f64]| {
        let step = Step::new(cell, edges[1], edges[0]);
        let density = step.advance(&mut stationary, [rate; 3]);
        let forcing = from_fn(|i| -step.z[i] * density[i]);
        let w = product(&step.solver, &RADAU.map(|row| row.map(|x| x * step.length)));
        let trace = |m: &[Stages; 3]| m[0][0] + m[1][1] + m[2][2];
        let (first, second) = (trace(&w), 0.5 * (trace(&w) * trace(&w) - trace(&product(&w, &w))));
        let inputs = [step.carried, apply(&step.solver, [1.0; 3]), apply(&step.solver, forcing)];
        let powers = inputs.map(|x| {
            let next = |y, shift: f64| -> Stages { from_fn(|i| apply(&w, y)[i] + shift * x[i]) };
            let linear = next(x, -first);
            [x, linear, next(linear, second)]
        });
        let numerators =
            [powers.map(|x| x.map(|y| y[2])), powers.map(|x| x.map(|y| step.integral(y)))];
        Transfer { numerators, invariants: [first, second, determinant(&w)] }
    };
    mesh.windows(2).rev().map(transfer).collect()
}

/// The state of both solutions. They grow fast, so all is measured in a `unit` that may shrink.
#[derive(Clone, Copy)]
struct Marcher {
    s: Complex64,
    density: Both,
    integral: Both,
    unit: f64,
}

impl Marcher {
    #[inline]
    fn step(&mut self, transfer: &Transfer) {
        let (w, [first, second, third]) = (self.s.im, transfer.invariants);
        let scale = Complex64::new(1.0 - w * w * second, w * (w * w * third - first)).inv();
        let quadratic = |c: &Stages| Complex64::new(c[0] - w * w * c[2], w * c[1]);
        let turned = |k: Complex64| Complex64::new(-w * k.im, w * k.re);
        let flux = [turned(self.integral[0]) + self.unit, turned(self.integral[1])];
        let output = |[start, through, forcing]: &[Stages; 3]| {
            let linear =
                |k: usize| quadratic(start) * self.density[k] + quadratic(through) * flux[k];
            [linear(0) * scale, (linear(1) + quadratic(forcing) * self.unit) * scale]
        };
        let (density, gained) = (output(&transfer.numerators[0]), output(&transfer.numerators[1]));
        self.density = density;
        self.integral = [self.integral[0] + gained[0], self.integral[1] + gained[1]];
        if self.integral[0].l1_norm() > 1e100 {
            [self.density, self.integral] =
                [self.density, self.integral].map(|both| both.map(|x| x * 1e-100));
            self.unit *= 1e-100;
        }
    }
}

/// K_free and K_forced over J_free(0), at each frequency.
fn march(transfers: &[Transfer], omega: f64, frequencies: [f64; TERMS]) -> [Both; TERMS] {
    let mut marchers = frequencies.map(|f| Marcher {
        s: Complex64::new(0.0, TAU * f),
        density: [(1.0 / omega).into(), Complex64::ZERO],
        integral: [Complex64::ZERO; 2],
        unit: 1.0,
    });
    for transfer in transfers {
        marchers.iter_mut().for_each(|marcher| marcher.step(transfer));
    }
    marchers.map(|Marcher { s, integral, unit, .. }| integral.map(|k| k / (s * integral[0] + unit)))
}

/// Chebyshev series over a range of frequencies.
struct Panel {
    start: f64,
    end: f64,
    terms: [Both; TERMS],
}

impl Panel {
    fn fit(start: f64, end: f64, sample: impl Fn([f64; TERMS]) -> [Both; TERMS]) -> Self {
        let wave =
            |k: usize, node: usize| libm::cos(PI * k as f64 * (node as f64 + 0.5) / TERMS as f64);
        let values = sample(from_fn(|node| 0.5 * (start + end + (end - start) * wave(1, node))));
        let term = |k: usize| {
            let weight = if k == 0 { 1.0 } else { 2.0 } / TERMS as f64;
            from_fn(|side| (0..TERMS).map(|node| values[node][side] * weight * wave(k, node)).sum())
        };
        Self { start, end, terms: from_fn(term) }
    }

    /// The last two terms relative to all, for the worse of the two series.
    fn remainder(&self) -> f64 {
        let size =
            |terms: &[Both], side: usize| terms.iter().map(|t| t[side].l1_norm()).sum::<f64>();
        let [free, forced] =
            [0, 1].map(|side| size(&self.terms[TERMS - 2..], side) / size(&self.terms, side));
        if free > forced { free } else { forced }
    }

    /// Clenshaw's recurrence.
    fn at(&self, f: f64) -> Both {
        let x = (2.0 * f - self.start - self.end) / (self.end - self.start);
        let [mut next, mut after] = [[Complex64::ZERO; 2]; 2];
        for term in self.terms[1..].iter().rev() {
            (next, after) = ([0, 1].map(|k| term[k] - after[k] + next[k] * (2.0 * x)), next);
        }
        [0, 1].map(|k| self.terms[0][k] - after[k] + next[k] * x)
    }
}
