//! Figs 1 and 2: what volleys do to the input, and how to undo it.

use serde_json::json;

use super::super::figures::sweep::{Curves, against_fraction};
use super::{INPUT_CORRELATION, NEURON, VOLLEYS, as_long_as_the_paper, each_synchrony};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Step};
use crate::models::common::extent;
use crate::models::common::figures::transfer;
use crate::plot::{Axis, Figure};

const VARIANCE: ScenarioEquation = ScenarioEquation {
    tex: r"\begin{aligned} \sigma^2 = \tfrac12 \tau w^2 N \nu\, [&f(1 - cp + c^2 f N p) \\ &+ g^2 (1 - f)] \end{aligned}",
    meaning: "The free potential is what V would be without a threshold. Its variance grows with the square of a volley's size (Eq. 5).",
};

const SHARED_FRACTION: &str = "Shared fraction c";

fn fraction(point: &Point) -> f64 {
    point.number("shared_fraction")
}

fn free_sd(curves: Curves, x: &str) -> Figure {
    against_fraction("free-sd", "Fluctuations of the free potential", x, Axis::new("SD σ", "mV"))
        .with(curves.compared("free_sd_mv", |_| 1.0))
}

pub fn synchronous_input() -> Scenario {
    Scenario {
        id: "synchronous-input",
        question: "What changes when shared inputs fire together?",
        source: "Fig. 1",
        text: "Two neurons share a fraction c of their inputs. Each shared excitatory input keeps \
               its rate, but joins common volleys with probability p.\n\n\
               The output becomes far more synchronous. But the potential also swings more widely, \
               the inputs are more correlated and the rate rises, so this experiment cannot tell \
               which change matters.",
        equations: vec![NEURON, VOLLEYS, VARIANCE],
        parameters: json!({ "match_working_point": false, "trials": 8, "duration_s": 50 }),
        sweep: each_synchrony(&[0.0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]),
        refine: Scenario::refinement(1, 4, false),
        showcase: &[3, 4],
        sliders: &["weight_mv", "input_rate_hz", "rest_mv"],
        readouts: &["free_sd_mv", "input_correlation", "rate_hz", "output_synchrony"],
        moot_notes: super::DRAWS_NONE,
        steps: vec![
            Step::new(
                "Halve the weight",
                "Without volleys the neurons nearly fall silent. With large ones they still fire fast.",
                json!({ "weight_mv": 0.07 }),
            ),
            Step::new(
                "Count synchrony in 5 ms bins",
                "Loose coincidences now count too. The lower curves rise, and that of p = 0.1 hardly moves.",
                json!({ "synchrony_bin_ms": 5 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: unmatched_figures,
        ..Scenario::default()
    }
}

fn unmatched_figures(results: &Results) -> Vec<Figure> {
    let curves = Curves::new(results);
    vec![
        free_sd(curves, SHARED_FRACTION)
            .caption("Volleys widen the swings of the potential. The lines are exact."),
        against_fraction("input-gain", "Input correlation relative to the shared fraction", SHARED_FRACTION, Axis::new("ρ_{in} / c", ""))
            .caption("Without volleys the input correlation is just c. With them, a few shared inputs go a long way.")
            .with(curves.compared("input_correlation", fraction)),
        against_fraction("rate", "Firing rate", SHARED_FRACTION, Axis::new("Rate", "Hz"))
            .caption("Wider swings reach the threshold more often.")
            .with(curves.measured("rate_hz")),
        transfer("synchrony", "Output synchrony", SHARED_FRACTION, "Output synchrony")
            .caption("With p = 0.1, synchrony exceeds the shared fraction (dashed) almost \
                      everywhere.")
            .with(curves.measured("output_synchrony")),
    ]
}

pub fn matched_input() -> Scenario {
    Scenario {
        id: "matched-input",
        question: "How can synchrony be varied and nothing else?",
        source: "Fig. 2",
        text: "Volleys raise both the correlation and the variance of the input. To undo the \
               first, the neurons share fewer inputs. To undo the second, all inputs fire more \
               slowly.\n\n\
               The free potentials, those that the neurons would have without a threshold, then \
               have the same mean, variance and correlation for every p. Whatever still differs \
               in the output comes from the timing of the input alone.",
        equations: vec![
            VARIANCE,
            ScenarioEquation {
                tex: r"\rho_\mathrm{in} = c\, \frac{f(1 - p + cfNp) + g^2(1 - f)}{f(1 - cp + c^2 fNp) + g^2(1 - f)}",
                meaning: "The input correlation (Eq. 6). It is solved for c, and then Eq. 5 for ν.",
            },
        ],
        parameters: json!({ "trials": 8, "duration_s": 50 }),
        sweep: each_synchrony(&[0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]),
        refine: Scenario::refinement(1, 5, false),
        showcase: &[3, 8],
        sliders: &["n_inputs", "input_rate_hz", "weight_mv"],
        readouts: &[
            "effective_shared_fraction",
            "effective_input_rate_hz",
            "input_correlation",
            "free_sd_mv",
        ],
        moot_notes: super::DRAWS_NONE,
        steps: vec![
            Step::new(
                "Switch the matching off",
                "The fraction and the rate are used as given, so the correlation and the fluctuations now grow with p.",
                json!({ "match_working_point": false }),
            ),
            Step::new(
                "Give each neuron only 1000 inputs",
                "Volleys are smaller, and need less correction.",
                json!({ "n_inputs": 1000 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: matched_figures,
        ..Scenario::default()
    }
}

fn matched_figures(results: &Results) -> Vec<Figure> {
    let (curves, wanted) = (Curves::new(results), "Wanted input correlation ρ");
    let mut sd = free_sd(curves, wanted)
        .caption("When matched, their size depends neither on p nor on the correlation.");
    // Headroom, or a level line would run along the frame.
    let theory = results.grid.points.iter().map(|point| point.theory.value("free_sd_mv"));
    sd.y.max = Some(1.25 * extent(theory)[1]).filter(|&top| top > 0.0);
    vec![
        against_fraction(
            "fraction-used",
            "The shared fraction that is needed",
            wanted,
            Axis::new(SHARED_FRACTION, ""),
        )
        .caption("With p = 0.1, sharing a fifth of the inputs gives a correlation of 0.8.")
        .with(curves.lines(|point| point.theory.value("effective_shared_fraction"))),
        against_fraction(
            "rate-used",
            "The input rate that is needed",
            wanted,
            Axis::new("Input rate ν", "Hz"),
        )
        .caption("The larger the volleys, the rarer they must be.")
        .with(curves.lines(|point| point.theory.value("effective_input_rate_hz"))),
        transfer("input-correlation", "The correlation that results", wanted, INPUT_CORRELATION)
            .caption("When matched, it is the same for every p: the four curves coincide.")
            .with(curves.compared("input_correlation", |_| 1.0)),
        sd,
    ]
}
