//! How correlations scale with the size of the network (Fig. 3).

use super::super::parameters::Protocol::Network;
use super::super::quantities as q;
use super::covariance::{against_lag, shown_lag};
use super::protocol::under;
use super::theories::{FULL_THEORY, compared, explained, labels};
use crate::experiment::{FigureInput, FigureKind, Point, Position, QuantitySpec, Source};
use crate::models::common::extent;
use crate::plot::{Axis, Colour, Curve, Dash, Figure};

const SIZE: &str = "n_excitatory";

pub static CORRELATION: FigureKind = FigureKind::new(
    "correlation-by-size",
    "The integral correlations against the number of neurons, on logarithmic axes.",
    |input| under(Network, input, correlation),
)
.sweeps(&[SIZE])
.needs(FULL_THEORY);

pub static SCALED_COVARIANCE: FigureKind = FigureKind::new(
    "scaled-covariance",
    "The covariance of a mixed pair times the number of neurons, with a line for each size.",
    |input| under(Network, input, scaled_covariance),
)
.sweeps(&[SIZE])
.needs(FULL_THEORY);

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
        Figure::titled("Correlation against size", x, Axis::new("Integral correlation", "").log());
    for (spec, pair, colour) in [
        (&q::CORRELATION_EE, "excitatory", Colour::Excitatory),
        (&q::CORRELATION_EI, "mixed", Colour::Mixed),
        (&q::CORRELATION_II, "inhibitory", Colour::Inhibitory),
    ] {
        let curve = |from: Position, source, spec: &QuantitySpec| Curve {
            x: sizes(from),
            ..from.against(SIZE, source, spec, None)
        };
        let ([run, full, paper], fine) = (labels(pair), input.here.fine());
        figure = figure
            .with(curve(fine, Source::Theory, &q::twin(spec)).line(full, colour))
            .with(curve(input.here, Source::Simulation, spec).points(run, colour))
            .with(curve(fine, Source::Theory, spec).line(paper, colour).dash(Dash::Dashed));
    }
    explained(input, figure)
}

fn scaled_covariance(input: &FigureInput) -> Figure {
    let (points, max_lag) = (input.here.along(SIZE), shown_lag(input, &input.here));
    let series = points.iter().enumerate().flat_map(|(index, point)| {
        let (label, colour) =
            (format!("N = {}", neurons(point)), Colour::step(index, points.len()));
        let scaled = |curve: Curve| curve.between(-max_lag, max_lag).scaled(neurons(point) / 1e4);
        compared(point, (&q::COVARIANCE_EI, &label, colour), &scaled)
    });
    let y = Axis::new("Covariance × N / 10⁴", "Hz²");
    explained(input, against_lag("A mixed pair, scaled by size", y, max_lag).with(series))
}
