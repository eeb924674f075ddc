//! The state without a drive, and the thresholds that make it the target.
//!
//! The input to a neuron of a is taken as Gaussian, with mean (T m)_a and variance
//! σ_a² = Σ K J² m(1 − m) + (T c Tᵀ)_aa + σ_noise². Eqs 15 and 19 transpose the wrong factor.

use num_complex::Complex64;

use super::super::Parameters;
use crate::experiment::Error;
use crate::numerics::linear::{Lyapunov, Matrix, eigenvalues, packed, pairs};
use crate::numerics::special::{normal_density, normal_quantile};
use crate::text::format::rounded;

/// The share of each new iterate that is taken, and the most iterations, for each attempt.
const ATTEMPTS: [(f64, usize); 2] = [(0.5, 300), (0.08, 700)];
const TOLERANCE: f64 = 1e-11;

/// The input to each population when the network has given activities m and covariances c.
pub struct Input {
    pub mean: Vec<f64>,
    /// 1 for an external population, which has no use for it.
    pub sigma: Vec<f64>,
    /// T(c + D): the covariance of each population's input with each activity.
    pub shared: Matrix,
}

impl Input {
    /// `moments` holds m, then c packed; `t` is T.
    pub fn new(p: &Parameters, t: &Matrix, moments: &[f64]) -> Self {
        let (n, (m, c)) = (p.count(), moments.split_at(p.count()));
        let c = Matrix::from_fn(n, |a, b| c[packed(n, a, b)]);
        let tc = Matrix::from_fn(n, |a, b| dot(t.row(a), c.row(b)));
        let sigma = |a: usize| {
            let noise = p.sigma_noise[a] * p.sigma_noise[a];
            let variance = p.network_variance(a, m) + dot(tc.row(a), t.row(a)) + noise;
            if p.external[a] { 1.0 } else { variance.sqrt() }
        };
        Self {
            mean: (0..n).map(|a| dot(t.row(a), m)).collect(),
            sigma: (0..n).map(sigma).collect(),
            shared: Matrix::from_fn(n, |a, b| tc[(a, b)] + t[(a, b)] * p.own_variance(b, m[b])),
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub struct Stationary {
    /// m, then c packed.
    pub moments: Vec<f64>,
    /// T = K J.
    pub coupling: Matrix,
    /// The distance from the mean input to the threshold, in units of σ.
    pub z: Vec<f64>,
    pub sigma: Vec<f64>,
    /// S: the slope of the gain function, which is zero for an external population.
    pub susceptibility: Vec<f64>,
    pub thresholds: Vec<f64>,
    /// Of W, by falling real part.
    pub eigenvalues: Vec<Complex64>,
}

impl Stationary {
    /// Refuses a state that is unstable or cannot be found.
    pub fn new(p: &Parameters) -> Result<Self, Error> {
        let start = Self::uncorrelated(p);
        if let Some(a) = p.locals().find(|&a| start.sigma[a] < 1e-9) {
            let message = format!(
                "{} leaves the input without fluctuations, so no threshold gives the target activity; give it noise or inputs",
                rounded(p.sigma_noise[a], 3)
            );
            return Err(Error::new(format!("sigma_noise[{a}]"), message));
        }
        let settle = |(share, steps)| Self::uncorrelated(p).settled(p, share, steps);
        match ATTEMPTS.into_iter().find_map(settle) {
            Some(state) => state.if_stable(),
            None => Err(start.if_stable().err().unwrap_or_else(unsettled)),
        }
    }

    fn uncorrelated(p: &Parameters) -> Self {
        let m = &p.target_activities;
        let mut state = Self {
            moments: m.iter().copied().chain(pairs(p.count()).map(|_| 0.0)).collect(),
            coupling: Matrix::from_fn(p.count(), |a, b| p.coupling(a, b)),
            z: m.iter().map(|&m| -normal_quantile(m)).collect(),
            sigma: Vec::new(),
            susceptibility: vec![0.0; p.count()],
            thresholds: vec![0.0; p.count()],
            eigenvalues: Vec::new(),
        };
        state.follow_moments(p);
        state
    }

    fn follow_moments(&mut self, p: &Parameters) {
        let Input { mean, sigma, .. } = Input::new(p, &self.coupling, &self.moments);
        for a in 0..p.count() {
            self.susceptibility[a] =
                f64::from(!p.external[a]) * normal_density(self.z[a]) / sigma[a];
            self.thresholds[a] = mean[a] + self.z[a] * sigma[a];
        }
        self.sigma = sigma;
    }

    /// W = diag(S) T.
    pub fn effective_coupling(&self) -> Matrix {
        Matrix::from_fn(self.z.len(), |a, b| self.susceptibility[a] * self.coupling[(a, b)])
    }

    /// Iterates 2c = W(c + D) + its transpose, with σ and so W following c.
    fn settled(mut self, p: &Parameters, share: f64, steps: usize) -> Option<Self> {
        let n = p.count();
        for _ in 0..steps {
            let (w, scales) = (self.effective_coupling(), self.scales(p));
            let source = |a, b| (w[(a, b)] * p.own_variance(b, p.target_activities[b])).into();
            let next = Lyapunov::new(&w, 2.0.into()).solve(source);
            let mut settled = true;
            for ((c, next), scale) in self.moments[n..].iter_mut().zip(next).zip(&scales[n..]) {
                settled &= (next.re - *c).abs() <= TOLERANCE * scale;
                *c += share * (next.re - *c);
            }
            self.follow_moments(p);
            if !self.sigma.iter().all(|sigma| sigma.is_normal()) {
                return None;
            }
            if settled {
                return Some(self);
            }
        }
        None
    }

    /// The natural size of each of the moments, against which their errors are measured.
    pub fn scales(&self, p: &Parameters) -> Vec<f64> {
        let (n, (m, c)) = (p.count(), self.moments.split_at(p.count()));
        let spread = |a: usize| (p.own_variance(a, m[a]) + c[packed(n, a, a)].abs()).sqrt();
        let activities = m.iter().map(|m| m * (1.0 - m));
        activities.chain(pairs(n).map(|(a, b)| spread(a) * spread(b))).collect()
    }

    fn if_stable(mut self) -> Result<Self, Error> {
        self.eigenvalues = eigenvalues(&self.effective_coupling()).ok_or_else(unsettled)?;
        let leading = self.eigenvalues[0];
        if leading.re < 1.0 {
            return Ok(self);
        }
        let fate = if leading.im == 0.0 { "run away" } else { "oscillate by itself" };
        let message = format!(
            "the working point is unstable, and the activity would {fate}: an eigenvalue of the effective coupling has the real part {}, which must be below 1; weaken the feedback or raise sigma_noise",
            rounded(leading.re, 4)
        );
        Err(Error::new("weights", message))
    }
}

fn unsettled() -> Error {
    let message = "the solver for the stationary covariances does not converge, so the thresholds are unknown; weaken the weights or raise sigma_noise";
    Error::new("weights", message)
}
