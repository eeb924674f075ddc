//! The crossing equation. Each spike takes away a *ghost* G, which runs on freely from the
//! threshold, and adds a copy R at the reset. The unknown is the flux f at each speed.
//!
//! With F the free neuron, L the Laplace transform, E the identity over a row of zeros, and
//! B_m(s) = (1 − e^(−(s + m/τ_s) τ_r))/(s + m/τ_s):
//!
//! ```text
//! R̂(s) = e^(−sτ_r) L[R − F] − B_0(s) F      U(s) = R̂(s) − L[G − F]      A(s) = E − U(s)
//!
//! (1)  A(0) f = F                                                            r = Σ f_i
//! (2)  A(s) x = L[D_m ((1 − rτ_r) F + ∫_t^∞ (R − G) f dt′)] + B_m(s) L[D_m R f]   χ_m(s) = Σ x_i
//! (3)  A(s) x = R̂(s) f/r + (U(s) − U(0)) f/s                                 S⁰(s) = r (1 + 2 Re Σ x_i)
//! ```
//!
//! Each is solved by least squares. Without the last row, a neuron whose mean input is above
//! threshold is ill-conditioned. It extends the integral equation for first passages (McKean 1963)
//! to a reset and to linear response.

use num_complex::Complex64;

use super::super::description::Neuron;
use super::free::{self, Moment};
use super::grids::Grids;
use super::response::Response;
use super::threshold::{Derivatives, Shape, Threshold};
use crate::numerics::complex::{ComplexMatrix, exp};

/// The two kinds of Gaussian that a spike starts, as places in a pair.
const RELEASED: usize = 0;
const GHOST: usize = 1;
/// m = 1, 2, 3.
const ORDERS: usize = 3;

pub fn solve(neuron: Neuron, mu: f64, sigma: f64, grids: &Grids) -> Response {
    let gaussians = Gaussians::new(neuron, mu, sigma, grids);
    let (n, free) = (grids.resolution.speeds, &gaussians.free);
    let columns = gaussians.columns();
    let mut excess = columns.clone();
    for column in excess.chunks_mut(n + 1) {
        column.iter_mut().zip(free).for_each(|(row, free)| *row -= free);
    }
    let transforms = grids.laplace.apply(&excess);
    // R̂ and A at the `k`th of the grids' frequencies.
    let matrices = |k: usize| {
        let s = Complex64::new(0.0, grids.omegas[k]);
        let (delay, b_0) = (exp(-s * neuron.refractory), refractory_window(neuron, s, 0));
        let (mut r_hat, mut a) = (ComplexMatrix::zeros(n + 1, n), ComplexMatrix::zeros(n + 1, n));
        for (j, pair) in transforms.row(k).chunks(2 * (n + 1)).enumerate() {
            let (released, ghost) = pair.split_at(n + 1);
            for i in 0..=n {
                r_hat[(i, j)] = delay * released[i] - b_0 * free[i];
                a[(i, j)] = f64::from(i == j) - (r_hat[(i, j)] - ghost[i]);
            }
        }
        (r_hat, a)
    };

    // (1)
    let free = ComplexMatrix::from_fn(n + 1, 1, &|i, _| free[i].into());
    let a_0 = matrices(0).1;
    let flux = a_0.least_squares(&free);
    let (rate, a_0_flux) = (flux.column_sum(0).re, a_0.times(&flux));

    let sources = grids.laplace.apply(&gaussians.sources(&columns, &flux, rate));
    let mut response = Response { rate, ..Response::default() };
    for (k, &omega) in grids.omegas.iter().enumerate() {
        let (s, (r_hat, a)) = (Complex64::new(0.0, omega), matrices(k));
        let (r_hat_flux, a_flux) = (r_hat.times(&flux), a.times(&flux));
        let b = [1, 2, 3].map(|m| refractory_window(neuron, s, m));
        let mut right = ComplexMatrix::zeros(n + 1, ORDERS + 1);
        for (i, source) in sources.row(k).chunks(2 * ORDERS).enumerate() {
            // (2)
            (0..ORDERS).for_each(|m| right[(i, m)] = source[m] + b[m] * source[ORDERS + m]);
            // (3), which has no value at s = 0.
            if k > 0 {
                right[(i, ORDERS)] =
                    r_hat_flux[(i, 0)] / rate + (a_0_flux[(i, 0)] - a_flux[(i, 0)]) / s;
            }
        }
        let x = a.least_squares(&right);
        if k == 0 {
            response.static_chi = [0, 1, 2].map(|m| x.column_sum(m).re);
        } else {
            response.chi_1.push(x.column_sum(0));
            response.chi_2.push(x.column_sum(1));
            response.spectrum.push(rate * (1.0 + 2.0 * x.column_sum(ORDERS).re));
        }
    }
    response
}

/// B_m(s): inputs that arrive in the refractory time, as much of them as I still holds after it.
fn refractory_window(neuron: Neuron, s: Complex64, m: u8) -> Complex64 {
    let z = s + f64::from(m) / neuron.tau_s;
    if z == Complex64::ZERO {
        neuron.refractory.into()
    } else {
        (1.0 - exp(-z * neuron.refractory)) / z
    }
}

/// F, R_j(t) and G_j(t), with V and I measured from the mean input μ.
struct Gaussians<'a> {
    neuron: Neuron,
    moments: &'a [Moment],
    mu: f64,
    variance: f64,
    /// k = e^(−τ_r/τ_s), the share of I that outlasts the refractory time.
    memory: f64,
    threshold: Threshold,
    free_shape: Shape,
    /// The column F.
    free: Vec<f64>,
}

impl<'a> Gaussians<'a> {
    fn new(neuron: Neuron, mu: f64, sigma: f64, grids: &'a Grids) -> Self {
        let (variance, speeds) = (sigma * sigma, grids.resolution.speeds);
        let stationary = free::stationary(neuron).scaled(variance);
        let threshold =
            Threshold::new(neuron.threshold - mu, stationary.ii.sqrt(), neuron.tau_m, speeds);
        let (free_shape, mut free) = (Shape::new(stationary), vec![0.0; speeds + 1]);
        threshold.column([0.0; 2], &free_shape, &mut free);
        let memory = libm::exp(-neuron.refractory / neuron.tau_s);
        Self { neuron, moments: &grids.moments, mu, variance, memory, threshold, free_shape, free }
    }

    /// The means of R and G for a crossing with this current.
    fn means(&self, moment: &Moment, current: f64) -> [[f64; 2]; 2] {
        [
            moment.decay.carry(self.neuron.reset - self.mu, self.memory * current),
            moment.decay.carry(self.neuron.threshold - self.mu, current),
        ]
    }

    /// The shapes of R and G. R has also the noise that I gathered in the refractory time.
    fn shapes(&self, moment: &Moment) -> [Shape; 2] {
        let gathered = free::stationary(self.neuron).ii * (1.0 - self.memory * self.memory);
        let released = moment.covariance.plus(gathered, moment.decay.of_current_variance());
        [released, moment.covariance].map(|covariance| Shape::new(covariance.scaled(self.variance)))
    }

    /// The columns of R and G, in the order [time][speed][kind][row].
    fn columns(&self) -> Vec<f64> {
        let (rows, currents) = (self.free.len(), &self.threshold.currents);
        let mut columns = vec![0.0; self.moments.len() * currents.len() * 2 * rows];
        for (moment, at_time) in
            self.moments.iter().zip(columns.chunks_mut(currents.len() * 2 * rows))
        {
            let shapes = self.shapes(moment);
            for (&current, pair) in currents.iter().zip(at_time.chunks_mut(2 * rows)) {
                let means = self.means(moment, current);
                for (kind, column) in pair.chunks_mut(rows).enumerate() {
                    self.threshold.column(means[kind], &shapes[kind], column);
                }
            }
        }
        columns
    }

    /// What (2) transforms, in the order [time][row]: D_m of the neurons that are not refractory,
    /// then D_m R f. An input at time 0 has moved the mean by g(t) = (τ_m/τ_s) (b, c).
    fn sources(&self, columns: &[f64], flux: &ComplexMatrix, rate: f64) -> Vec<f64> {
        let (rows, currents) = (self.free.len(), &self.threshold.currents);
        let zeros = vec![Derivatives::default(); rows];
        // (1 − rτ_r) F + ∫_t^∞ (R − G) f dt′, summed by trapezoids from the last time back.
        let mut active = zeros.clone();
        let share = 1.0 - rate * self.neuron.refractory;
        self.threshold.add_derivatives(
            ([0.0; 2], &self.free_shape),
            &self.free,
            share,
            &mut active,
        );

        let mut sources = vec![0.0; self.moments.len() * rows * 2 * ORDERS];
        for (k, moment) in self.moments.iter().enumerate().rev() {
            let (shapes, mut weighted) = (self.shapes(moment), [zeros.clone(), zeros.clone()]);
            for (j, &current) in currents.iter().enumerate() {
                for (kind, mean) in self.means(moment, current).into_iter().enumerate() {
                    let column = &columns[((k * currents.len() + j) * 2 + kind) * rows..][..rows];
                    let (gaussian, sums) = ((mean, &shapes[kind]), &mut weighted[kind]);
                    self.threshold.add_derivatives(gaussian, column, flux[(j, 0)].re, sums);
                }
            }
            let half_step = |other: usize| {
                self.moments.get(other).map_or(0.0, |other| 0.5 * (other.time - moment.time).abs())
            };
            let (after, before) = (half_step(k + 1), half_step(k.wrapping_sub(1)));
            let g = moment.decay.carry(0.0, self.neuron.tau_m / self.neuron.tau_s);
            let at_time = sources[k * rows * 2 * ORDERS..].chunks_mut(2 * ORDERS);
            for ((i, active), source) in active.iter_mut().enumerate().zip(at_time) {
                let mut difference = weighted[RELEASED][i];
                difference.add(-1.0, &weighted[GHOST][i]);
                active.add(after, &difference);
                source[..ORDERS].copy_from_slice(&active.along(g));
                source[ORDERS..].copy_from_slice(&weighted[RELEASED][i].along(g));
                active.add(before, &difference);
            }
        }
        sources
    }
}
