//! Points on their way to a figure: reshape them, then pick the mark.

use super::{Colour, Dash, Mark, Marker, Series};
use crate::numerics::sort::CompactSort;

/// Points with optional standard errors. An empty curve draws nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub error: Vec<f64>,
}

impl Curve {
    pub fn new(x: Vec<f64>, y: Vec<f64>) -> Self {
        Self { x, y, error: Vec::new() }
    }

    /// A function sampled at `x`.
    pub fn of(x: Vec<f64>, f: impl FnMut(f64) -> f64) -> Self {
        let y = x.iter().copied().map(f).collect();
        Self::new(x, y)
    }

    /// Multiplies the values and their errors.
    pub fn scaled(mut self, factor: f64) -> Self {
        self.y.iter_mut().for_each(|y| *y *= factor);
        self.error.iter_mut().for_each(|error| *error *= factor.abs());
        self
    }

    /// The error of the `k`-th point; NaN if it has none.
    pub fn error_at(&self, k: usize) -> f64 {
        self.error.get(k).copied().unwrap_or(f64::NAN)
    }

    /// Keeps the points whose (x, y, error) pass. A missing error is NaN.
    pub fn filter(self, keep: impl Fn(f64, f64, f64) -> bool) -> Self {
        let all = (0..self.x.len()).map(|k| (self.x[k], self.y[k], self.error_at(k)));
        all.filter(|&(x, y, error)| keep(x, y, error)).collect()
    }

    /// From left to right, since a sweep may visit its values in any order.
    pub fn sorted(self) -> Self {
        let mut order: Vec<usize> = (0..self.x.len()).collect();
        order.compact_sort_by(|&a, &b| self.x[a].total_cmp(&self.x[b]));
        let [x, y, error] = [&self.x, &self.y, &self.error]
            .map(|values| order.iter().filter_map(|&k| values.get(k).copied()).collect());
        Self { x, y, error }
    }

    pub fn between(self, min: f64, max: f64) -> Self {
        self.filter(|x, _, _| (min..=max).contains(&x))
    }

    pub fn line(self, label: impl Into<String>, colour: Colour) -> Series {
        Series::new(label, colour, Mark::Line { x: self.x, y: self.y, dash: Dash::Solid })
    }

    pub fn trace(self, label: impl Into<String>, colour: Colour) -> Series {
        Series::new(label, colour, Mark::Trace { x: self.x, y: self.y })
    }

    pub fn points(self, label: impl Into<String>, colour: Colour) -> Series {
        let Self { x, y, error } = self;
        Series::new(label, colour, Mark::Points { x, y, error, marker: Marker::Dot })
    }

    /// Points, joined by a faint line to guide the eye.
    pub fn joined(self, label: impl Into<String>, colour: Colour) -> [Series; 2] {
        [self.clone().trace("", colour).faint().guide(), self.points(label, colour)]
    }

    pub fn band(self, label: impl Into<String>, colour: Colour) -> Series {
        Series::new(label, colour, Mark::Band { x: self.x, y: self.y, error: self.error })
    }

    pub fn bars(self, label: impl Into<String>, colour: Colour, width: f64) -> Series {
        Series::new(label, colour, Mark::Bars { x: self.x, y: self.y, error: self.error, width })
    }

    pub fn scatter(self, label: impl Into<String>, colour: Colour) -> Series {
        Series::new(label, colour, Mark::Scatter { x: self.x, y: self.y })
    }

    pub fn region(self, label: impl Into<String>, colour: Colour) -> Series {
        Series::new(label, colour, Mark::Region { x: self.x, y: self.y })
    }
}

impl FromIterator<(f64, f64)> for Curve {
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(points: I) -> Self {
        let (x, y) = points.into_iter().unzip();
        Self::new(x, y)
    }
}

impl FromIterator<(f64, f64, f64)> for Curve {
    fn from_iter<I: IntoIterator<Item = (f64, f64, f64)>>(points: I) -> Self {
        let (x, y, error) = points.into_iter().collect();
        Self { x, y, error }
    }
}
