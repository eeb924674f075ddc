//! Where each approximation holds. Elsewhere its values stay, with a caveat, and most get a note.
//!
//! The paper states no bounds, so all of them are our choice.

use super::super::input::Input;
use super::super::quantities as q;
use super::super::{Parameters, Protocol};
use crate::experiment::{Quantities, QuantitySpec};
use crate::neurons::diffusion::Response;
use crate::text::format::rounded;

/// Up to this value, (11) stays within about a quarter of the simulated correlation.
const MAX_CORRELATION: f64 = 0.35;
/// (11) is for long windows: this many time constants or more.
const MIN_WINDOW: f64 = 5.0;

/// (12) takes every volley for a reset, so most volleys must fire the neuron …
const MIN_RESPONSE: f64 = 0.5;
/// … it leaves out other spikes, so they must be at most this share of the rate …
const MAX_OTHER_SPIKES: f64 = 0.05;
/// … and it leaves out the refractory time, which must be at most this share of all time.
const MAX_REFRACTORY_SHARE: f64 = 0.2;

/// (7) needs jumps below this share of the way from the reset to the threshold.
const MAX_JUMP: f64 = 0.25;

/// All that rests on the diffusion approximation.
static OF_DIFFUSION: [&QuantitySpec; 5] =
    [&q::RATE, &q::CV, &q::CORRELATION, &q::KICK_GAIN, &q::EXTRA_SPIKES];
/// All that rests on a reset at every volley.
static OF_RESETS: [&QuantitySpec; 3] = [&q::SYNCHRONY, &q::RESPONSE, &q::DRIVEN_RATE];

/// Whether (11) can be trusted at a point with this theory.
pub fn low_correlation_holds(theory: &Quantities) -> bool {
    theory.value(&q::CORRELATION) <= MAX_CORRELATION
}

/// Whether (12) can be trusted at a point with this theory.
pub fn high_correlation_holds(theory: &Quantities) -> bool {
    volleys_drive_the_firing(theory) && !theory.has_note(q::FREQUENT_VOLLEYS)
}

fn volleys_drive_the_firing(theory: &Quantities) -> bool {
    theory.value(&q::RESPONSE) >= MIN_RESPONSE
        && theory.value(&q::BETWEEN_RATE) <= MAX_OTHER_SPIKES * theory.value(&q::DRIVEN_RATE)
}

pub fn add(out: &mut Quantities, p: &Parameters, input: &Input, response: &Response) {
    low_correlation(out, p);
    high_correlation(out, p);
    diffusion(out, p, input);
    between_volleys(out, p, input);
    free_potential(out, p, input);
    kicks(out, p, response);
}

fn caveats(out: &mut Quantities, specs: &[&QuantitySpec], why: &str) {
    specs.iter().for_each(|spec| out.caveat(spec, why));
}

fn low_correlation(out: &mut Quantities, p: &Parameters) {
    if out.value(&q::CORRELATION).is_finite() && !low_correlation_holds(out) {
        out.note(
            q::STRONG_CORRELATION,
            "The theory of the count correlation (Eq. 11) is a first-order expansion. It does not \
             hold at this much correlation, and can even exceed 1.",
        );
        out.caveat(&q::CORRELATION, "the theory holds only for weak correlation");
    }
    if p.count_window_ms < MIN_WINDOW * p.tau_m_ms {
        out.caveat(&q::CORRELATION, "the theory is for windows much longer than τ");
    }
}

fn high_correlation(out: &mut Quantities, p: &Parameters) {
    if !volleys_drive_the_firing(out) {
        if out.value(&q::SYNCHRONY).is_finite() {
            out.note(
                q::WEAK_VOLLEYS,
                "The theory of synchrony (Eq. 12) needs volleys that fire the neurons most times \
                 and cause nearly all their spikes. These volleys do not.",
            );
        }
        caveats(out, &OF_RESETS, "the theory holds only where volleys drive the firing");
    } else if 1e-3 * out.value(&q::DRIVEN_RATE) * p.refractory_ms > MAX_REFRACTORY_SHARE {
        out.note(
            q::FREQUENT_VOLLEYS,
            "The theory of synchrony (Eq. 12) has no refractory time, and many of these volleys \
             arrive within it.",
        );
        caveats(out, &OF_RESETS, "the theory leaves out the refractory time");
    }
}

fn diffusion(out: &mut Quantities, p: &Parameters, input: &Input) {
    let max_jump = MAX_JUMP * (p.threshold_mv - p.reset_mv);
    if input.jumps[0] * input.pool * p.copy_probability > max_jump {
        out.note(
            q::LARGE_VOLLEYS,
            "The theory of the rate and the CV (Eq. 7) assumes small inputs, and these volleys \
             are large.",
        );
        caveats(out, &OF_DIFFUSION, "the volleys are too large for the theory");
    }
    // A jump beyond half the SD means that only a few inputs make up the potential at any time.
    let max_jump = max_jump.min(0.5 * out.value(&q::FREE_SD));
    let arrives = |kind: usize| input.private[kind] + input.shared[kind] > 0.0;
    if (0..2).any(|kind| arrives(kind) && input.jumps[kind].abs() > max_jump) {
        out.note(
            q::LARGE_INPUTS,
            "The theory of the spikes assumes many small inputs, and these are few or large.",
        );
        for specs in [&OF_DIFFUSION[..], &OF_RESETS, &[&q::BETWEEN_RATE]] {
            caveats(out, specs, "single inputs are too large for the theory");
        }
    }
}

/// μ̃ and σ̃ describe a potential that has time to settle and does not meet the threshold.
fn between_volleys(out: &mut Quantities, p: &Parameters, input: &Input) {
    let moments = [&q::BETWEEN_MEAN, &q::BETWEEN_SD];
    if input.volley_rate() * p.tau_m_ms > 1.0 {
        caveats(out, &moments, "the volleys come too often for the potential to settle");
    }
    if out.value(&q::BETWEEN_MEAN) + 2.0 * out.value(&q::BETWEEN_SD) > p.threshold_mv {
        caveats(out, &moments, "the potential meets the threshold, which the theory leaves out");
    }
}

fn free_potential(out: &mut Quantities, p: &Parameters, input: &Input) {
    let imbalance = (out.value(&q::FREE_MEAN) - p.rest_mv).abs();
    if p.match_working_point && input.volley_rate() > 0.0 && imbalance > 1e-6 {
        out.note(
            q::UNBALANCED,
            "Excitation and inhibition do not balance, so matching keeps the variance of the \
             input but moves its mean.",
        );
    }
    // (5) is for a whole pool. A fractional afferent φ adds νpφ(1 − φ) to λ⟨k²⟩.
    let (part, sd) = (input.pool.fract(), out.value(&q::FREE_SD));
    let squares = input.nu * p.copy_probability * part * (1.0 - part);
    if 0.5 * p.tau_m_ms * p.weight_mv * p.weight_mv * squares > 0.01 * sd * sd {
        let why = "the theory is for a whole number of shared inputs";
        caveats(out, &[&q::FREE_SD, &q::INPUT_CORRELATION], why);
    }
}

fn kicks(out: &mut Quantities, p: &Parameters, response: &Response) {
    // H(J) is an expansion in J/σ, and past α/β it would have inhibition add spikes.
    let max_kick = out.value(&q::FREE_SD).min((response.alpha / response.beta).abs());
    let why = format!("the theory holds only for kicks below {} mV", rounded(max_kick, 2));
    if out.curve(&q::EXTRA_SPIKES).x.iter().any(|kick| kick.abs() > max_kick) {
        out.caveat(&q::EXTRA_SPIKES, &why);
    }
    if p.kick_mv.abs() > max_kick {
        out.caveat(&q::KICK_GAIN, &why);
    }
    if p.protocol == Protocol::Kick {
        out.note(
            q::KICKS,
            "The measured rate, CV and correlations include the effect of the kicks; their theory \
             does not.",
        );
        for specs in [&[&q::RATE, &q::CV, &q::CORRELATION], &OF_RESETS] {
            caveats(out, specs, "the theory leaves out the kicks");
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::super::super::LifPair;
    use super::*;
    use crate::experiment::{Experiment, Model, Run};
    use crate::testing::parameters;

    fn theory(changes: Value) -> Quantities {
        LifPair::theory(&parameters(&LifPair, changes))
    }

    #[test]
    fn each_limit_holds_at_its_own_end() {
        let holds = |rho: f64| {
            let theory = theory(json!({ "shared_fraction": rho }));
            let trusted = |spec| theory.get(spec).unwrap().caveat().is_none();
            let holds = [low_correlation_holds(&theory), high_correlation_holds(&theory)];
            assert_eq!([&q::CORRELATION, &q::SYNCHRONY].map(trusted), holds, "at {rho}");
            holds
        };
        assert_eq!([0.2, 0.5, 0.87].map(holds), [[true, false], [false, false], [false, true]]);
    }

    #[test]
    fn a_correlation_of_2_75_stays_and_says_why_it_is_wrong() {
        let theory = theory(json!({ "shared_fraction": 0.87 }));
        assert!((theory.value(&q::CORRELATION) - 2.75).abs() < 0.005);
        let caveat = theory.get(&q::CORRELATION).unwrap().caveat().unwrap();
        assert!(caveat.contains("−1 to 1") && caveat.contains("weak correlation"), "{caveat}");
    }

    #[test]
    fn a_sweep_gives_each_caveat_with_its_own_points() {
        let sweep = json!([{ "shared_fraction": [0.1, 0.44, 0.87] }]);
        let mut run =
            Run::new(Experiment::new(&LifPair, &json!({}), &sweep).unwrap(), None).unwrap();
        while run.step_theory() {}
        let report = run.report();
        let caveat = report.theory[q::CORRELATION.name.as_ref()].caveat().unwrap();
        assert!(caveat.starts_with("at 2 of 3 points: the theory holds only for weak"), "{caveat}");
        assert!(caveat.contains("; at c = 0.87: outside the possible range"), "{caveat}");
    }

    #[test]
    fn a_value_outside_its_theory_has_a_caveat_and_one_inside_has_none() {
        let detector = json!({ "shared_fraction": 0.87 });
        let diffusing = json!({ "shared_fraction": 0.1, "copy_probability": 0 });
        let kicked = json!({ "shared_fraction": 0, "protocol": "kick" });
        let few = json!({ "n_inputs": 1, "excitatory_fraction": 1, "copy_probability": 1 });
        for (inside, changes, spec, why) in [
            (&detector, json!({ "copy_probability": 1e-4 }), &q::BETWEEN_MEAN, "too often"),
            (&detector, json!({ "relative_inhibition": 0 }), &q::BETWEEN_MEAN, "threshold"),
            (&detector, json!({ "refractory_ms": 100 }), &q::DRIVEN_RATE, "refractory"),
            (&detector, few, &q::FREE_SD, "whole number"),
            (&diffusing, json!({ "n_inputs": 50, "weight_mv": 5 }), &q::RATE, "single inputs"),
            (
                &diffusing,
                json!({ "copy_probability": 1, "shared_fraction": 0.9 }),
                &q::CV,
                "volleys",
            ),
            (&diffusing, json!({ "count_window_ms": 10 }), &q::CORRELATION, "windows"),
            (&diffusing, json!({ "protocol": "kick" }), &q::RATE, "kicks"),
            (&kicked, json!({ "kick_mv": -12 }), &q::KICK_GAIN, "kicks below"),
            (&kicked, json!({ "input_rate_hz": 0, "kick_mv": 6 }), &q::KICK_GAIN, "kicks below"),
        ] {
            assert_eq!(theory(inside.clone()).get(spec).unwrap().caveat(), None, "{inside}");
            let mut outside = inside.clone();
            outside.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
            let outside = theory(outside);
            let caveat = outside.get(spec).unwrap().caveat().unwrap_or_default();
            assert!(caveat.contains(why), "{changes}: {caveat:?}");
        }
    }
}
