//! The axes, options and readers that several kinds share.

use super::super::{Parameters, quantities as q};
use crate::estimators::rhythm::peak;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, Position, Quantities, QuantitySpec};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};

/// More populations than this would crowd a figure of them all.
const MAX_SHOWN: usize = 4;

/// The numbers that a population can have.
pub const NUMBERS: std::ops::RangeInclusive<usize> = 1..=Parameters::MAX_POPULATIONS;

pub const MIN_POPULATIONS: FigureOption<usize> = option::whole("min_populations", 1, NUMBERS)
    .help("Leaves the figure out of a motif with fewer populations than this.");

/// A population's colour in every figure. Its inhibitory cells are grey, since warm and cool are
/// taken by the first two populations.
pub fn colour(population: usize) -> Colour {
    Colour::Category(population)
}

/// A colour that no population has.
pub fn spare_colour(p: &Parameters, index: usize) -> Colour {
    Colour::Category(p.populations.len() + index)
}

/// A curve over the populations, as a dot in the colour of each.
pub fn population_dots(curve: Curve) -> Vec<Series> {
    let dot = |&x: &f64| curve.clone().between(x, x).points("", colour(x as usize - 1));
    curve.x.iter().map(dot).collect()
}

/// The name of a population whose trace is drawn `shift_ms` early.
pub fn shifted_name(population: usize, shift_ms: f64) -> String {
    let shift = if shift_ms > 0.0 { format!(", {shift_ms} ms earlier") } else { String::new() };
    format!("population {}{shift}", population + 1)
}

/// A population's regime as words.
pub fn regime(p: &Parameters, population: usize) -> String {
    p.motif.populations[population].replace('_', " ")
}

/// The first few populations, with a remark if there are more.
pub fn first_populations(input: &FigureInput, p: &Parameters) -> Vec<usize> {
    let count = p.populations.len();
    if count > MAX_SHOWN {
        input.remark(format!("The first {MAX_SHOWN} of {count} populations are drawn."));
    }
    (0..count.min(MAX_SHOWN)).collect()
}

/// An axis with a place for each population.
pub fn population_axis(p: &Parameters) -> Axis {
    let count = p.populations.len();
    let ticks = (1..=count).step_by(count.div_ceil(12)).map(|k| (k as f64, k.to_string()));
    Axis::new("Population", "").range(0.5, count as f64 + 0.5).ticks(ticks)
}

pub fn peak_axis() -> Axis {
    Axis::new("Peak correlation", "").from(0.0)
}

/// Empty axes for a correlation against its lag.
pub fn against_lag(title: impl Into<String>) -> Figure {
    Figure::titled(title, Axis::new("Lag", "ms").range(0.0, 30.0), Axis::new("Correlation", ""))
}

/// Empty axes for spectra.
pub fn against_frequency(power: Axis) -> Figure {
    let x = Axis::new("Frequency", "Hz").range(0.0, 200.0);
    Figure::titled("Spectrum of the excitatory rate", x, power)
}

/// What the maximum over lags would be without any coupling.
pub fn chance(curve: Curve) -> Series {
    curve.line("chance", Colour::Muted).dash(Dash::Dashed).simulated()
}

/// The lag at which a curve is highest; NaN until it is known.
pub fn best_lag(curve: &Curve) -> f64 {
    peak(&curve.y).map_or(f64::NAN, |(lag, _)| curve.x[lag])
}

/// A running mean of evenly spaced values over `window_ms`, moved `shift_ms` earlier.
#[inline(never)]
pub fn smoothed(rate: &Curve, window_ms: f64, shift_ms: f64) -> Curve {
    let [first, second, ..] = rate.x[..] else { return Curve::default() };
    let points = ((window_ms / (second - first)).round() as usize).max(1);
    let mean = |values: &[f64]| values.iter().sum::<f64>() / points as f64;
    rate.x
        .windows(points)
        .zip(rate.y.windows(points))
        .map(|(x, y)| (mean(x) - shift_ms, mean(y)))
        .collect()
}

/// The rows of a map as curves; none until it is known.
pub fn rows(found: &Quantities, spec: &QuantitySpec) -> Vec<Curve> {
    let Some(map) = found.get(spec) else { return Vec::new() };
    let (length, errors) = (map.x().len(), map.standard_errors());
    let row = |(k, values): (usize, &[f64])| Curve {
        error: errors.get(k * length..(k + 1) * length).unwrap_or_default().to_vec(),
        ..Curve::new(map.x().to_vec(), values.to_vec())
    };
    map.values().chunks(length).enumerate().map(row).collect()
}

/// One of those rows; empty until it is known.
pub fn row(found: &Quantities, spec: &QuantitySpec, index: usize) -> Curve {
    rows(found, spec).into_iter().nth(index).unwrap_or_default()
}

/// Says in the caption how many trials of these points were left out.
pub fn remark_runaways(input: &FigureInput, points: &[Position]) {
    let counts = points.iter().map(|point| point.simulation.value(&q::RUNAWAY_TRIALS));
    match counts.filter(|count| count.is_finite()).sum::<f64>() as u64 {
        0 => {}
        1 => input.remark("One trial ran away and is left out."),
        count => input.remark(format!("{count} trials ran away and are left out.")),
    }
}
