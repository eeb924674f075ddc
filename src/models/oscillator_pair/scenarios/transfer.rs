//! Fig. 3 (right): output correlation against input correlation.

use serde_json::json;

use super::super::figures::kind;
use super::super::theory::ALL_ORDERS;
use super::{FAMILY, GAIN, longer, three_shapes};
use crate::experiment::{Grid, Scenario, Source, Step};
use crate::numerics::grid::linear;
use crate::plot::{Axis, Dash, Figure};
use crate::text::format::number;

const DURATION: u32 = 10_000;

pub fn oscillator_transfer() -> Scenario {
    Scenario {
        id: "oscillator-transfer",
        question: "Is the output correlation proportional to the input's?",
        source: "Fig. 3 (right)",
        text: "The paper's theory makes two approximations: little shared noise, and endless \
               windows. Here it meets a window of T = 32 and up to 30% of shared noise.\n\n\
               Type I stays nearly proportional. It comes close to cS when noise drives it, while \
               a regular oscillator needs far longer windows. Type II bends upwards, and is \
               correlated although its S is zero. The solid lines, which hold for this window and \
               to all orders in c, go beyond the paper.",
        equations: vec![GAIN, FAMILY],
        parameters: json!({ "duration": DURATION, "windows": [32] }),
        sweep: json!([
            { "omega": [2.5, 0.4], "sigma": [0.4, 2.4], "dt": [0.05, 0.025] },
            three_shapes(),
            { "input_correlation": linear(0.0, 0.3, 7) },
        ]),
        slow_parts: Some(&[ALL_ORDERS]),
        sliders: &["windows[0]"],
        readouts: &["rate", "long_window_correlation", "long_window_correlation_exact"],
        steps: vec![
            Step::new(
                "Count in windows of 256",
                "Even the regular Type I pair now comes close to its dashed line.",
                json!({ "windows": [256], "duration": 30_000 }),
            ),
            Step::new(
                "Go on to identical noise",
                "Every curve ends at 1, where the phases lock. A gap in a line is theory that has not converged.",
                json!({ "input_correlation": linear(0.0, 1.0, 11), "warmup": 2000, "trials": 40 }),
            ),
        ],
        longer: longer(DURATION),
        figures: |results| (0..results.grid.shape[0]).map(|k| panel(&results.grid, k)).collect(),
        ..Scenario::default()
    }
}

fn panel(grid: &Grid, drive: usize) -> Figure {
    let first = grid.at(&[drive]);
    let [omega, sigma, window] = ["omega", "sigma", "windows[0]"].map(|name| first.number(name));
    let curves = |shape: usize| {
        let (label, colour) = kind(grid.at(&[drive, shape]));
        let curve = |source, name, window: Option<f64>| {
            grid.curve((2, &[drive, shape]), "input_correlation", source, name, window)
        };
        [
            curve(Source::Theory, "long_window_correlation", None)
                .line("", colour)
                .dash(Dash::Dashed),
            curve(Source::Theory, "count_correlation_exact", Some(window)).line(&label, colour),
            curve(Source::Simulation, "count_correlation", Some(window)).points(&label, colour),
        ]
    };
    let driver = if sigma * sigma > omega { "Driven by noise" } else { "Driven by the mean" };
    Figure::new(
        format!("transfer-{}", drive + 1),
        format!("{driver}: ω = {}, σ = {}", number(omega), number(sigma)),
        Axis::new("Input correlation c", ""),
        Axis::new(format!("Count correlation ρ_{{{}}}", number(window)), ""),
    )
    .caption("Dots are simulated and follow the solid lines. Dashed lines are the paper's cS, for endless windows.")
    .with((0..grid.shape[1]).flat_map(curves))
}
