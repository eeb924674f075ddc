//! Figures that need the correlations of all pairs: two sources, and a ring (Figs 8a and 11).

use super::super::layout::ring_distance;
use super::super::{Parameters, quantities as q};
use super::parts::{
    against_lag, best_lag, chance, peak_axis, regime, remark_runaways, rows, spare_colour,
};
use super::quoted::{self, QUOTED};
use crate::estimators::rhythm::gamma::peak_height;
use crate::experiment::{FigureInput, FigureKind, Point, Position};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Marker, Series, Shape};

pub static TWO_SOURCES: FigureKind = FigureKind::new(
    "source-preference",
    "Each network's peak correlation of the follower with population 1 against that with population 2, with a cloud for each swept regime of the second. All pairs must be measured.",
    two_sources,
)
.options(&[QUOTED.spec]);

pub static RING_PEAKS: FigureKind = FigureKind::new(
    "peak-by-distance",
    "Every pair's peak correlation against its best lag, coloured by their distance round a ring. All pairs must be measured.",
    ring_peaks,
);

pub static RING_CORRELATION: FigureKind = FigureKind::new(
    "correlation-by-distance",
    "The mean correlation against lag of the pairs at each distance round a ring. All pairs must be measured.",
    ring_correlation,
);

/// The parameters, unless there is no pair. Without `all_pairs` the caption says what to do.
fn with_pairs(input: &FigureInput) -> Option<Parameters> {
    let p: Parameters = input.here.parameters();
    if !p.motif.all_pairs {
        input.remark("Turn on “Measure all pairs” to fill this figure.");
    }
    (p.populations.len() > 1).then_some(p)
}

/// For each trial, the peak correlation of the follower with the first and the second population.
fn peaks(point: &Point) -> Curve {
    let p: Parameters = point.parameters();
    let (count, target) = (p.populations.len(), p.pair()[1]);
    let trials = rows(&point.simulation, &q::ALL_PEAKS).into_iter();
    let both: Curve =
        trials.filter_map(|trial| Some((trial.y[target], *trial.y.get(count + target)?))).collect();
    both.filter(|x, y, _| x.is_finite() && y.is_finite())
}

fn two_sources(input: &FigureInput) -> Vec<Figure> {
    let points = input.here.each("populations[1]");
    let Some(p) = with_pairs(input) else { return Vec::new() };
    let cloud = |(index, point): (usize, &Position)| {
        let label = format!("source 2 {}", regime(&point.parameters(), 1));
        peaks(point).points(label, spare_colour(&p, index))
    };
    let highest = points.iter().map(|at| peaks(at)).flat_map(|cloud| [cloud.x, cloud.y].concat());
    let top = 0.1 * (10.0 * highest.fold(0.45, f64::max) + 0.2).ceil();
    let axis =
        |source| Axis::new(format!("Peak correlation with source {source}"), "").range(0.0, top);
    let level = input.here.simulation.value(&q::PAIR_CHANCE);
    let stated = |at: &Position| quoted::for_motif(input, &at.parameters(), quoted::TWO_SOURCES);
    remark_runaways(input, &points);
    vec![
        Figure::titled("The target's correlation with each source", axis(1), axis(2))
            .shape(Shape::Square)
            .caption("Each dot is one network. Above the diagonal, the target prefers the second source.")
            .with(Curve::of(vec![0.0, top], |x| x).line("", Colour::Muted).dash(Dash::Dotted).guide())
            .with(chance(Curve::new(vec![level, level, top], vec![top, level, level])).guide())
            .with(points.iter().enumerate().map(cloud))
            .with(points.iter().any(stated).then(|| quoted::points([(0.3, 0.3)]))),
    ]
}

fn distance_style(p: &Parameters, distance: usize) -> (String, Colour) {
    (format!("distance {distance}"), Colour::step(distance - 1, p.populations.len() / 2))
}

fn ring_peaks(input: &FigureInput) -> Vec<Figure> {
    let Some(p) = with_pairs(input) else { return Vec::new() };
    let (found, count) = (&input.here.simulation, p.populations.len());
    let curves = rows(found, &q::ALL_CORRELATIONS);
    let dots = |distance: usize| {
        let apart = |pair: usize| ring_distance(pair / count, pair % count, count) == distance;
        let group = curves.iter().enumerate().filter(|&(pair, _)| apart(pair));
        let tops: Curve =
            group.map(|(_, curve)| (best_lag(curve), peak_height(&curve.y))).collect();
        let (label, colour) = distance_style(&p, distance);
        tops.points(label, colour).marker(Marker::Ring)
    };
    remark_runaways(input, &[input.here]);
    vec![
        Figure::titled("Every pair's peak", Axis::new("Best lag", "ms").range(-1.0, 31.0), peak_axis())
            .caption("Each small circle is one ordered pair, averaged over the networks. A pair may peak a whole cycle away from its group.")
            .with(Series::horizontal("chance in one run", found.value(&q::PAIR_CHANCE)))
            .with((1..=count / 2).map(dots)),
    ]
}

fn ring_correlation(input: &FigureInput) -> Vec<Figure> {
    let Some(p) = with_pairs(input) else { return Vec::new() };
    let band = |(distance, mean): (usize, Curve)| {
        let (label, colour) = distance_style(&p, distance);
        mean.band(label, colour)
    };
    vec![
        against_lag("The mean over pairs at each distance")
            .caption("The populations are taken to stand in order on a ring.")
            .with((1..).zip(rows(&input.here.simulation, &q::DISTANCE_CORRELATIONS)).map(band)),
    ]
}
