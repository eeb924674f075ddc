//! Fig. 9, and the experiment with halved delays: two populations that drive each other.

use serde_json::json;

use super::super::figures;
use super::{CORRELATION, EDGE, edges, more_networks};
use crate::experiment::{Grid, Point, Scenario, ScenarioEquation, Source, Step};
use crate::plot::{Axis, Colour, Curve, Figure};

const LOOP: [[usize; 2]; 2] = [[1, 2], [2, 1]];
const FEEDBACK: &str = "edges[1].connectivity";
const SCALE: &str = "edge_delay_scale";
const PEAK: &str = "pair_peak_correlation";
const CHANCE: &str = "pair_chance_correlation";

pub fn gamma_feedback() -> Scenario {
    Scenario {
        id: "gamma-feedback",
        question: "Why does feedback lower the correlation?",
        source: "Fig. 9",
        text: "One might expect two populations that excite each other to lock all the better. \
               Instead, the correlation falls as the feedback grows.\n\n\
               Each answers the other after 4 ms, so an event returns to its source after 8 ms. \
               That is half a gamma cycle, when the source is most inhibited. Each population \
               tries to trail the other, and neither can.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({ "edges": edges(&LOOP), "trials": 10 }),
        sweep: json!([{ FEEDBACK: [0, 0.025, 0.05, 0.075] }]),
        sliders: &["edges[1].transmission_ms", SCALE],
        readouts: &[PEAK, CHANCE, "response_time_ms", "runaway_trials"],
        steps: vec![
            Step::new(
                "Delay the feedback to 9 ms",
                "The round trip now takes a whole cycle, and feedback raises the correlation.",
                json!({ "edges[1].transmission_ms": 9 }),
            ),
            Step::new(
                "Halve the delays between them",
                "With strong feedback the two now fire together, with no lag, and are more \
                 correlated than without it.",
                json!({ SCALE: 0.5 }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| {
            let grid = &results.grid;
            let usual = results.point().number(SCALE) == 1.0
                && results.point().number("edges[1].transmission_ms") == 1.0;
            let caption = "The forward connectivity stays the same throughout.";
            let peaks = Figure::new(
                "peak-correlation",
                "Correlation against feedback",
                Axis::new("Feedback connectivity", ""),
                figures::peak_axis(),
            )
            .caption(figures::with_runaways(caption, &grid.points))
            .with(figures::chance(along(grid, 0, FEEDBACK, CHANCE)))
            .with(along(grid, 0, FEEDBACK, PEAK).joined("measured", Colour::Category(0)))
            .with(usual.then(|| figures::quoted([(0.0, 0.35), (0.075, 0.2)])));
            let curves = curves("Correlation against lag", grid.points.iter().collect(), "feedback", FEEDBACK)
                .caption("With equal strengths neither population leads, and the peak moves towards zero lag.");
            vec![peaks, curves]
        },
        ..Scenario::default()
    }
}

/// A scalar against the last axis of the sweep, in one row of the first.
fn along(grid: &Grid, row: usize, against: &str, name: &str) -> Curve {
    grid.curve((grid.shape.len() - 1, &[row]), against, Source::Simulation, name, None)
}

/// The correlation at each of these points, labelled by the parameter at `path`.
fn curves(title: &str, points: Vec<&Point>, label: &str, path: &str) -> Figure {
    let series = points.iter().enumerate().map(|(index, point)| {
        let label = format!("{label} {}", point.number(path));
        point.simulation.curve("correlation").band(label, Colour::step(index, points.len()))
    });
    figures::against_lag("correlation", title).with(series)
}

pub fn faster_feedback() -> Scenario {
    Scenario {
        id: "faster-feedback",
        question: "Does feedback help if it comes back sooner?",
        source: "Sect. 4, Motif C",
        text: "If feedback hurts because it returns half a cycle late, then shorter delays should \
               turn it into a help. They do: with half the delay, the two populations join in one \
               event.\n\n\
               The paper halves \"rise and transmission times\". We take that to mean along the \
               edges only, since halving them within a population destroys its rhythm. Such a \
               tight loop can also tip into nonstop firing; those trials are counted and left out.",
        equations: vec![
            ScenarioEquation {
                tex: r"d_E = s\,(\delta + d_{EE}), \quad d_I = s\,\delta + d",
                meaning: "The scale s shortens an edge's transmission time δ, and its delay onto excitatory cells.",
            },
            CORRELATION,
        ],
        parameters: json!({ "edges": edges(&LOOP), "trials": 10 }),
        sweep: json!([{ FEEDBACK: [0, 0.075] }, { SCALE: [0.5, 0.65, 0.8, 1] }]),
        sliders: &["duration_s", "trials"],
        readouts: &[PEAK, "response_time_ms", "runaway_trials"],
        steps: vec![
            Step::new(
                "Shorten the delays further",
                "The correlation rises again, and more networks run away.",
                json!({ SCALE: [0.3, 0.4, 0.5, 1] }),
            ),
            Step::new(
                "Lengthen them instead",
                "The correlation fades even without feedback, as the input now reaches the \
                 inhibitory cells well before the excitatory ones.",
                json!({ SCALE: [1, 1.25, 1.5, 2] }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| faster_panels(&results.grid),
        ..Scenario::default()
    }
}

fn faster_panels(grid: &Grid) -> Vec<Figure> {
    let rows = (0..grid.shape[0]).flat_map(|row| {
        let label = format!("feedback {}", grid.at(&[row]).number(FEEDBACK));
        along(grid, row, SCALE, PEAK).joined(&label, Colour::Category(row))
    });
    let caption = "The curves cross: slow feedback hurts, and fast feedback helps.";
    vec![
        Figure::new(
            "peak-correlation",
            "Correlation against delay",
            Axis::new("Edge delay scale s", ""),
            figures::peak_axis(),
        )
        .caption(figures::with_runaways(caption, &grid.points))
        .with(figures::chance(along(grid, 0, SCALE, CHANCE)))
        .with(rows)
        .with(figures::quoted([(1.0, 0.36), (0.5, 0.46), (1.0, 0.2), (0.5, 0.6)])),
        curves("With feedback", grid.along(1, &[usize::MAX]).collect(), "s =", SCALE)
            .caption("The shorter the delays, the higher the peak at zero lag."),
    ]
}
