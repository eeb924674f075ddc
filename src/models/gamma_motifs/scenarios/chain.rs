//! Figs 7 and 10: a signal that passes through other populations.

use serde_json::json;

use super::super::{Parameters, figures};
use super::{CORRELATION, EDGE, edges, is_motif, more_networks};
use crate::experiment::{Point, Scenario, Step};
use crate::plot::{Colour, Curve, Dash, Figure, Series};

const CHAIN: [[usize; 2]; 4] = [[1, 2], [2, 3], [3, 4], [4, 5]];
const PATHS: [[usize; 2]; 3] = [[1, 2], [2, 3], [1, 3]];

pub fn gamma_chain() -> Scenario {
    Scenario {
        id: "gamma-chain",
        question: "How far down a chain does a rhythm carry?",
        source: "Fig. 7",
        text: "Five populations each drive the next. Every link is as well correlated as a lone \
               pair, but each population mixes in a rhythm of its own, so the trace of the first \
               fades quickly.\n\n\
               The response times add up, about 4 ms a link. By the fifth population the peak is \
               close to what chance would give.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({ "populations": vec!["normal"; 5], "edges": edges(&CHAIN), "measure_to": 3, "trials": 10 }),
        sliders: &["edges", "edge_delay_scale"],
        readouts: &["pair_peak_correlation", "pair_chance_correlation", "response_time_ms"],
        steps: vec![
            Step::new(
                "Make the source very synched",
                "The second population follows much better, but little of the gain reaches the \
                 third.",
                json!({ "populations[0]": "very_synched" }),
            ),
            Step::new(
                "Double every connectivity",
                "Synchrony builds from layer to layer, until the last fires in huge bursts.",
                json!({
                    "edges[0].connectivity": 0.15, "edges[1].connectivity": 0.15,
                    "edges[2].connectivity": 0.15, "edges[3].connectivity": 0.15,
                }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| {
            let point = results.point();
            let caption = "Each link loses about half. The rings show what the maximum over lags gives by chance.";
            let quoted = is_motif(point, &CHAIN).then(|| figures::quoted([(2.0, 0.35)]));
            vec![figures::by_population(point, caption).with(quoted), layers(point)]
        },
        ..Scenario::default()
    }
}

fn layers(point: &Point) -> Figure {
    let leader = point.parameters::<Parameters>().pair()[0];
    let curves = figures::rows(&point.simulation, "correlations").into_iter().enumerate();
    let others = curves.filter(|&(population, _)| population != leader).take(7);
    // Two and three times the response time that the paper quotes.
    let quoted =
        [("quoted: 2d", 7.5), ("3d", 11.25)].map(|(label, lag)| Series::vertical(label, lag));
    figures::against_lag("layers", format!("Each population after population {}", leader + 1))
        .caption("The first peak comes one response time d later in each layer. Further down, the peak of the next cycle can be the higher one.")
        .with(others.map(|(k, curve)| curve.band(format!("population {}", k + 1), figures::colour(k))))
.with(quoted.into_iter().filter(|_| is_motif(point, &CHAIN)))
}

pub fn two_paths() -> Scenario {
    Scenario {
        id: "two-paths",
        question: "Does a second path strengthen the correlation?",
        source: "Fig. 10",
        text: "The third population hears the first both directly and through the second. Alone, \
               the direct path would answer after 4 ms and the detour after 8 ms.\n\n\
               Together they give one peak in between, and it is no higher than that of the direct \
               path alone. A quarter of a cycle apart, the two copies blur one another.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({ "populations": vec!["normal"; 3], "edges": edges(&PATHS), "measure_to": 3, "trials": 10 }),
        sliders: &["edges"],
        readouts: &["pair_peak_correlation", "pair_chance_correlation", "response_time_ms"],
        steps: vec![
            Step::new(
                "Slow the direct path to 5 ms",
                "The two copies now arrive together, and the peak rises above that of one path.",
                json!({ "edges[2].transmission_ms": 5 }),
            ),
            Step::new(
                "Cut the direct path",
                "Only the detour is left: half the correlation, at 8 ms.",
                json!({ "edges[2].connectivity": 0 }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| {
            let point = results.point();
            let caption = "The dotted line is the second population, which has the direct path only. Two paths peak later and no higher.";
            let direct: Curve = figures::rows(&point.simulation, "correlations")
                .into_iter()
                .nth(1)
                .unwrap_or_default();
            let quoted = is_motif(point, &PATHS) && point.number("measure_to") == 3.0;
            vec![
                figures::by_trial(point, caption)
                    .with(direct.line("population 2", Colour::Ink).dash(Dash::Dotted))
                    .with(quoted.then(|| Series::vertical("quoted: 5–5.5 ms", 5.25))),
                figures::by_population(
                    point,
                    "Twice the input from the source does not make the third population follow better.",
                ),
            ]
        },
        ..Scenario::default()
    }
}
