//! What a recording of a few cells would show (Fig. 5).

use super::super::quantities as q;
use super::parts::{chance, remark_runaways, rows, spare_colour};
use super::quoted::{self, QUOTED};
use crate::estimators::rhythm::gamma::LAG_MS;
use crate::experiment::{FigureInput, FigureKind, Quantities};
use crate::plot::{Axis, Colour, Curve, Figure, Marker};

pub static CORRELATION: FigureKind = FigureKind::new(
    "sample-correlation",
    "The correlation against the number of cells that are recorded on each side, beside chance.",
    correlation,
)
.options(&[QUOTED.spec]);

pub static LAG: FigureKind = FigureKind::new(
    "sample-lag",
    "The best lag that each network gives, against the number of cells that are recorded.",
    lag,
)
.options(&[QUOTED.spec]);

fn sizes(found: &Quantities) -> Vec<f64> {
    found.curve(&q::SAMPLE_PEAKS).x
}

fn size_axis(found: &Quantities) -> Axis {
    let largest = sizes(found).last().copied().unwrap_or(300.0);
    Axis::new("Cells in each sample", "").log().range(0.8, 1.25 * largest)
}

fn is_stated(input: &FigureInput) -> bool {
    quoted::for_motif(input, &input.here.parameters(), quoted::PAIR)
}

/// The correlation of each size of sample at the response time of the whole populations.
fn at_response(found: &Quantities) -> Curve {
    let response = found.value(&q::RESPONSE_TIME);
    let lag = (response / LAG_MS) as usize;
    let rows = rows(found, &q::SAMPLE_CORRELATIONS).into_iter().filter(|_| response.is_finite());
    let point = |(size, row): (f64, Curve)| (size, row.y[lag], row.error_at(lag));
    sizes(found).into_iter().zip(rows).map(point).collect()
}

fn correlation(input: &FigureInput) -> Vec<Figure> {
    let found = &input.here.simulation;
    let colour = spare_colour(&input.here.parameters(), 0);
    let at_response = at_response(found).points("at the response time", colour);
    remark_runaways(input, &[input.here]);
    vec![
        Figure::titled("Correlation against sample size", size_axis(found), Axis::new("Correlation", ""))
            .caption("The peak is the best of all lags, so compare it with chance. The rings keep to the whole populations' best lag.")
            .with(chance(found.curve(&q::SAMPLE_CHANCES)))
            .with(at_response.marker(Marker::Ring))
            .with(found.curve(&q::SAMPLE_PEAKS).joined("peak", Colour::Ink))
            .with(is_stated(input).then(|| quoted::points([(1.0, 0.033), (300.0, 0.33)]))),
    ]
}

/// The outline of the best lags of all `trials`: the least for each size, then back by the greatest.
fn lag_range(sizes: &[f64], trials: &[Curve]) -> Curve {
    let [low, high] = [f64::min, f64::max].map(|pick| {
        let extreme = |k: usize| {
            trials.iter().map(|trial| trial.y[k]).filter(|lag| lag.is_finite()).reduce(pick)
        };
        let ends = sizes.iter().enumerate().filter_map(|(k, &size)| Some((size, extreme(k)?)));
        ends.collect::<Vec<_>>()
    });
    low.into_iter().chain(high.into_iter().rev()).collect()
}

fn lag(input: &FigureInput) -> Vec<Figure> {
    let found = &input.here.simulation;
    let (trials, y) = (rows(found, &q::SAMPLE_RESPONSES), Axis::new("Best lag", "ms"));
    vec![
        Figure::titled("Best lag against sample size", size_axis(found), y.range(-0.5, 16.5))
            .caption("Each dot is one network.")
            .with(lag_range(&sizes(found), &trials).region("range", Colour::Muted))
            .with(trials.into_iter().map(|trial| trial.points("one network", Colour::Ink)))
            .with(is_stated(input).then(|| quoted::points([(300.0, 3.75)]))),
    ]
}
