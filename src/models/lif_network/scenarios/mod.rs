//! One scenario for each result of the paper.

mod currents;
mod delay;
mod echoes;
mod neuron;
mod size;

use serde_json::json;

use crate::experiment::{Equation, Scenario, Step};

pub fn all() -> Vec<Scenario> {
    vec![
        echoes::inhibition_lags(),
        echoes::same_input(),
        neuron::impulse_response(),
        neuron::autocovariance(),
        size::network_size(),
        delay::delay_oscillations(),
        currents::current_cancellation(),
    ]
}

const NEURON: Equation = Equation {
    tex: r"\begin{aligned} \tau_m \dot V &= -V + I \\ \tau_s \dot I &= -I + \tau_m \textstyle\sum_j J_j\, s_j(t - d) \end{aligned}",
    meaning: "Each neuron sums its inputs, fires when V reaches the threshold, and is reset.",
};

const COVARIANCE: Equation = Equation {
    tex: r"\frac{c_{ab}(t)}{r} = q_b\, u(t) + q_a\, u(-t) + S\, v(|t|)",
    meaning: "A covariance is the echo u of either neuron's spike, plus common input v (Eq. 14). At a positive lag, b fired first.",
};

const FEEDBACK: Equation = Equation {
    tex: r"\tau_e\, \dot u(t) = -u(t) + L\, u(t - d)",
    meaning: "The echo travels round the network with feedback L = K_{e}w_{e} + K_{i}w_{i}, one delay at a time.",
};

fn as_long_as_the_paper() -> Option<Step> {
    Some(Step::new(
        "Run for 100 s, as in the paper",
        "The error bands narrow.",
        json!({ "duration_s": 100 }),
    ))
}
