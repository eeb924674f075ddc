//! Figs 5 and 6: the neuron as a detector of volleys.

use serde_json::json;

use super::super::figures::of_protocol;
use super::super::figures::sweep::{Curves, HIGH_LIMIT, against_fraction};
use super::{HIGH_CORRELATION, INPUT_CORRELATION, NEURON, VOLLEYS, as_long_as_the_paper};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Step};
use crate::models::common::figures::transfer;
use crate::plot::{Axis, Colour, Curve, Dash, Figure};

const RECOVERY: ScenarioEquation = ScenarioEquation {
    tex: r"\begin{aligned} \tilde\mu(t) &= \tilde\mu + (V_r - \tilde\mu)\, e^{-t/\tau} \\ \tilde\sigma^2(t) &= \tilde\sigma^2 \left(1 - e^{-2t/\tau}\right) \end{aligned}",
    meaning: "After a volley the potential spreads from the reset as a Gaussian (Eq. 13).",
};

pub fn coincidence_detection() -> Scenario {
    Scenario {
        id: "coincidence-detection",
        question: "Can two neurons be more alike than their inputs?",
        source: "Fig. 5",
        text: "Two unconnected neurons share part of their input, and the shared excitation \
               comes in volleys: about 90 spikes at one instant. Their inputs have a \
               correlation of 0.87, yet their spikes have one of 0.97.\n\n\
               Between volleys each potential wanders by itself, too far below the threshold to \
               fire. A volley then lifts both over it, wherever they were. The threshold passes \
               what is shared and drops what is private.",
        equations: vec![NEURON, VOLLEYS, RECOVERY, HIGH_CORRELATION],
        parameters: json!({ "shared_fraction": 0.87, "protocol": "density" }),
        sliders: &["shared_fraction", "copy_probability", "rest_mv"],
        readouts: &[
            "input_correlation",
            "output_synchrony",
            "volley_response_probability",
            "volley_driven_rate_hz",
            "between_volley_mean_mv",
            "between_volley_sd_mv",
        ],
        moot_notes: super::DRAWS_HIGH,
        steps: vec![
            Step::new(
                "Take the volleys away",
                "The input is just as correlated, but the synchrony of the spikes falls to about 0.2.",
                json!({ "copy_probability": 0, "protocol": "spikes" }),
            ),
            Step::new(
                "Lower the input correlation to 0.6",
                "The volleys shrink and mostly fail, so the theory no longer holds, and synchrony falls below 0.4.",
                json!({ "shared_fraction": 0.6 }),
            ),
            Step::new(
                "Simulate on a 0.1 ms grid",
                "Spikes that volleys fire hardly depend on the time step.",
                json!({ "dt_ms": 0.1 }),
            ),
        ],
        figures: |results| of_protocol(results.point()),
        ..Scenario::default()
    }
}

pub fn distance_to_threshold() -> Scenario {
    Scenario {
        id: "distance-to-threshold",
        question: "Which neurons detect volleys best?",
        source: "Fig. 6",
        text: "Four pairs rest at different distances from the threshold. Those further away get \
               more input, so that without correlation all fire at about 20 Hz.\n\n\
               The nearer a pair rests to the threshold, the less noise it needs and the sooner \
               volleys take over its firing. Its synchrony overtakes the input correlation first.",
        equations: vec![HIGH_CORRELATION, RECOVERY],
        parameters: json!({ "trials": 10, "duration_s": 50 }),
        sweep: json!([
            { "rest_mv": [8, 9, 10, 11], "input_rate_hz": [17.5, 13.7, 10, 7.2] },
            { "shared_fraction": [0, 0.2, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95] },
        ]),
        refine: Scenario::refinement(1, 4, false),
        showcase: &[3, 8],
        sliders: &["copy_probability", "reset_mv", "refractory_ms"],
        readouts: &["output_synchrony", "rate_hz", "effective_shared_fraction"],
        moot_notes: super::DRAWS_HIGH,
        steps: vec![
            Step::new(
                "Double the input synchrony",
                "Volleys grow, and every pair crosses the diagonal sooner.",
                json!({ "copy_probability": 0.2 }),
            ),
            Step::new(
                "Weaken it to 0.02",
                "Volleys are now too small, and no pair gains synchrony.",
                json!({ "copy_probability": 0.02 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: distance_figures,
        ..Scenario::default()
    }
}

fn shared_fraction_used(point: &Point) -> f64 {
    point.theory.value("effective_shared_fraction")
}

fn distance_figures(results: &Results) -> Vec<Figure> {
    let label = |point: &Point| format!("V_{{0}} = {} mV", point.number("rest_mv"));
    let curves = Curves { label, ..Curves::new(results) };
    let by_fraction = Curves { x: shared_fraction_used, ..curves };
    let input =
        |point: &Point| (shared_fraction_used(point), point.theory.value("input_correlation"));
    let input: Curve = results.fine().along(1, &[]).map(input).collect();
    let (x, y) =
        (Axis::new("Shared fraction used", "").from(0.0), Axis::new("Output synchrony", ""));
    vec![
        transfer("synchrony", "Synchrony against input correlation", INPUT_CORRELATION, "Output synchrony")
            .caption("Thick lines are the theory for high correlation (Eq. 12). It is drawn only where most volleys fire the neurons and little else does.")
            .with(curves.measured("output_synchrony"))
            .with(curves.limit(HIGH_LIMIT)),
        Figure::new("synchrony-by-fraction", "Synchrony against the shared fraction", x, y.range(0.0, 1.0))
            .caption("Above the dashed curve, the output is more correlated than the input.")
            .with(input.line("input correlation", Colour::Muted).dash(Dash::Dashed))
            .with(by_fraction.measured("output_synchrony"))
            .with(by_fraction.limit(HIGH_LIMIT)),
        against_fraction("rate", "Firing rate", INPUT_CORRELATION, Axis::new("Rate", "Hz"))
            .caption("The rates start equal, and fall as the volleys become rare.")
            .with(curves.measured("rate_hz")),
    ]
}
