//! The linear theory: each neuron answers one input with w e^(−t/τ_e)/τ_e extra spikes.

mod covariances;
mod kernels;
mod stability;
mod working_point;

use std::f64::consts::TAU;

pub use stability::Loop;
pub use working_point::WorkingPoint;

use super::parameters::PAPER_TAU_E_MS;
use super::quantities::{self, PAIRS};
use super::{Parameters, Protocol};
use crate::experiment::{Quantities, Quantity};
use crate::plot::Curve;

/// Poles are reported for the branches from minus this to this.
const BRANCHES: i32 = 10;

impl Loop {
    pub fn of(p: &Parameters, feedback: f64) -> Self {
        Self { feedback, tau_e: p.tau_e_ms, delay: p.delay_ms }
    }
}

pub fn findings(p: &Parameters) -> Quantities {
    let point = WorkingPoint::new(p);
    let mut out = Quantities::default();
    out.put("rate_hz", quantities::rate(1e3 * point.response.rate));
    for (a, (suffix, kind)) in [("e", "excitatory"), ("i", "inhibitory")].into_iter().enumerate() {
        let drive = Quantity::scalar(format!("Poisson drive, {kind}"), "Hz", 1e3 * point.drive[a]);
        out.put(format!("external_rate_{suffix}_hz"), drive);
        let weight =
            Quantity::scalar(format!("Effective weight w_{{{suffix}}}"), "", point.effective[a]);
        out.put(format!("effective_weight_{suffix}"), weight);
    }
    match p.protocol {
        Protocol::Network => put_network(&mut out, p, &point),
        Protocol::Impulse => put_impulse(&mut out, p, &point),
    }
    put_caveats(&mut out, p, &point);
    out
}

fn put_network(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let system = Loop::of(p, point.feedback);
    put_stability(out, system);
    let (instability, open) = (system.instability(), 1.0 - point.feedback);
    quantities::put_correlations(out, instability.unwrap_or_default(), |place| {
        let (a, b, _) = PAIRS[place];
        // (7)
        let correlation = (point.q[a] + point.q[b]) / open + point.shared / (open * open);
        if instability.is_some() { f64::NAN } else { correlation }
    });
    match instability {
        None => covariances::put(out, p, point, system),
        Some(why) => out.note(format!(
            "The linear theory has poles but no covariances here: {why}. In the simulation the \
             growth saturates, and the integral correlations mean little if the covariances have \
             not died away by the longest lag."
        )),
    }
}

fn put_stability(out: &mut Quantities, system: Loop) {
    out.put("feedback", Quantity::scalar("Feedback L", "", system.feedback));
    let ringing = Quantity::scalar("Delay at which ringing starts", "ms", system.ringing_delay());
    out.put("ringing_delay_ms", ringing.or_undefined("only negative feedback rings"));
    let (delay, frequency) = system.hopf();
    let never = "no delay makes the network oscillate unless L < −1";
    out.put("hopf_delay_ms", Quantity::scalar("Hopf delay", "ms", delay).or_undefined(never));
    let frequency = Quantity::scalar("Frequency at the Hopf point", "Hz", 1e3 * frequency);
    out.put("hopf_frequency_hz", frequency.or_undefined(never));

    let poles: Vec<_> =
        (-BRANCHES..=BRANCHES).map(|k| (f64::from(k), 1e3 * system.pole(k))).collect();
    let mut put = |name, label, unit, curve| {
        let quantity = Quantity::curve(label, unit, "branch k", curve);
        out.put(name, quantity.or_undefined("without feedback there is only one pole"));
    };
    put("pole_real_per_s", "Growth rate", "1/s", poles.iter().map(|(k, z)| (*k, z.re)).collect());
    put(
        "pole_frequency_hz",
        "Frequency",
        "Hz",
        poles.iter().map(|(k, z)| (*k, z.im / TAU)).collect(),
    );
}

fn put_impulse(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let gain = point.response.gain(p.impulse_mv);
    let times = covariances::times(0.5 * p.impulse_period_ms);
    let response = Curve::of(times, |t| 1e3 * gain * libm::exp(-t / p.tau_e_ms) / p.tau_e_ms);
    quantities::put_impulse(out, response, gain);
}

fn put_caveats(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let neuron = [p.tau_m_ms, p.tau_s_ms, p.refractory_ms, p.threshold_mv, p.reset_mv];
    let as_fitted = neuron == [20.0, 2.0, 2.0, 15.0, 0.0]
        && [p.input_mean_mv, p.input_sigma_mv] == [15.0, 10.0];
    if !as_fitted && p.tau_e_ms == PAPER_TAU_E_MS {
        out.note(
            "τ_{e} is stale: 4.07 ms was fitted for the paper's neuron and working point, and you \
             have changed them. Fit it again with the impulse protocol.",
        );
    } else if !as_fitted {
        out.note(
            "The theory holds only if τ_{e} was fitted for this very neuron and working point.",
        );
    }
    if p.feedback_override.is_some() {
        out.note(
            "The feedback is overridden in the theory alone; the simulation keeps its weights.",
        );
    }
    if p.tau_s_ms > 0.25 * p.tau_m_ms {
        out.note(
            "The rate formula assumes synapses much faster than the membrane, and these are not.",
        );
    }
    let local = if p.protocol == Protocol::Network { p.weight_mv } else { 0.0 };
    let largest = local.max(p.external_weight_mv) * p.relative_inhibition.max(1.0);
    if largest > 0.1 * (p.threshold_mv - p.reset_mv).min(1.4 * p.input_sigma_mv) {
        out.note(
            "Single inputs are large here, and the theory, which takes them as small, is rough.",
        );
    }
    if point.response.rate < 1e-5 {
        out.note("The neurons are all but silent at this working point.");
    }
}
