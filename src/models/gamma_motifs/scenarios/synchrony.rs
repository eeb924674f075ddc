//! Fig. 4: connectivity, and the synchrony of the source.

use serde_json::json;

use super::super::figures;
use super::{CORRELATION, EDGE, more_networks};
use crate::experiment::{Grid, Scenario, Source, Step};
use crate::plot::{Axis, Colour, Curve, Figure, Series};

const CONNECTIVITY: &str = "edges[0].connectivity";
const PEAK: &str = "pair_peak_correlation";
const RATE: &str = "follower_rate_hz";

pub fn source_synchrony() -> Scenario {
    Scenario {
        id: "source-synchrony",
        question: "Does a more synchronous source get through better?",
        source: "Fig. 4",
        text: "A source in each of three regimes drives a target through a growing share of its \
               excitation. A synchronous source delivers that share in sharper pulses, and the \
               target locks on to it more firmly.\n\n\
               The target's rate hardly changes until the source is both synchronous and \
               strong: what gets through is timing. The values of the two synched regimes are \
               our calibration, not the authors'.",
        equations: vec![EDGE, CORRELATION],
        sweep: json!([
            { "populations[0]": ["normal", "synched", "very_synched"] },
            { CONNECTIVITY: [0, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2] },
        ]),
        showcase: &[2, 3],
        sliders: &["window_ms", "edges[0].transmission_ms"],
        readouts: &[PEAK, "response_time_ms", RATE, "runaway_trials"],
        steps: vec![
            Step::new(
                "Count spikes over a whole cycle",
                "A window of 16 ms averages the rhythm away. A normal source loses much of its \
                 correlation, but the bursts of a very synched one still show.",
                json!({ "window_ms": 16 }),
            ),
            Step::new(
                "Make the target very synched",
                "A target with a strong rhythm of its own follows a normal source less well, and \
                 its rate climbs.",
                json!({ "populations[1]": "very_synched" }),
            ),
        ],
        longer: more_networks(20),
        figures: |results| panels(&results.grid),
        ..Scenario::default()
    }
}

fn curve(grid: &Grid, regime: usize, name: &str) -> Curve {
    grid.curve((1, &[regime]), CONNECTIVITY, Source::Simulation, name, None)
}

fn by_regime(grid: &Grid, name: &str) -> Vec<Series> {
    let series = |regime: usize| {
        let label =
            figures::regime(grid.at(&[regime]).get("populations[0]").as_str().unwrap_or_default());
        curve(grid, regime, name).joined(&label, Colour::Category(regime))
    };
    (0..grid.shape[0]).flat_map(series).collect()
}

fn panels(grid: &Grid) -> Vec<Figure> {
    let x = || Axis::new("Connectivity p", "");
    let caption = "Synchrony helps most at low connectivity. The paper quotes the diamond for a \
                   normal source, and the shaded range for a very synched one.";
    let usual = grid.points[0].number("window_ms") == 4.0
        && grid.points[0].get("populations[1]") == "normal";
    let quoted = [
        figures::quoted([(0.1, 0.4)]),
        Curve::new(vec![0.0, 0.2, 0.2, 0.0], vec![0.5, 0.5, 0.6, 0.6])
            .region("quoted range", Colour::Muted),
    ];
    vec![
        Figure::new(
            "peak-correlation",
            "Correlation against connectivity",
            x(),
            figures::peak_axis(),
        )
        .caption(figures::with_runaways(caption, &grid.points))
        .with(by_regime(grid, PEAK))
        .with(figures::chance(curve(grid, 0, "pair_chance_correlation")))
        .with(quoted.into_iter().filter(|_| usual)),
        Figure::new(
            "target-rate",
            "Rate of the target",
            x(),
            Axis::new("Excitatory rate", "Hz").from(0.0),
        )
        .caption(
            "An edge replaces as much drive as it brings, so any rise comes from timing alone.",
        )
        .with(by_regime(grid, RATE)),
    ]
}
