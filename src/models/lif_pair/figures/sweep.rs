//! Figures of a sweep whose first axis picks a curve, and whose second moves along it.

use super::super::theory::{high_correlation_holds, low_correlation_holds};
use crate::experiment::{Grid, Point, Quantities, Results};
use crate::plot::{Axis, Colour, Curve, Figure, Series};

/// (11), with the test of where it holds.
pub const LOW_LIMIT: Limit = Limit { name: "output_correlation", holds: low_correlation_holds };
/// (12), likewise.
pub const HIGH_LIMIT: Limit = Limit { name: "output_synchrony", holds: high_correlation_holds };
/// The rate that goes with (12).
pub const DRIVEN_RATE: Limit = Limit { name: "volley_driven_rate_hz", ..HIGH_LIMIT };

#[derive(Clone, Copy)]
pub struct Limit {
    name: &'static str,
    holds: fn(&Quantities) -> bool,
}

#[derive(Clone, Copy)]
pub struct Curves<'a> {
    pub results: &'a Results,
    pub label: fn(&Point) -> String,
    /// A point's place on the horizontal axis.
    pub x: fn(&Point) -> f64,
}

pub fn synchrony_label(point: &Point) -> String {
    format!("p = {}", point.number("copy_probability"))
}

impl<'a> Curves<'a> {
    /// A curve for each p, against `shared_fraction`.
    pub fn new(results: &'a Results) -> Self {
        Self { results, label: synchrony_label, x: |point| point.number("shared_fraction") }
    }

    /// The label, colour and values of each curve. `y` gives a value and its error.
    fn of(self, grid: &Grid, y: impl Fn(&Point) -> (f64, f64)) -> Vec<(String, Colour, Curve)> {
        let count = grid.shape[0];
        let place = |point: &Point| {
            let (value, error) = y(point);
            ((self.x)(point), value, error)
        };
        let curve = |k| {
            let values = grid.along(1, &[k]).map(place).collect();
            ((self.label)(grid.at(&[k])), Colour::step(k, count), values)
        };
        (0..count).map(curve).collect()
    }

    pub fn lines(self, y: impl Fn(&Point) -> f64) -> impl Iterator<Item = Series> {
        let curves = self.of(self.results.fine(), |point| (y(point), f64::NAN));
        curves.into_iter().map(|(label, colour, curve)| curve.line(label, colour))
    }

    pub fn points(self, y: impl Fn(&Point) -> (f64, f64)) -> impl Iterator<Item = Series> {
        let curves = self.of(&self.results.grid, y);
        curves.into_iter().map(|(label, colour, curve)| curve.points(label, colour))
    }

    /// A simulated quantity, with thin lines to guide the eye.
    pub fn measured(self, name: &str) -> Vec<Series> {
        let curves = self.of(&self.results.grid, |point| point.simulation.read(name, None));
        curves.into_iter().flat_map(|(label, colour, curve)| curve.joined(&label, colour)).collect()
    }

    /// Theory and simulation of a quantity, each divided by `unit`.
    pub fn compared(self, name: &str, unit: fn(&Point) -> f64) -> Vec<Series> {
        let simulated = |point: &Point| {
            let (value, error) = point.simulation.read(name, None);
            (value / unit(point), error / unit(point))
        };
        self.lines(|point| point.theory.value(name) / unit(point))
            .chain(self.points(simulated))
            .collect()
    }

    /// An approximation, drawn only where it holds.
    pub fn limit(self, limit: Limit) -> Vec<Series> {
        let value = move |point: &Point| {
            if (limit.holds)(&point.theory) { point.theory.value(limit.name) } else { f64::NAN }
        };
        self.lines(value).collect()
    }
}

/// Empty axes for a quantity that is never negative, against a fraction.
pub fn against_fraction(id: &str, title: &str, x: &str, y: Axis) -> Figure {
    Figure::new(id, title, Axis::new(x, "").range(0.0, 1.0), y.from(0.0))
}
