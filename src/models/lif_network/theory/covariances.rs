//! The covariance functions of spikes (14) and of synaptic currents (Appendix E).
//!
//! c_ab(t) = r [q_b u(t) + q_a u(−t) + S v(|t|)]. At a positive lag, neuron b fired first.

use super::super::Parameters;
use super::super::quantities::{COMMON_INPUT, ECHO_E, ECHO_I, PAIRS, add_covariances};
use super::WorkingPoint;
use super::kernels::Kernel;
use super::stability::DelayedFeedback;
use crate::experiment::Quantities;
use crate::numerics::grid;
use crate::numerics::sort::CompactSort;
use crate::plot::Curve;

const HZ2_PER_KHZ2: f64 = 1e6;

/// Multiples of 0.05 ms up to `longest`, or of more where that would be over 2000 points.
pub fn times(longest: f64) -> Vec<f64> {
    let step = 0.05 * (longest / 100.0).ceil();
    grid::multiples(0..=grid::steps_covering(longest, step) as i64, step)
}

/// Lags of both signs, with a point on each side of the jumps at ±d.
fn lags(p: &Parameters) -> Vec<f64> {
    let mut later = times(p.max_lag_ms);
    if p.delay_ms <= p.max_lag_ms {
        later.retain(|t| (t - p.delay_ms).abs() > 2e-6);
        later.extend([grid::tidy(p.delay_ms - 1e-6), p.delay_ms]);
        later.compact_sort_by(f64::total_cmp);
    }
    later[1..].iter().rev().map(|t| -t).chain(later.iter().copied()).collect()
}

pub fn add(out: &mut Quantities, p: &Parameters, point: &WorkingPoint, system: DelayedFeedback) {
    let WorkingPoint { q, shared, .. } = *point;
    let (rate, lags, tau_s) = (point.response.rate, lags(p), p.tau_s_ms);
    let kernels = Kernel::pair(system, p.max_lag_ms + 1.0 + 20.0 * tau_s, tau_s);
    let sampled = |f: &dyn Fn(f64) -> f64| lags.iter().map(|&t| f(t)).collect::<Vec<_>>();
    let last = lags.len() - 1;
    let covariance = |u: &[f64], v: &[f64], a: usize, b: usize, k: usize| {
        rate * (q[b] * u[k] + q[a] * u[last - k] + shared * v[k])
    };

    let (u, v) = (sampled(&|t| kernels[0].at(t)), sampled(&|t| kernels[1].at(t.abs())));
    for (spec, weight, shape) in
        [(&ECHO_E, q[0], &u), (&ECHO_I, q[1], &u), (&COMMON_INPUT, shared, &v)]
    {
        let values = shape.iter().map(|y| HZ2_PER_KHZ2 * rate * weight * y).collect();
        out.add(spec.curve(Curve::new(lags.clone(), values)));
    }
    let spikes = PAIRS
        .map(|(a, b)| (0..=last).map(|k| HZ2_PER_KHZ2 * covariance(&u, &v, a, b, k)).collect());

    // The paper prints the ii form without its factors J_i² K_i².
    let [u, v] = kernels.map(|kernel| kernel.smoothed(tau_s));
    let (u, v) = (sampled(&|t| u.at(t)), sampled(&|t| v.at(t) + v.at(-t)));
    let own = sampled(&|t| rate * libm::exp(-t.abs() / tau_s) / (2.0 * tau_s));
    let charge = |a: usize| p.tau_m_ms * p.weights()[a] * f64::from(p.indegrees()[a]);
    let currents = PAIRS.map(|(a, b)| {
        let share = f64::from(a == b) / f64::from(p.sizes()[a]);
        (0..=last)
            .map(|k| charge(a) * charge(b) * (covariance(&u, &v, a, b, k) + share * own[k]))
            .collect()
    });
    add_covariances(out, &lags, spikes, currents);
}
