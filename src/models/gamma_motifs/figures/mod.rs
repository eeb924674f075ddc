//! The figures that several scenarios share, and the means to build others.

mod correlation;
mod population;

pub use correlation::{against_lag, by_population, by_trial, chance, peak_axis};
pub use population::{
    against_frequency, event_sizes, events, excerpt, excerpt_rate, intervals, spectra, synchrony,
};

use super::Parameters;
use crate::experiment::{Point, Quantities};
use crate::plot::{Axis, Colour, Curve, Marker, Series};

pub fn colour(population: usize) -> Colour {
    Colour::Category(population)
}

/// The name of a population whose trace is drawn `shift_ms` early.
pub fn shifted_name(population: usize, shift_ms: f64) -> String {
    let shift = if shift_ms > 0.0 { format!(", {shift_ms} ms earlier") } else { String::new() };
    format!("population {}{shift}", population + 1)
}

/// A regime's name as words.
pub fn regime(name: &str) -> String {
    name.replace('_', " ")
}

/// An axis with a place for each population.
pub fn population_axis(p: &Parameters) -> Axis {
    let count = p.populations.len();
    let ticks = (1..=count).step_by(count.div_ceil(12)).map(|k| (k as f64, k.to_string()));
    Axis::new("Population", "").range(0.5, count as f64 + 0.5).ticks(ticks)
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
pub fn rows(found: &Quantities, name: &str) -> Vec<Curve> {
    let Some(map) = found.get(name) else { return Vec::new() };
    let (length, errors) = (map.x().len(), map.standard_errors());
    let row = |(k, values): (usize, &[f64])| Curve {
        error: errors.get(k * length..(k + 1) * length).unwrap_or_default().to_vec(),
        ..Curve::new(map.x().to_vec(), values.to_vec())
    };
    map.values().chunks(length).enumerate().map(row).collect()
}

/// Values that the paper states.
pub fn quoted(points: impl IntoIterator<Item = (f64, f64)>) -> Series {
    points.into_iter().collect::<Curve>().points("quoted", Colour::Ink).marker(Marker::Diamond)
}

/// A caption that owns up to any trials of these points that were left out.
pub fn with_runaways<'a>(caption: &str, points: impl IntoIterator<Item = &'a Point>) -> String {
    let counts = points.into_iter().map(|point| point.simulation.value("runaway_trials"));
    match counts.filter(|count| count.is_finite()).sum::<f64>() as u64 {
        0 => caption.into(),
        1 => format!("{caption} One trial ran away and is left out."),
        count => format!("{caption} {count} trials ran away and are left out."),
    }
}
