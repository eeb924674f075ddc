//! One scenario for each computed figure of the paper.

mod cycle;
mod input;
mod resonance;
mod terms;

use serde_json::Value;

use crate::experiment::{Scenario, ScenarioEquation, Step};

pub fn all() -> Vec<Scenario> {
    vec![
        cycle::driven_network(),
        terms::inhibitory_network(),
        terms::balanced_network(),
        resonance::activities(),
        resonance::excitatory_pairs(),
        cycle::limit_cycle(),
        input::input_distribution(),
        resonance::inhibitory_pairs(),
        resonance::mixed_pairs(),
    ]
}

const NEURON: ScenarioEquation = ScenarioEquation {
    tex: r"n_i \leftarrow H\Big(\textstyle\sum_j J_{ij} n_j + h \sin \omega t + \xi_i - \theta_i\Big)",
    meaning: "At random times, on average τ apart, a neuron turns on if its input with the noise ξ reaches the threshold, and off if not.",
};

const MOMENT_EQUATIONS: ScenarioEquation = ScenarioEquation {
    tex: r"\begin{aligned} \tau \dot m &= -m + \Phi\big((\mu - \theta)/\sigma\big) \\ \tau \dot c &= -2c + W (c + D) + (c + D) W^{\mathsf T} \end{aligned}",
    meaning: "The moment equations for the activities m and covariances c. The effective coupling W = SKJ holds the neurons' susceptibility S, which is how steeply they respond to input, and D = m(1 − m)/N is their own variance.",
};

const ACTIVITY_RESPONSE: ScenarioEquation = ScenarioEquation {
    tex: r"M_1 = (1 + i\omega\tau - W)^{-1} S\, h",
    meaning: "The linear response of the activities: its size is the amplitude, and its angle the phase.",
};

const COVARIANCE_RESPONSE: ScenarioEquation = ScenarioEquation {
    tex: r"C_1 = C_1^{\,\text{direct}} + C_1^{\,\text{recurrent}} + C_1^{\,\text{variance}}",
    meaning: "The neurons' susceptibility, or steepness of response, is changed by the drive itself and by the network's answer to it. Their variance m(1 − m) is changed by the activity. The three terms add as complex numbers (Eq. 31).",
};

/// The paper does not say how long it ran. `set` should lengthen the run ninefold.
fn longer(set: Value) -> Option<Step> {
    Some(Step::new("Run nine times as long", "The error bars shrink to about a third.", set))
}
