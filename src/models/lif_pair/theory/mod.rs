//! The free potential, which is exact, and the two limits of the output correlation.

mod diffusion;
mod validity;
mod volleys;

pub use diffusion::response;
pub use validity::{high_correlation_holds, low_correlation_holds};
pub use volleys::Recovery;

use super::input::Input;
use super::quantities::{self as q, NO_INPUT, NO_VOLLEYS};
use super::{Parameters, Protocol};
use crate::experiment::Quantities;
use crate::neurons::diffusion::Response;
use crate::numerics::grid;
use crate::numerics::sort::CompactSort;
use crate::plot::Curve;

/// Below this chance of a response, (12) is 0/0.
const NO_RESPONSE: f64 = 1e-9;

const SILENT: &str = "the neurons are silent";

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

pub fn quantities(p: &Parameters) -> Quantities {
    let input = Input::new(p);
    let free = Moments::free(p, &input);
    let response = response(p, free);
    let mut out = Quantities::default();
    out.add(q::FRACTION_USED.scalar(input.c));
    out.add(q::INPUT_RATE_USED.scalar(1e3 * input.nu));
    out.add(q::FREE_MEAN.scalar(free.mean));
    out.add(q::FREE_SD.scalar(free.sd));
    out.add(q::INPUT_CORRELATION.scalar(input_correlation(&input)).or_undefined(NO_INPUT));
    low_correlation(&mut out, p, &input, &response);
    high_correlation(&mut out, p, &input);
    validity::add(&mut out, p, &input, &response);
    out
}

fn low_correlation(out: &mut Quantities, p: &Parameters, input: &Input, response: &Response) {
    let cv = diffusion::cv(p, Moments::free(p, input), response.rate);
    out.add(q::RATE.scalar(1e3 * response.rate));
    out.add(q::CV.scalar(cv).or_undefined(SILENT));
    let correlation = diffusion::covariance(input, response) / (cv * cv * response.rate);
    out.add(q::CORRELATION.scalar(correlation).or_undefined(SILENT));

    let mut kicks = grid::multiples(-500..=500, 0.01);
    kicks.extend([input.jumps[0], input.jumps[1], p.kick_mv].map(grid::tidy));
    kicks.compact_sort_by(f64::total_cmp);
    kicks.dedup();
    out.add(q::EXTRA_SPIKES.curve(Curve::of(kicks, |kick| response.gain(kick))));
    if p.protocol == Protocol::Kick {
        out.add(q::KICK_GAIN.scalar(response.gain(p.kick_mv)));
    }
}

fn high_correlation(out: &mut Quantities, p: &Parameters, input: &Input) {
    let (between, rate) = (Moments::between_volleys(p, input), input.volley_rate());
    out.add(q::VOLLEY_RATE.scalar(1e3 * rate));
    let [one, both] = if rate > 0.0 { volleys::chances(p, input) } else { [f64::NAN; 2] };
    for (spec, value) in [
        (&q::BETWEEN_MEAN, between.mean),
        (&q::BETWEEN_SD, between.sd),
        (&q::BETWEEN_RATE, 1e3 * response(p, between).rate),
        (&q::RESPONSE, one),
        (&q::DRIVEN_RATE, 1e3 * rate * one),
    ] {
        // Without volleys the shared excitation is steady, and no moment is free of it.
        out.add(spec.scalar(if rate > 0.0 { value } else { f64::NAN }).or_undefined(NO_VOLLEYS));
    }
    let reason = if rate > 0.0 { "the volleys are too small to fire a neuron" } else { NO_VOLLEYS };
    let synchrony = if one < NO_RESPONSE { f64::NAN } else { both / one };
    out.add(q::SYNCHRONY.scalar(synchrony).or_undefined(reason));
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
        let reason = |changes, spec| {
            let theory = quantities(&parameters(&LifPair, changes));
            theory.get(spec).unwrap().reason().map(str::to_owned)
        };
        assert_eq!(reason(json!({ "input_rate_hz": 0 }), &q::INPUT_CORRELATION).unwrap(), NO_INPUT);
        assert_eq!(reason(json!({ "input_rate_hz": 0 }), &q::CV).unwrap(), SILENT);
        assert_eq!(reason(json!({ "shared_fraction": 0 }), &q::CORRELATION), None);
    }

    #[test]
    fn without_volleys_nothing_lies_between_them() {
        for absent in ["copy_probability", "shared_fraction", "input_rate_hz"] {
            let theory = quantities(&parameters(&LifPair, json!({ absent: 0 })));
            for spec in [&q::BETWEEN_MEAN, &q::BETWEEN_SD, &q::BETWEEN_RATE, &q::SYNCHRONY] {
                assert!(theory.value(spec).is_nan(), "{absent}: {}", spec.name);
                assert_eq!(theory.get(spec).unwrap().reason(), Some(NO_VOLLEYS));
            }
            assert_eq!(theory.value(&q::VOLLEY_RATE), 0.0);
        }
    }
}
