//! One scenario for each result of the paper.

mod gain;
mod pair;
mod regularity;
mod shape;
mod timescales;
mod transfer;

use serde_json::{Value, json};

use crate::experiment::{Grid, Point, Scenario, ScenarioEquation, Step};
use crate::numerics::grid::linear;

pub fn all() -> Vec<Scenario> {
    vec![
        pair::shared_noise(),
        pair::type_crossover(),
        regularity::rate_and_regularity(),
        gain::correlation_gain(),
        transfer::oscillator_transfer(),
        shape::response_shape(),
        timescales::timescale_maps(),
    ]
}

const PHASE: ScenarioEquation = ScenarioEquation {
    tex: r"\begin{aligned} d\theta_i &= \omega\, dt + \sigma Z(\theta_i) \circ dX_i \\ X_i &= \sqrt{1 - c}\; W_i + \sqrt{c}\; W \end{aligned}",
    meaning: "Each phase turns steadily, is pushed by private and shared noise, and fires at 2π.",
};

const FAMILY: ScenarioEquation = ScenarioEquation {
    tex: r"Z = (1 - \alpha)(1 - \cos\theta) - \alpha \sin\theta",
    meaning: "The phase response curve. In Type I (α = 0) an input only advances the phase; in Type II (α = 1) it delays as much as it advances.",
};

const GAIN: ScenarioEquation = ScenarioEquation {
    tex: r"\rho_\infty \approx c\, S, \quad S = \frac{\sigma^2\, (d\nu/d\mu)^2}{\mathrm{CV}^2\, \nu}",
    meaning: "In long windows, the gain S grows with how steeply the rate ν follows a steady input μ. The CV is the standard deviation of the intervals over their mean.",
};

const FINITE_WINDOW: ScenarioEquation = ScenarioEquation {
    tex: r"\rho_T \approx c\, \sigma^2\, \frac{\int |A|^2\, k_T\, df}{\int P\, k_T\, df}",
    meaning: "A window is a filter k_{T} on the power spectrum P and on the susceptibility A, the rate's response to input at each frequency (Eq. 8).",
};

/// The axes of a sweep between the paper's mean-driven and fluctuation-driven corners.
fn plane(omegas: usize, sigmas: usize) -> [Value; 2] {
    [json!({ "omega": linear(0.4, 2.5, omegas) }), json!({ "sigma": linear(0.4, 2.4, sigmas) })]
}

fn three_shapes() -> Value {
    json!({ "alpha": [0, 0.5, 1] })
}

/// The points at one place on the first axis of a sweep.
fn layer(grid: &Grid, index: usize) -> &[Point] {
    let size = grid.points.len() / grid.shape[0];
    &grid.points[index.min(grid.shape[0] - 1) * size..][..size]
}

/// The paper does not say how long its runs were.
fn longer(duration: u32) -> Option<Step> {
    let outcome = "The scatter of the simulation falls to a third.";
    Some(Step::new("Run ten times as long", outcome, json!({ "duration": 10 * duration })))
}
