//! The neuron without its threshold: (V, I) is then Gaussian, with a mean and a covariance that
//! are known at every time.

use super::super::description::Neuron;

/// The entries of a symmetric 2 × 2 matrix over (V, I).
#[derive(Clone, Copy, Debug, Default)]
pub struct Covariance {
    pub vv: f64,
    pub vi: f64,
    pub ii: f64,
}

impl Covariance {
    /// This one plus `factor` times the other.
    pub fn plus(self, factor: f64, other: Self) -> Self {
        let Self { vv, vi, ii } = other;
        Self { vv: self.vv + factor * vv, vi: self.vi + factor * vi, ii: self.ii + factor * ii }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self::default().plus(factor, self)
    }
}

/// After a time t, V has become a V + b I and I has become c I.
#[derive(Clone, Copy, Debug)]
pub struct Decay {
    pub a: f64,
    pub b: f64,
    pub c: f64,
}

impl Decay {
    pub fn after(t: f64, Neuron { tau_m, tau_s, .. }: Neuron) -> Self {
        let (a, c) = (libm::exp(-t / tau_m), libm::exp(-t / tau_s));
        // b = τ_s (a − c)/(τ_m − τ_s), in a form that survives τ_s = τ_m.
        let gap = (1.0 / tau_s - 1.0 / tau_m).abs();
        let rise = if gap == 0.0 { t } else { -libm::expm1(-t * gap) / gap };
        Self { a, b: a.max(c) * rise / tau_m, c }
    }

    /// Where the point (V, I) has gone.
    pub fn carry(self, v: f64, i: f64) -> [f64; 2] {
        [self.a * v + self.b * i, self.c * i]
    }

    /// (b², bc, c²): what a unit of variance in I has become.
    pub fn of_current_variance(self) -> Covariance {
        Covariance { vv: self.b * self.b, vi: self.b * self.c, ii: self.c * self.c }
    }
}

/// The stationary covariance (v_V, v_V, v_I) at σ = 1.
pub fn stationary(Neuron { tau_m, tau_s, .. }: Neuron) -> Covariance {
    let v_v = tau_m / (2.0 * (tau_m + tau_s));
    Covariance { vv: v_v, vi: v_v, ii: tau_m / (2.0 * tau_s) }
}

/// The free neuron at one time after a sharp start.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub time: f64,
    pub decay: Decay,
    /// Σ(t) at σ = 1.
    pub covariance: Covariance,
}

/// The times t_k = 0.001 τ_s e^(k `spacing`), up to 12 max(τ_m, τ_s).
///
/// Σ(t) = (τ_m/τ_s²) ∫ (b², bc, c²) dt is summed by Simpson's rule, as its closed form cancels at
/// short times.
pub fn moments(neuron: Neuron, spacing: f64) -> Vec<Moment> {
    let Neuron { tau_m, tau_s, .. } = neuron;
    let (first, last) = (0.001 * tau_s, 12.0 * tau_m.max(tau_s));
    let (mut earlier, mut covariance) = (0.0, Covariance::default());
    let next = |k: usize| {
        let time = first * libm::exp(spacing * k as f64);
        let sixth = tau_m / (tau_s * tau_s) * (time - earlier) / 6.0;
        for (t, weight) in [(earlier, 1.0), (earlier.midpoint(time), 4.0), (time, 1.0)] {
            covariance =
                covariance.plus(weight * sixth, Decay::after(t, neuron).of_current_variance());
        }
        earlier = time;
        Moment { time, decay: Decay::after(time, neuron), covariance }
    };
    (0..=(libm::log(last / first) / spacing).ceil() as usize).map(next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_covariance_grows_to_the_stationary_one() {
        for tau_s in [0.05, 2.0, 10.0, 20.0] {
            let neuron = Neuron { tau_m: 10.0, tau_s, refractory: 0.0, threshold: 1.0, reset: 0.0 };
            let (found, known) =
                (moments(neuron, 0.04).pop().unwrap().covariance, stationary(neuron));
            for ratio in [found.vv / known.vv, found.vi / known.vi, found.ii / known.ii] {
                assert!((ratio - 1.0).abs() < 1e-6, "τ_s = {tau_s}: {ratio}");
            }
        }
    }
}
