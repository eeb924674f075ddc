//! Fig. 3: the transfer of correlation at a matched working point.

use serde_json::json;

use super::super::figures::sweep::{
    Curves, DRIVEN_RATE, HIGH_LIMIT, against_fraction, synchrony_label,
};
use super::super::figures::{against_lag, cross_correlation};
use super::{
    HIGH_CORRELATION, INPUT_CORRELATION, NEURON, SYNCHRONIES, VOLLEYS, as_long_as_the_paper, curve,
    each_synchrony,
};
use crate::experiment::{Results, Scenario, ScenarioEquation, Step};
use crate::models::common::figures::transfer;
use crate::plot::{Axis, Colour, Figure};

const SYNCHRONY: ScenarioEquation = ScenarioEquation {
    tex: r"\rho_\mathrm{out} = \frac{\mathrm{cov}(n_1, n_2)}{\sqrt{\mathrm{var}\, n_1\; \mathrm{var}\, n_2}}",
    meaning: "Synchrony is the correlation of the two spike counts in bins of 1 ms (Eq. 2).",
};

pub fn surplus_synchrony() -> Scenario {
    Scenario {
        id: "surplus-synchrony",
        question: "When does a pair put out more correlation than it gets?",
        source: "Fig. 3A, B",
        text: "The four curves have inputs of the same variance and the same correlation. They \
               differ only in how much of that correlation comes as volleys.\n\n\
               Shared input without volleys loses most of its correlation at the threshold. With \
               large volleys the curve rises above the diagonal, from an input correlation of 0.8.",
        equations: vec![VOLLEYS, SYNCHRONY, HIGH_CORRELATION],
        parameters: json!({ "trials": 8, "duration_s": 50 }),
        sweep: each_synchrony(&[
            0.0, 0.1, 0.2, 0.3, 0.44, 0.55, 0.65, 0.7, 0.75, 0.8, 0.84, 0.88, 0.92, 0.96, 1.0,
        ]),
        refine: Scenario::refinement(1, 3, false),
        showcase: &[3, 10],
        sliders: &["rest_mv", "weight_mv", "synchrony_bin_ms"],
        readouts: &["output_synchrony", "rate_hz"],
        moot_notes: super::DRAWS_HIGH,
        steps: vec![
            Step::new(
                "Rest closer to the threshold",
                "Smaller volleys are now enough, and the curve crosses the diagonal sooner.",
                json!({ "rest_mv": 11, "input_rate_hz": 7.2 }),
            ),
            Step::new(
                "Count in bins of 10 ms",
                "The lower curves gain the most: their coincidences are loose.",
                json!({ "synchrony_bin_ms": 10 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| {
            let curves = Curves::new(results);
            vec![
                transfer("synchrony", "Synchrony against input correlation", INPUT_CORRELATION, "Output synchrony")
                    .caption("Above the diagonal, the output is more correlated than the input. The thick line is the theory for high correlation (Eq. 12), drawn where volleys drive the firing.")
                    .with(curves.measured("output_synchrony"))
                    .with(curves.limit(HIGH_LIMIT)),
                against_fraction("rate", "Firing rate", INPUT_CORRELATION, Axis::new("Rate", "Hz"))
                    .caption("Matching holds the rate, until volleys are so large that most of each is wasted. The thick line is the rate that they alone would cause.")
                    .with(curves.measured("rate_hz")).with(curves.limit(DRIVEN_RATE)),
            ]
        },
        ..Scenario::default()
    }
}

pub fn synchrony_peaks() -> Scenario {
    Scenario {
        id: "synchrony-peaks",
        question: "How precisely do the two neurons fire together?",
        source: "Fig. 3C, D",
        text: "Shared input without volleys brings both neurons near the threshold at about the \
               same time, and private noise decides just when each fires. Their correlation is \
               spread over several milliseconds.\n\n\
               A volley fires both in the same instant, so the peak narrows to one bin. The paper \
               does not state its normalisation; ours is the correlation coefficient.",
        equations: vec![NEURON, VOLLEYS, SYNCHRONY],
        parameters: json!({ "trials": 20 }),
        sweep: json!([{ "shared_fraction": [0.44, 0.88] }, { "copy_probability": SYNCHRONIES }]),
        sliders: &["synchrony_bin_ms", "tau_m_ms", "refractory_ms"],
        readouts: &["output_synchrony", "output_correlation"],
        moot_notes: super::DRAWS_NONE,
        steps: vec![
            Step::new(
                "Look through bins of 0.2 ms",
                "The peaks without volleys shrink, while those of large volleys keep most of \
                 their height.",
                json!({ "synchrony_bin_ms": 0.2 }),
            ),
            Step::new(
                "Look through bins of 10 ms",
                "Loose coincidences now fall in the same bin, and the peaks draw closer in height.",
                json!({ "synchrony_bin_ms": 10 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| (0..results.grid.shape[0]).flat_map(|k| peaks(results, k)).collect(),
        ..Scenario::default()
    }
}

/// The cross-correlations at one input correlation: whole, and without the bin at zero.
fn peaks(results: &Results, row: usize) -> [Figure; 2] {
    let (first, count) = (results.grid.at(&[row]), results.grid.shape[1]);
    let title = format!("Input correlation {}", first.number("shared_fraction"));
    let mut whole = against_lag(&format!("peak-{}", row + 1), &title, first)
        .caption("The larger the volleys, the taller the peak at zero lag.");
    let mut flanks =
        against_lag(&format!("flanks-{}", row + 1), &format!("{title}: the flanks"), first)
            .caption(
                "The same without the bin at zero. As the peak grows its flanks sink, most \
                      at high input correlation.",
            );
    for (k, point) in curve(results, row).enumerate() {
        let (label, colour) = (synchrony_label(point), Colour::step(k, count));
        whole.series.extend(cross_correlation(point, &label, colour));
        let mut beside = point.simulation.curve("cross_correlation");
        beside
            .x
            .iter()
            .zip(&mut beside.y)
            .filter(|(x, _)| **x == 0.0)
            .for_each(|(_, y)| *y = f64::NAN);
        flanks.series.extend(beside.joined(&label, colour));
    }
    [whole, flanks]
}
