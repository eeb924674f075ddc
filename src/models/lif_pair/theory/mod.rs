//! The free potential, which is exact, and the two limits of the output correlation.

mod diffusion;
mod volleys;

pub use diffusion::response;
pub use volleys::Recovery;

use super::input::Input;
use super::quantities::{self as q, NO_INPUT, NO_VOLLEYS};
use super::{Parameters, Protocol};
use crate::experiment::{Quantities, Quantity};
use crate::numerics::grid;
use crate::plot::Curve;

/// Up to this value, (11) stays within about a quarter of the simulated correlation.
const LOW_CORRELATION: f64 = 0.35;

/// (12) takes every volley for a reset, so most volleys must fire the neuron …
const RELIABLE: f64 = 0.5;
/// … and it leaves out other spikes, so they must be at most this share of the rate.
const STRAY_SPIKES: f64 = 0.05;

/// Below this chance of a response, (12) is 0/0.
const NO_RESPONSE: f64 = 1e-9;

const SILENT: &str = "the neurons are silent";

pub const PAST_LOW_CORRELATION: &str = "The theory of the count correlation (Eq. 11) is a \
                                        first-order expansion. It does not hold at this much \
                                        correlation, and can even exceed 1.";
pub const SHORT_OF_HIGH_CORRELATION: &str = "The theory of synchrony (Eq. 12) needs volleys that \
                                             fire the neurons most times and cause nearly all \
                                             their spikes. These volleys do not.";
pub const PAST_DIFFUSION: &str = "The theory of the rate and the CV (Eq. 7) assumes small inputs, \
                                  and these volleys are large.";

/// The mean and SD of a potential without threshold.
#[derive(Clone, Copy, Debug)]
pub struct Moments {
    pub mean: f64,
    pub sd: f64,
}

impl Moments {
    /// Campbell's theorem, for shared excitation that brings `spikes` = λ⟨k⟩ and `squares` = λ⟨k²⟩.
    fn with_shared(p: &Parameters, input: &Input, spikes: f64, squares: f64) -> Self {
        let ([up, down], inhibition) = (input.jumps, input.private[1] + input.shared[1]);
        let drift = up * (input.private[0] + spikes) + down * inhibition;
        let power = up * up * (input.private[0] + squares) + down * down * inhibition;
        Self { mean: p.rest_mv + p.tau_m_ms * drift, sd: (0.5 * p.tau_m_ms * power).sqrt() }
    }

    /// (5).
    pub fn free(p: &Parameters, input: &Input) -> Self {
        Self::with_shared(p, input, input.shared[0], input.volley_moments()[0])
    }

    /// μ̃ and σ̃: all the input but the shared excitation.
    pub fn between_volleys(p: &Parameters, input: &Input) -> Self {
        Self::with_shared(p, input, 0.0, 0.0)
    }
}

/// (6).
fn input_correlation(input: &Input) -> f64 {
    let power = |[e, i]: [f64; 2]| {
        e * input.jumps[0] * input.jumps[0] + i * input.jumps[1] * input.jumps[1]
    };
    let shared = power([input.volley_moments()[0], input.shared[1]]);
    shared / (shared + power(input.private))
}

pub fn findings(p: &Parameters) -> Quantities {
    let input = Input::new(p);
    let free = Moments::free(p, &input);
    let mut out = Quantities::default();
    out.put("effective_shared_fraction", Quantity::scalar("Shared fraction used", "", input.c));
    out.put("effective_input_rate_hz", Quantity::scalar("Input rate used", "Hz", 1e3 * input.nu));
    q::FREE_MEAN.put(&mut out, free.mean);
    q::FREE_SD.put(&mut out, free.sd);
    q::INPUT_CORRELATION.put_or(&mut out, input_correlation(&input), NO_INPUT);
    low_correlation(&mut out, p, &input, free);
    high_correlation(&mut out, p, &input);
    notes(&mut out, p, &input);
    out
}

fn low_correlation(out: &mut Quantities, p: &Parameters, input: &Input, free: Moments) {
    let response = response(p, free);
    let cv = diffusion::cv(p, free, response.rate);
    q::RATE.put(out, 1e3 * response.rate);
    q::CV.put_or(out, cv, SILENT);
    let covariance = diffusion::covariance(input, &response);
    q::CORRELATION.put_or(out, covariance / (cv * cv * response.rate), SILENT);

    let mut kicks = grid::multiples(-500..=500, 0.01);
    kicks.extend([input.jumps[0], input.jumps[1], p.kick_mv].map(grid::tidy));
    kicks.sort_by(f64::total_cmp);
    kicks.dedup();
    let gains = Curve::of(kicks, |kick| response.gain(kick));
    out.put("extra_spikes", Quantity::curve("Extra spikes", "", "kick (mV)", gains));
    if p.protocol == Protocol::Kick {
        q::KICK_GAIN.put(out, response.gain(p.kick_mv));
    }
}

fn high_correlation(out: &mut Quantities, p: &Parameters, input: &Input) {
    let (between, rate) = (Moments::between_volleys(p, input), input.volley_rate());
    q::BETWEEN_MEAN.put(out, between.mean);
    q::BETWEEN_SD.put(out, between.sd);
    let stray = 1e3 * response(p, between).rate;
    out.put("between_volley_rate_hz", Quantity::scalar("Rate without the volleys", "Hz", stray));
    out.put("volley_rate_hz", Quantity::scalar("Rate of volleys", "Hz", 1e3 * rate));

    let [one, both] = if rate > 0.0 { volleys::chances(p, input) } else { [f64::NAN; 2] };
    q::RESPONSE.put_or(out, one, NO_VOLLEYS);
    q::DRIVEN_RATE.put_or(out, 1e3 * rate * one, NO_VOLLEYS);
    let reason = if rate > 0.0 { "the volleys are too small to fire a neuron" } else { NO_VOLLEYS };
    q::SYNCHRONY.put_or(out, if one < NO_RESPONSE { f64::NAN } else { both / one }, reason);
}

/// Whether (11) can be trusted, given the [`findings`].
pub fn low_correlation_holds(theory: &Quantities) -> bool {
    theory.value(q::CORRELATION.name) <= LOW_CORRELATION
}

/// Whether (12) can be trusted, given the [`findings`].
pub fn high_correlation_holds(theory: &Quantities) -> bool {
    theory.value(q::RESPONSE.name) >= RELIABLE
        && theory.value("between_volley_rate_hz")
            <= STRAY_SPIKES * theory.value(q::DRIVEN_RATE.name)
}

fn notes(out: &mut Quantities, p: &Parameters, input: &Input) {
    if out.value(q::CORRELATION.name).is_finite() && !low_correlation_holds(out) {
        out.note_without_id(PAST_LOW_CORRELATION);
    }
    if out.value(q::SYNCHRONY.name).is_finite() && !high_correlation_holds(out) {
        out.note_without_id(SHORT_OF_HIGH_CORRELATION);
    }
    if input.jumps[0] * input.pool * p.copy_probability > 0.25 * (p.threshold_mv - p.reset_mv) {
        out.note_without_id(PAST_DIFFUSION);
    }
    let imbalance = (out.value(q::FREE_MEAN.name) - p.rest_mv).abs();
    if p.match_working_point && input.volley_rate() > 0.0 && imbalance > 1e-6 {
        out.note_without_id("Excitation and inhibition do not balance, so matching keeps the variance of the input but moves its mean.");
    }
    if p.protocol == Protocol::Kick {
        out.note_without_id("The measured rate, CV and correlations include the effect of the kicks; their theory does not.");
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use serde_json::json;

    use super::super::LifPair;
    use super::*;
    use crate::testing::{parameters, seeded};

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn matching_gives_the_wanted_correlation_at_the_same_variance(rho in 0.0..=1.0f64, copy in 1e-4..=1.0f64, g in 0.0..9.0f64, n in 1..20_000) {
            let at = |copy: f64| parameters(&LifPair, json!({
                "shared_fraction": rho, "copy_probability": copy, "relative_inhibition": g, "n_inputs": n,
            }));
            let [plain, synchronous] = [0.0, copy].map(at).map(|p| Moments::free(&p, &Input::new(&p)).sd);
            prop_assert!((synchronous / plain - 1.0).abs() < 1e-10);
            prop_assert!((input_correlation(&Input::new(&at(copy))) - rho).abs() < 1e-10);
        }
    }

    #[test]
    fn what_is_undefined_says_why() {
        let reason = |changes, name| {
            findings(&parameters(&LifPair, changes)).get(name).unwrap().reason().map(str::to_owned)
        };
        assert_eq!(
            reason(json!({ "copy_probability": 0 }), "output_synchrony").unwrap(),
            NO_VOLLEYS
        );
        assert_eq!(reason(json!({ "input_rate_hz": 0 }), "input_correlation").unwrap(), NO_INPUT);
        assert_eq!(reason(json!({ "input_rate_hz": 0 }), "cv_isi").unwrap(), SILENT);
        assert_eq!(reason(json!({ "shared_fraction": 0 }), "output_correlation"), None);
    }

    #[test]
    fn each_limit_holds_at_its_own_end() {
        let holds = |rho: f64| {
            let theory = findings(&parameters(&LifPair, json!({ "shared_fraction": rho })));
            [low_correlation_holds(&theory), high_correlation_holds(&theory)]
        };
        assert_eq!([0.2, 0.5, 0.87].map(holds), [[true, false], [false, false], [false, true]]);
    }
}
