//! The panels of Fig. 7.

use serde_json::json;

use super::figures::{joint, marginal, style};
use crate::experiment::{Grid, Results, Scenario, ScenarioEquation, Source, Step};
use crate::models::common::figures::transfer;
use crate::numerics::grid;
use crate::plot::{Curve, Figure};

const GAUSSIAN: ScenarioEquation = ScenarioEquation {
    tex: r"I_i = \sigma_G \left(\sqrt\rho\, \xi_0 + \sqrt{1 - \rho}\, \xi_i\right)",
    meaning: "Gaussian input, from independent standard normal draws ξ. Unit i is active when I_{i} > θ.",
};

const VOLLEYS: ScenarioEquation = ScenarioEquation {
    tex: r"I_i = \eta + \sigma_S\, \xi_i",
    meaning: "Input with volleys: the shared η is A with chance q, and otherwise 0. The activity and the input correlation fix q and σ_{S}.",
};

const READOUTS: &[&str] = &["output_correlation", "activity", "joint_activity"];

/// The paper has only theory here, so there are no statistics of its own to match.
fn more_bins() -> Option<Step> {
    Some(Step::new(
        "Draw ten times as many bins",
        "The error bars narrow.",
        json!({ "duration": 10_000_000 }),
    ))
}

pub fn all() -> Vec<Scenario> {
    vec![threshold_units(), joint_inputs(), threshold_transfer()]
}

fn threshold_units() -> Scenario {
    Scenario {
        id: "threshold-units",
        question: "Is a threshold enough to make correlation grow?",
        source: "Fig. 7B",
        text: "These two units have no membrane and no memory. In each time bin, a unit is active \
               if its input exceeds a threshold.\n\n\
               When the shared input is a rare, large volley, an input correlation of 0.8 comes out \
               as 0.9. The paper gives no values for the threshold, the activity or the size of a \
               volley: all three are our choice.",
        equations: vec![VOLLEYS, GAUSSIAN],
        parameters: json!({ "measure_densities": true }),
        sliders: &["input_correlation", "synchronous_input", "volley_amplitude", "mean_activity"],
        readouts: READOUTS,
        steps: vec![
            Step::new(
                "Make the shared input Gaussian",
                "The same input correlation now comes out as 0.51.",
                json!({ "synchronous_input": false }),
            ),
            Step::new(
                "Lower the input correlation to 0.2",
                "Private noise now reaches the threshold by itself, and the gain is lost.",
                json!({ "input_correlation": 0.2 }),
            ),
        ],
        longer: more_bins(),
        figures: |results| vec![marginal(results.point()), joint("joint-density", results.point())],
        ..Scenario::default()
    }
}

fn joint_inputs() -> Scenario {
    Scenario {
        id: "joint-inputs",
        question: "Why does a threshold favour volleys?",
        source: "Fig. 7D–G",
        text: "Each panel shows where the pair of inputs falls. Both units are active in the upper \
               right corner, and just one in the strips beside it.\n\n\
               At high correlation, volleys leave those strips nearly empty, while a Gaussian cloud \
               spills into them. At low correlation the two kinds of input act much alike. The \
               paper does not state its lower value; 0.2 is our choice.",
        equations: vec![VOLLEYS, GAUSSIAN],
        parameters: json!({ "measure_densities": true }),
        sweep: json!([{ "input_correlation": [0.8, 0.2] }, { "synchronous_input": [true, false] }]),
        showcase: &[0, 0],
        sliders: &["volley_amplitude", "mean_activity"],
        readouts: READOUTS,
        steps: vec![
            Step::new(
                "Shrink the volleys",
                "The noise shrinks with them, so fewer bins fall in the strips, at either correlation.",
                json!({ "volley_amplitude": 1.5 }),
            ),
            Step::new(
                "Go to the extremes",
                "At 0.99 the Gaussian cloud is nearly a line; at 0 there are no volleys left.",
                json!({ "input_correlation": [0.99, 0] }),
            ),
        ],
        longer: more_bins(),
        figures: |results| {
            let points = results.grid.points.iter().enumerate();
            points.map(|(k, point)| joint(&format!("joint-density-{}", k + 1), point)).collect()
        },
        ..Scenario::default()
    }
}

fn threshold_transfer() -> Scenario {
    Scenario {
        id: "threshold-transfer",
        question: "How much correlation does a bare threshold pass on?",
        source: "Fig. 7C",
        text: "The activity is the same at every point. With Gaussian input, the output is always \
               less correlated than the input.\n\n\
               With volleys the curve rises above the diagonal, as it does for spiking neurons. \
               Where it crosses depends on the size of a volley, which is our choice. The theory \
               is exact, so the dots miss the lines by sampling noise alone.",
        equations: vec![
            VOLLEYS,
            GAUSSIAN,
            ScenarioEquation {
                tex: r"\rho_\mathrm{out} = \frac{P(\text{both active}) - m^2}{m\,(1 - m)}",
                meaning: "The correlation of two binary outputs of mean m.",
            },
        ],
        sweep: json!([
            { "synchronous_input": [true, false] },
            { "input_correlation": grid::linear(0.0, 1.0, 21) },
        ]),
        refine: Scenario::refinement(1, 5, false),
        showcase: &[0, 16],
        sliders: &["volley_amplitude", "mean_activity"],
        readouts: READOUTS,
        steps: vec![
            Step::new(
                "Shrink the volleys",
                "The private noise shrinks with them, and the curve lies above the diagonal even at weak correlation.",
                json!({ "volley_amplitude": 1.5 }),
            ),
            Step::new(
                "Make activity rare",
                "Gaussian input passes on even less, and volleys more.",
                json!({ "mean_activity": 0.01 }),
            ),
        ],
        longer: more_bins(),
        figures: |results| vec![both_transfers(results)],
        ..Scenario::default()
    }
}

fn correlations(grid: &Grid, kind: usize, source: Source) -> Curve {
    grid.curve((1, &[kind]), "input_correlation", source, "output_correlation", None)
}

fn both_transfers(results: &Results) -> Figure {
    let of_kind = |kind| {
        let (label, colour) = style(results.grid.at(&[kind]).get("synchronous_input") == true);
        [
            correlations(results.fine(), kind, Source::Theory).line(label, colour),
            correlations(&results.grid, kind, Source::Simulation).points(label, colour),
        ]
    };
    transfer(
        "transfer",
        "Output against input correlation",
        "Input correlation",
        "Output correlation",
    )
    .caption("Above the dashed diagonal, the units are more alike than their inputs.")
    .with((0..results.grid.shape[0]).flat_map(of_kind))
}
