//! One scenario for each result of the paper.

mod detection;
mod inputs;
mod perturbation;
mod transfer;

use serde_json::{Value, json};

use super::theory::{PAST_DIFFUSION, PAST_LOW_CORRELATION, SHORT_OF_HIGH_CORRELATION};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Step};

pub fn all() -> Vec<Scenario> {
    vec![
        detection::coincidence_detection(),
        inputs::synchronous_input(),
        inputs::matched_input(),
        transfer::surplus_synchrony(),
        transfer::synchrony_peaks(),
        perturbation::weak_correlation(),
        perturbation::kick_response(),
        detection::distance_to_threshold(),
    ]
}

/// The paper's four values of p.
const SYNCHRONIES: [f64; 4] = [0.0, 0.001, 0.01, 0.1];

const INPUT_CORRELATION: &str = "Input correlation ρ_{in}";

/// The notes that are moot for a scenario, by which theory of the output it draws.
const DRAWS_NONE: &[&str] = &[PAST_LOW_CORRELATION, SHORT_OF_HIGH_CORRELATION, PAST_DIFFUSION];
const DRAWS_LOW: &[&str] = &[SHORT_OF_HIGH_CORRELATION, PAST_DIFFUSION];
const DRAWS_HIGH: &[&str] = &[PAST_LOW_CORRELATION, PAST_DIFFUSION];

const NEURON: ScenarioEquation = ScenarioEquation {
    tex: r"\tau \dot V = -(V - V_0) + \tau \textstyle\sum_j w_j\, s_j(t)",
    meaning: "Each input spike makes the potential jump. At the threshold the neuron fires and is reset (Eq. 1).",
};

const VOLLEYS: ScenarioEquation = ScenarioEquation {
    tex: r"k \sim \mathrm{Binomial}(cfN,\, p), \quad \lambda = \nu / p",
    meaning: "Volleys come at rate λ, and bring the same k excitatory spikes to both neurons at once.",
};

const HIGH_CORRELATION: ScenarioEquation = ScenarioEquation {
    tex: r"\rho_\mathrm{out} = P_\mathrm{sync} / P_\mathrm{inst}",
    meaning: "If only volleys cause spikes, synchrony is the chance that one fires both neurons over the chance that it fires one (Eq. 12).",
};

/// A curve for each of the paper's values of p.
fn each_synchrony(shared_fractions: &[f64]) -> Value {
    json!([{ "copy_probability": SYNCHRONIES }, { "shared_fraction": shared_fractions }])
}

fn as_long_as_the_paper() -> Option<Step> {
    Some(Step::new(
        "Run 50 trials of 100 s, as in the paper",
        "The error bars shrink.",
        json!({ "trials": 50, "duration_s": 100 }),
    ))
}

/// The points of one curve of a sweep.
fn curve(results: &Results, index: usize) -> impl Iterator<Item = &Point> {
    results.grid.along(1, &[index])
}
