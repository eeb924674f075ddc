//! The paper's theory: each neuron answers one input with w e^(−t/τ_e)/τ_e extra spikes.

mod covariances;
pub mod full;
mod kernels;
mod stability;
mod working_point;

use std::f64::consts::TAU;

pub use stability::DelayedFeedback;
pub use working_point::WorkingPoint;

use super::parameters::PAPER_TAU_E_MS;
use super::quantities as q;
use super::{Parameters, Protocol};
use crate::experiment::Quantities;
use crate::plot::Curve;

/// Poles are reported for the branches from minus this to this.
const BRANCHES: i32 = 10;

impl DelayedFeedback {
    pub fn of(p: &Parameters, feedback: f64) -> Self {
        Self { feedback, tau_e: p.tau_e_ms, delay: p.delay_ms }
    }
}

pub fn quantities(p: &Parameters) -> Quantities {
    let point = WorkingPoint::new(p);
    let mut out = Quantities::default();
    out.add(q::RATE.scalar(1e3 * point.response.rate));
    out.add(q::EXTERNAL_RATE_E.scalar(1e3 * point.drive[0]));
    out.add(q::EXTERNAL_RATE_I.scalar(1e3 * point.drive[1]));
    out.add(q::EFFECTIVE_WEIGHT_E.scalar(point.effective[0]));
    out.add(q::EFFECTIVE_WEIGHT_I.scalar(point.effective[1]));
    match p.protocol {
        Protocol::Network => add_network(&mut out, p, &point),
        Protocol::Impulse => add_impulse(&mut out, p, &point),
    }
    add_notes(&mut out, p, &point);
    out
}

fn add_network(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let system = DelayedFeedback::of(p, point.feedback);
    add_stability(out, system);
    let (instability, open) = (system.instability(), 1.0 - point.feedback);
    for (spec, a, b) in q::CORRELATIONS {
        // (7)
        let correlation = (point.q[a] + point.q[b]) / open + point.shared / (open * open);
        let correlation = spec.scalar(if instability.is_some() { f64::NAN } else { correlation });
        out.add(correlation.or_undefined(instability.unwrap_or_default()));
        if !spec.allows(out.value(spec)) {
            out.caveat(spec, "the linear theory holds only for weak correlations");
        }
    }
    match instability {
        None => covariances::add(out, p, point, system),
        Some(why) => out.note(
            q::UNSTABLE,
            format!(
                "The paper's theory has poles but no covariances here: {why}. In the simulation the \
             growth saturates, and the integral correlations mean little if the covariances have \
             not died away by the longest lag."
            ),
        ),
    }
}

fn add_stability(out: &mut Quantities, system: DelayedFeedback) {
    out.add(q::FEEDBACK.scalar(system.feedback));
    let ringing = q::RINGING_DELAY.scalar(system.ringing_delay());
    out.add(ringing.or_undefined("only negative feedback rings"));
    let (delay, frequency) = system.hopf();
    let never = "no delay makes the network oscillate unless L < −1";
    out.add(q::HOPF_DELAY.scalar(delay).or_undefined(never));
    out.add(q::HOPF_FREQUENCY.scalar(1e3 * frequency).or_undefined(never));

    let poles: Vec<_> =
        (-BRANCHES..=BRANCHES).map(|k| (f64::from(k), 1e3 * system.pole(k))).collect();
    let growth = q::POLE_GROWTH.curve(poles.iter().map(|(k, z)| (*k, z.re)).collect());
    let frequency = q::POLE_FREQUENCY.curve(poles.iter().map(|(k, z)| (*k, z.im / TAU)).collect());
    for quantity in [growth, frequency] {
        out.add(quantity.or_undefined("without feedback there is only one pole"));
    }
}

fn add_impulse(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let gain = point.response.gain(p.impulse_mv);
    let times = covariances::times(0.5 * p.impulse_period_ms);
    let response = Curve::of(times, |t| 1e3 * gain * libm::exp(-t / p.tau_e_ms) / p.tau_e_ms);
    out.add(q::IMPULSE_RESPONSE.curve(response));
    out.add(q::IMPULSE_GAIN.scalar(gain));
}

fn add_notes(out: &mut Quantities, p: &Parameters, point: &WorkingPoint) {
    let neuron = [p.tau_m_ms, p.tau_s_ms, p.refractory_ms, p.threshold_mv, p.reset_mv];
    let as_fitted = neuron == [20.0, 2.0, 2.0, 15.0, 0.0]
        && [p.input_mean_mv, p.input_sigma_mv] == [15.0, 10.0];
    if !as_fitted && p.tau_e_ms == PAPER_TAU_E_MS {
        out.note(
            q::STALE_FIT,
            "τ_{e} is stale: 4.07 ms was fitted for the paper's neuron and working point, and you \
             have changed them. Fit it again with the impulse protocol.",
        );
    } else if !as_fitted {
        out.note(
            q::OWN_FIT,
            "The paper's theory holds only if τ_{e} was fitted for this very neuron and working point.",
        );
    }
    if p.feedback_override.is_some() {
        out.note(
            q::FEEDBACK_OVERRIDDEN,
            "The feedback is overridden in the paper's theory alone; the simulation keeps its weights.",
        );
    }
    if p.tau_s_ms > 0.25 * p.tau_m_ms {
        out.note(
            q::SLOW_SYNAPSES,
            "The paper's theory assumes synapses much faster than the membrane, and these are not.",
        );
    }
    let local = if p.protocol == Protocol::Network { p.weight_mv } else { 0.0 };
    let largest = local.max(p.external_weight_mv) * p.relative_inhibition.max(1.0);
    if largest > 0.1 * (p.threshold_mv - p.reset_mv).min(1.4 * p.input_sigma_mv) {
        out.note(
            q::LARGE_INPUTS,
            "Single inputs are large here, and the theory, which takes them as small, is rough.",
        );
    }
    if point.response.rate < 1e-5 {
        out.note(q::SILENT_NEURONS, "The neurons are all but silent at this working point.");
    }
    add_caveats(out);
}

/// Repeats beside each number what the notes say of it.
fn add_caveats(out: &mut Quantities) {
    let timed = [&q::RINGING_DELAY, &q::HOPF_DELAY, &q::HOPF_FREQUENCY, &q::IMPULSE_RESPONSE];
    let curves = q::COVARIANCES.into_iter().chain(q::CURRENTS).chain([&q::CURRENTS_TOTAL]);
    let timed: Vec<_> = timed.into_iter().chain(curves).collect();
    let of_the_rate = [&q::RATE, &q::IMPULSE_GAIN, &q::FEEDBACK];
    let of_the_rate: Vec<_> = of_the_rate.into_iter().chain(q::CORRELATIONS.map(|c| c.0)).collect();
    for (note, specs, why) in [
        (q::STALE_FIT, &timed, "τ_{e} was fitted for another neuron"),
        (q::SLOW_SYNAPSES, &of_the_rate, "the synapses are too slow for the theory"),
        (q::LARGE_INPUTS, &of_the_rate, "single inputs are too large for the theory"),
    ] {
        if out.has_note(note) {
            specs.iter().for_each(|spec| out.caveat(spec, why));
        }
    }
}
