//! Figs 5 and 6: the correlation gain S against the noise and against the shape α.

use serde_json::json;

use super::super::figures::{gain_axis, kind, responses};
use super::{FAMILY, GAIN};
use crate::experiment::{Grid, Scenario, ScenarioEquation, Source, Step};
use crate::numerics::grid::linear;
use crate::plot::{Axis, Colour, Dash, Figure};
use crate::text::format::number;

const GAIN_NAME: &str = "correlation_gain";
const WEAK_GAIN: &str = "correlation_gain_weak_noise";

/// The noises of Fig. 6, and a stronger one.
const NOISES: [f64; 3] = [0.2, 1.0, 2.0];

pub fn response_shape() -> Scenario {
    Scenario {
        id: "response-shape",
        question: "How does the shape of the response set the correlation?",
        source: "Figs 5 and 6",
        text: "Over many cycles, only the mean of the response curve turns a slow input into extra \
               spikes, while all of the curve turns noise into jitter. At weak noise the gain is \
               just the ratio of the two, so it falls from two thirds to zero as Type I blends into \
               Type II.\n\n\
               That simple formula holds well up to σ = 1. Stronger noise lowers the gain of every \
               mixed shape.",
        equations: vec![
            ScenarioEquation {
                tex: r"S \to \frac{\langle Z \rangle^2}{\langle Z^2 \rangle} = \frac{2 (1 - \alpha)^2}{3 - 6\alpha + 4\alpha^2}",
                meaning: "The gain at weak noise, from averages round the circle (Eq. 59).",
            },
            GAIN,
            FAMILY,
        ],
        parameters: json!({ "duration": 5000, "trials": 8, "dt": 0.025, "windows": [32] }),
        sweep: json!([{ "alpha": linear(0.0, 1.0, 21) }, { "sigma": linear(0.2, 3.0, 15) }]),
        slow_parts: Some(&[]),
        sliders: &["omega"],
        readouts: &["cv_isi", GAIN_NAME, WEAK_GAIN],
        steps: vec![
            Step::new(
                "Speed up to ω = 4",
                "That halves the relative noise, so σ = 2 now acts as σ = 1 did.",
                json!({ "omega": 4 }),
            ),
            Step::new(
                "Slow down to ω = 0.2",
                "Strong noise now takes far more from the mixed shapes, and still little from Type I.",
                json!({ "omega": 0.2 }),
            ),
        ],
        longer: super::longer(5000),
        figures: |results| {
            let grid = &results.grid;
            let shapes = few_shapes(grid).map(|shape| grid.at(&[shape]));
            vec![by_noise(grid), by_shape(grid), responses(shapes), irregularity(grid)]
        },
        ..Scenario::default()
    }
}

/// At most six places on the axis of α.
fn few_shapes(grid: &Grid) -> impl Iterator<Item = usize> + use<> {
    (0..grid.shape[0]).step_by((grid.shape[0] - 1).div_ceil(5).max(1))
}

/// The places, labels and colours of [`NOISES`].
fn few_noises(grid: &Grid) -> impl Iterator<Item = (usize, String, Colour)> {
    NOISES.into_iter().enumerate().map(|(index, sigma)| {
        let place = grid.nearest((1, &[]), "sigma", sigma);
        let label = format!("σ = {}", number(grid.at(&[0, place]).number("sigma")));
        (place, label, Colour::Category(index))
    })
}

fn shape_axis() -> Axis {
    Axis::new("Shape α, from Type I to Type II", "")
}

fn by_noise(grid: &Grid) -> Figure {
    let line = |shape: usize| {
        let (label, colour) = kind(grid.at(&[shape]));
        grid.curve((1, &[shape]), "sigma", Source::Theory, GAIN_NAME, None).line(label, colour)
    };
    Figure::new(
        "gain-by-noise",
        "Gain against noise",
        Axis::new("Noise σ", "").from(0.0),
        gain_axis(),
    )
    .caption("The curves keep their order. Noise hardly touches Type I, and Type II stays at zero.")
    .with(few_shapes(grid).map(line))
}

fn by_shape(grid: &Grid) -> Figure {
    let curve = |place, name| grid.curve((0, &[0, place]), "alpha", Source::Theory, name, None);
    Figure::new("gain-by-shape", "Gain against shape", shape_axis(), gain_axis())
        .caption("The dashed formula covers the curve of the weakest noise.")
        .with(
            few_noises(grid)
                .map(|(place, label, colour)| curve(place, GAIN_NAME).line(label, colour)),
        )
        .with(curve(0, WEAK_GAIN).line("weak-noise formula", Colour::Ink).dash(Dash::Dashed))
}

fn irregularity(grid: &Grid) -> Figure {
    let both = |(place, label, colour): (usize, String, Colour)| {
        let curve = |source| grid.curve((0, &[0, place]), "alpha", source, "cv_isi", None);
        [
            curve(Source::Theory).line(&label, colour),
            curve(Source::Simulation).points(label, colour),
        ]
    };
    Figure::new(
        "cv-by-shape",
        "Irregularity against shape",
        shape_axis(),
        Axis::new("CV", "").from(0.0),
    )
    .caption(
        "The CV (dots are simulated) changes by a factor of two at most. Type II loses \
                  its gain because a slow input no longer changes its rate.",
    )
    .with(few_noises(grid).flat_map(both))
}
