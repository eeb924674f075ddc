//! Figs 3 (left) and 4: the correlation gain S over frequency and noise, rate and CV.

use serde_json::json;

use super::super::figures::{gain_axis, kind, map, shared_scale};
use super::{FAMILY, GAIN, layer, plane, three_shapes};
use crate::experiment::{Grid, Point, Results, Scenario, Step};
use crate::plot::{Axis, Curve, Figure};

const GAIN_NAME: &str = "correlation_gain";

pub fn correlation_gain() -> Scenario {
    let [omegas, sigmas] = plane(15, 11);
    Scenario {
        id: "correlation-gain",
        question: "Does a faster oscillator pass on more correlation?",
        source: "Figs 3 (left) and 4",
        text: "In integrate-and-fire neurons, correlation grows with the rate. In oscillators it \
               does not. The gain S is the share of a weak input correlation that reaches the spike \
               counts in long windows. It is close to two thirds for Type I, whatever the drive, \
               and zero for Type II.\n\n\
               In between it varies, but with the regularity of the firing and not with its rate. \
               These figures are theory; a brief simulation only shows each pair at work.",
        equations: vec![GAIN, FAMILY],
        parameters: json!({ "duration": 1000, "trials": 4, "windows": [32] }),
        sweep: json!([three_shapes(), omegas, sigmas]),
        slow_parts: Some(&[]),
        sliders: &["alpha"],
        readouts: &["rate", "cv_isi", GAIN_NAME],
        steps: vec![
            Step::new(
                "Look between the types",
                "The nearer the curve is to Type II, the lower the gain.",
                json!({ "alpha": [0.25, 0.5, 0.75] }),
            ),
            Step::new(
                "Keep the noise weak",
                "Each map turns flat: the shape of the response curve alone sets the gain.",
                json!({ "sigma": [0.05, 0.1, 0.15, 0.2, 0.25] }),
            ),
        ],
        figures,
        ..Scenario::default()
    }
}

fn figures(results: &Results) -> Vec<Figure> {
    let grid = &results.grid;
    let scale = shared_scale("Gain S", grid.points.iter().map(|p| p.theory.value(GAIN_NAME)));
    let one_map = |shape: usize| {
        let names = (format!("gain-map-{}", shape + 1), kind(grid.at(&[shape])).0);
        let gain = |[i, j]: [usize; 2]| grid.at(&[shape, i, j]).theory.value(GAIN_NAME);
        map(names, grid, scale.clone(), gain).caption(
            "The maps share one colour scale. One even colour means that the drive does not matter.",
        )
    };
    let by_rate = Figure::new(
        "gain-by-rate",
        "Gain against rate",
        Axis::new("Rate ν", ""),
        gain_axis(),
    )
    .caption(
        "Each dot is one cell of a map. Between the two types, one rate goes with many gains.",
    );
    let by_cv =
        Figure::new("gain-by-cv", "Gain against irregularity", Axis::new("CV", ""), gain_axis())
            .caption("Against the CV, the same dots fall on one curve for each shape.");
    let scatters = [scatter(grid, "rate", by_rate), scatter(grid, "cv_isi", by_cv)];
    scatters.into_iter().chain((0..grid.shape[0]).map(one_map)).collect()
}

fn scatter(grid: &Grid, against: &str, axes: Figure) -> Figure {
    axes.with((0..grid.shape[0]).map(|shape| {
        let (points, (label, colour)) = (layer(grid, shape), kind(grid.at(&[shape])));
        let dot = |point: &Point| (point.theory.value(against), point.theory.value(GAIN_NAME));
        points.iter().map(dot).collect::<Curve>().points(label, colour)
    }))
}
