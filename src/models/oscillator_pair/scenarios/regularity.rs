//! Fig. 2: the rate and the CV over frequency and noise.

use serde_json::json;

use super::super::figures::map;
use super::{PHASE, longer, plane};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Source, Step};
use crate::plot::{Axis, Colour, Curve, Figure};

const DURATION: u32 = 4000;

pub fn rate_and_regularity() -> Scenario {
    Scenario {
        id: "rate-and-regularity",
        question: "What sets an oscillator's rate, and what its regularity?",
        source: "Fig. 2",
        text: "At the bottom right of each map the oscillator is driven by its own frequency \
               and fires like a clock. At the top left the noise drives it. The rate grows with \
               both.\n\n\
               The irregularity is the CV: the standard deviation of the intervals between \
               spikes over their mean. It depends on one number alone, σ/√ω, since a change of \
               ω is only a change of the unit of time. The limits of the maps are our choice: \
               they are two points that the paper names.",
        equations: vec![
            PHASE,
            ScenarioEquation {
                tex: r"\nu = \omega\, \tilde\nu(\tilde\sigma), \quad \tilde\sigma = \sigma / \sqrt{\omega}",
                meaning: "Measured in periods, every oscillator is one with ω = 1 and the relative noise.",
            },
        ],
        parameters: json!({ "duration": DURATION, "trials": 12, "dt": 0.025, "windows": [32] }),
        sweep: json!(plane(22, 21)),
        slow_parts: Some(&[]),
        sliders: &["alpha"],
        readouts: &["rate", "cv_isi"],
        steps: vec![
            Step::new(
                "Switch to Type II",
                "The firing is more regular everywhere, and the CV again falls on one curve.",
                json!({ "alpha": 1 }),
            ),
            Step::new(
                "Slow the oscillator down",
                "However strong the relative noise, the CV of Type I levels off, at 1/√3 = 0.577.",
                json!({ "omega": [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08], "duration": 10_000 }),
            ),
        ],
        longer: longer(DURATION),
        figures,
        ..Scenario::default()
    }
}

fn figures(results: &Results) -> Vec<Figure> {
    let grid = &results.grid;
    let of = |names, label, name: &str| {
        map(names, grid, Axis::new(label, ""), |cell| grid.at(&cell).theory.value(name))
    };
    vec![
        of(("rate-map", "Firing rate"), "Rate ν", "rate").caption(
            "From the theory of how long one cycle takes. The rate is about ω/2π, and strong noise raises it.",
        ),
        of(("cv-map", "Irregularity"), "CV", "cv_isi")
            .caption("The CV of the intervals is constant along the parabolas σ² ∝ ω."),
        collapsed(&grid.points, "rate", |point| std::f64::consts::TAU / point.number("omega"), {
            let y = Axis::new("Rate over ω/2π", "");
            Figure::new("rate-collapse", "Every rate on one curve", noise_axis(), y).caption(
                "Each dot is one cell of the map, simulated, relative to its rate without noise.",
            )
        }),
        collapsed(&grid.points, "cv_isi", |_| 1.0, {
            let y = Axis::new("CV", "").from(0.0);
            Figure::new("cv-collapse", "Every CV on one curve", noise_axis(), y).caption(
                "The CV first grows in proportion to the relative noise, and then levels off.",
            )
        }),
    ]
}

fn noise_axis() -> Axis {
    Axis::new("Relative noise σ/√ω", "").from(0.0)
}

/// Adds a quantity of every point, times `factor`, against the relative noise.
fn collapsed(points: &[Point], name: &str, factor: fn(&Point) -> f64, axes: Figure) -> Figure {
    let noise = |point: &Point| point.number("sigma") / point.number("omega").sqrt();
    let mut points: Vec<&Point> = points.iter().collect();
    points.sort_by(|a, b| noise(a).total_cmp(&noise(b)));
    let curve = |source: Source| -> Curve {
        let read = |point: &&Point| {
            let (value, error) = point.from(source).read(name, None);
            (noise(point), value * factor(point), error * factor(point))
        };
        points.iter().map(read).collect()
    };
    axes.with(curve(Source::Simulation).points("simulation", Colour::Category(0)))
        .with(curve(Source::Theory).line("theory", Colour::Ink))
}
