//! Fig. 3: how correlations scale with the size of the network.

use serde_json::json;

use super::super::figures::{self, against_lag, of_network};
use super::{COVARIANCE, as_long_as_the_paper};
use crate::experiment::{Equation, Grid, Point, Results, Scenario, Source, Step};
use crate::models::common::figures::line_over_band;
use crate::plot::{Axis, Colour, Curve, Figure};

pub fn network_size() -> Scenario {
    Scenario {
        id: "network-size",
        question: "Do correlations vanish in a large network?",
        source: "Fig. 3",
        text: "The network grows while its synapses weaken in proportion, so the feedback stays the \
               same. Every pair still shares a tenth of its inputs.\n\n\
               Correlations fall as 1/N, and the covariance function keeps its shape, echo \
               included. No size makes the echo negligible beside common input.",
        equations: vec![
            Equation {
                tex: r"\frac{C_{ab}}{A} = \frac{q_a + q_b}{1 - L} + \frac{S}{(1 - L)^2}",
                meaning: "The integral correlation is the area C of a covariance over the area A of the autocovariance (Eq. 7). With J ∝ 1/N, both q and S fall as 1/N.",
            },
            COVARIANCE,
        ],
        parameters: json!({ "relative_inhibition": 5, "duration_s": 25 }),
        sweep: json!([{
            "n_excitatory": [4000, 6400, 10000, 16000],
            "n_inhibitory": [1000, 1600, 2500, 4000],
            "weight_mv": [0.2, 0.125, 0.08, 0.05],
        }]),
        refine: Scenario::refinement(0, 2, true),
        sliders: &["delay_ms", "duration_s"],
        readouts: &["correlation_ee", "correlation_ei", "rate_hz"],
        steps: vec![
            Step::new(
                "Balance excitation and inhibition",
                "With g = 4 nothing damps the shared input, and correlations more than double.",
                json!({ "relative_inhibition": 4 }),
            ),
            Step::new(
                "Shorten the delay to 1 ms",
                "The shape changes, but its integral does not.",
                json!({ "delay_ms": 1 }),
            ),
        ],
        longer: as_long_as_the_paper(),
        figures: |results| of_network(results, |_| vec![integrals(results), shapes(&results.grid)]),
        ..Scenario::default()
    }
}

fn neurons(point: &Point) -> f64 {
    point.number("n_excitatory") + point.number("n_inhibitory")
}

fn integrals(results: &Results) -> Figure {
    let sizes = results.grid.points.iter().map(neurons);
    let x = Axis::new("Neurons N", "").log().ticks(sizes.clone().map(|n| (n, n.to_string())));
    let x = x.range(sizes.clone().fold(f64::MAX, f64::min) / 1.1, sizes.fold(0.0, f64::max) * 1.1);
    let mut figure = Figure::new(
        "integral-correlation",
        "Correlation against size",
        x,
        Axis::new("Integral correlation", "").log(),
    )
    .caption("Twice the neurons, half the correlation. Lines are theory, dots are runs.");
    for (pair, colour) in
        [("ee", Colour::Excitatory), ("ei", Colour::Mixed), ("ii", Colour::Inhibitory)]
    {
        let curve = |grid: &Grid, source| {
            let curve = grid.curve((0, &[]), "", source, &format!("correlation_{pair}"), None);
            Curve { x: grid.points.iter().map(neurons).collect(), ..curve }
        };
        figure = figure
            .with(curve(results.fine(), Source::Theory).line(pair, colour))
            .with(curve(&results.grid, Source::Simulation).points(pair, colour));
    }
    figure
}

fn shapes(grid: &Grid) -> Figure {
    let reach = figures::reach(&grid.points[0]);
    let y = Axis::new("c_{ei} × N / 10⁴", "Hz²");
    let series = grid.points.iter().enumerate().flat_map(|(index, point)| {
        let (label, colour) =
            (format!("N = {}", neurons(point)), Colour::step(index, grid.points.len()));
        let scaled = |curve: Curve| curve.between(-reach, reach).scaled(neurons(point) / 1e4);
        line_over_band(point, "covariance_ei_hz2", &label, colour, scaled)
    });
    against_lag("scaled-covariance", "The covariance, scaled by size", y, reach)
        .caption(
            "Multiplied by N, the peaks coincide. The flanks draw together as the network \
                  grows.",
        )
        .with(series)
}
