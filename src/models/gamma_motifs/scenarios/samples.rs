//! Fig. 5: what a recording of a few cells would show.

use serde_json::json;

use super::super::figures;
use super::{CORRELATION, is_motif, more_networks};
use crate::estimators::rhythm::gamma::LAG_MS;
use crate::experiment::{Point, Quantities, Scenario, Step};
use crate::plot::{Axis, Colour, Curve, Figure, Marker};

pub fn sample_size() -> Scenario {
    Scenario {
        id: "sample-size",
        question: "How many cells must you record to see the correlation?",
        source: "Fig. 5",
        text: "Two populations can be well correlated while two of their cells are hardly \
               correlated at all, because each cell joins few of the events. Here the same run is \
               measured again through samples of N cells from each side.\n\n\
               Picking the best of 61 lags finds a peak even in noise. For single cells that peak \
               is almost all chance, and the correlation at the true response time is far lower.",
        equations: vec![CORRELATION],
        parameters: json!({ "trials": 10 }),
        sliders: &["duration_s", "edges[0].connectivity"],
        readouts: &["pair_peak_correlation", "pair_chance_correlation", "response_time_ms"],
        steps: vec![
            Step::new(
                "Record for 40 s",
                "Chance falls, the two curves close up, and fewer cells find the lag.",
                json!({ "duration_s": 40 }),
            ),
            Step::new(
                "Cut the edge",
                "Every sample still has a peak, at the level of chance and at any lag.",
                json!({ "edges[0].connectivity": 0 }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| vec![correlations(results.point()), lags(results.point())],
        ..Scenario::default()
    }
}

fn cells(point: &Point) -> Axis {
    let most = point.simulation.curve("sample_correlation").x.last().copied().unwrap_or(300.0);
    Axis::new("Cells in each sample", "").log().range(0.8, 1.25 * most)
}

/// The correlation of each size of sample at the response time of the whole populations.
fn at_response(found: &Quantities) -> Curve {
    let response = found.value("response_time_ms");
    let lag = (response / LAG_MS) as usize;
    let rows =
        figures::rows(found, "sample_correlations").into_iter().filter(|_| response.is_finite());
    let point = |(size, row): (f64, Curve)| (size, row.y[lag], row.error_at(lag));
    found.curve("sample_correlation").x.into_iter().zip(rows).map(point).collect()
}

fn correlations(point: &Point) -> Figure {
    let found = &point.simulation;
    let caption =
        "Small samples fall far short of the population's value, and their peak is mostly chance.";
    Figure::new(
        "sample-correlation",
        "Correlation against sample size",
        cells(point),
        Axis::new("Correlation", ""),
    )
    .caption(figures::with_runaways(caption, [point]))
    .with(figures::chance(found.curve("sample_chance_correlation")))
    .with(
        at_response(found).points("at the response time", Colour::Category(1)).marker(Marker::Ring),
    )
    .with(found.curve("sample_correlation").joined("peak", Colour::Category(0)))
    .with(is_motif(point, &[[1, 2]]).then(|| figures::quoted([(1.0, 0.033), (300.0, 0.33)])))
}

/// The least and the greatest best lag among the trials, for each size.
fn lag_range(found: &Quantities) -> [Curve; 2] {
    let trials = figures::rows(found, "sample_response_by_trial_ms");
    let sizes = found.curve("sample_correlation").x;
    [f64::min, f64::max].map(|pick| {
        let extreme = |k: usize| {
            trials.iter().map(|trial| trial.y[k]).filter(|lag| lag.is_finite()).reduce(pick)
        };
        sizes.iter().enumerate().filter_map(|(k, &size)| Some((size, extreme(k)?))).collect()
    })
}

fn lags(point: &Point) -> Figure {
    let [least, most] = lag_range(&point.simulation);
    let outline = least.x.iter().zip(&least.y).chain(most.x.iter().zip(&most.y).rev());
    let outline: Curve = outline.map(|(&size, &lag)| (size, lag)).collect();
    let trials = figures::rows(&point.simulation, "sample_response_by_trial_ms").into_iter();
    Figure::new(
        "sample-lag",
        "Best lag against sample size",
        cells(point),
        Axis::new("Best lag", "ms").range(-0.5, 16.5),
    )
    .caption(
        "Each dot is one network. The lag settles well before the correlation does. The \
              paper quotes 3.5–4 ms.",
    )
    .with(outline.region("range", Colour::Category(0)))
    .with(trials.map(|trial| trial.points("one network", Colour::Category(0))))
    .with(is_motif(point, &[[1, 2]]).then(|| figures::quoted([(300.0, 3.75)])))
}
