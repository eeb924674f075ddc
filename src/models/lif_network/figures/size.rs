//! How correlations scale with the size of the network (Fig. 3).

use super::super::parameters::Protocol::Network;
use super::super::quantities as q;
use super::covariance::{against_lag, shown_lag};
use super::protocol::under;
use crate::experiment::{FigureInput, FigureKind, Point, Position, Source};
use crate::models::common::extent;
use crate::models::common::figures::line_over_band;
use crate::plot::{Axis, Colour, Curve, Figure};

const SIZE: &str = "n_excitatory";

pub static CORRELATION: FigureKind = FigureKind::new(
    "correlation-by-size",
    "The integral correlations against the number of neurons, on logarithmic axes.",
    |input| under(Network, input, correlation),
)
.sweeps(&[SIZE]);

pub static SCALED_COVARIANCE: FigureKind = FigureKind::new(
    "scaled-covariance",
    "The covariance of a mixed pair times the number of neurons, with a line for each size.",
    |input| under(Network, input, scaled_covariance),
)
.sweeps(&[SIZE]);

fn neurons(point: &Point) -> f64 {
    point.number("n_excitatory") + point.number("n_inhibitory")
}

fn correlation(input: &FigureInput) -> Figure {
    let sizes =
        |from: Position| from.along(SIZE).iter().map(|point| neurons(point)).collect::<Vec<_>>();
    let [smallest, largest] = extent(sizes(input.here));
    let ticks = sizes(input.here).into_iter().map(|n| (n, n.to_string()));
    let x = Axis::new("Neurons N", "").log().ticks(ticks).range(smallest / 1.1, largest * 1.1);
    let mut figure =
        Figure::titled("Correlation against size", x, Axis::new("Integral correlation", "").log())
            .caption("Lines are theory, dots are runs.");
    for (spec, pair, colour) in [
        (&q::CORRELATION_EE, "ee", Colour::Excitatory),
        (&q::CORRELATION_EI, "ei", Colour::Mixed),
        (&q::CORRELATION_II, "ii", Colour::Inhibitory),
    ] {
        let curve = |from: Position, source| Curve {
            x: sizes(from),
            ..from.against(SIZE, source, spec, None)
        };
        figure = figure
            .with(curve(input.here.fine(), Source::Theory).line(pair, colour))
            .with(curve(input.here, Source::Simulation).points(pair, colour));
    }
    figure
}

fn scaled_covariance(input: &FigureInput) -> Figure {
    let (points, max_lag) = (input.here.along(SIZE), shown_lag(input, &input.here));
    let series = points.iter().enumerate().flat_map(|(index, point)| {
        let (label, colour) =
            (format!("N = {}", neurons(point)), Colour::step(index, points.len()));
        let scaled = |curve: Curve| curve.between(-max_lag, max_lag).scaled(neurons(point) / 1e4);
        line_over_band(point, &q::COVARIANCE_EI, &label, colour, scaled)
    });
    against_lag("The covariance, scaled by size", Axis::new("c_{ei} × N / 10⁴", "Hz²"), max_lag)
        .caption("Lines are theory, dots are runs.")
        .with(series)
}
