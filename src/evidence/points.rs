//! Reads a report's JSON by parameter path and value. Whatever is absent comes back as missing.

use std::borrow::Borrow;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::estimate::Estimate;
use super::series::{Sample, Series, same};
use crate::experiment::QuantitySpec;
use crate::text::format::{quote, rounded};

/// The parts of a report that claims read.
#[derive(Deserialize)]
pub struct ReportData {
    pub complete: bool,
    pub experiment: ExperimentData,
    #[serde(flatten)]
    unswept: PointData,
    points: Vec<PointData>,
}

#[derive(Deserialize)]
pub struct ExperimentData {
    pub engine: u32,
    parameters: Map<String, Value>,
}

#[derive(Deserialize)]
struct PointData {
    #[serde(default)]
    at: Map<String, Value>,
    theory: BTreeMap<String, QuantityData>,
    simulation: BTreeMap<String, QuantityData>,
}

#[derive(Deserialize)]
struct QuantityData {
    value: Value,
    #[serde(default)]
    stderr: Value,
    #[serde(default)]
    x: Vec<f64>,
    #[serde(default)]
    x_label: String,
    #[serde(default)]
    y: Vec<f64>,
}

impl ReportData {
    pub fn is_simulated(&self) -> bool {
        self.points().selected.iter().all(|point| !point.simulation.is_empty())
    }

    pub(super) fn points(&self) -> Points<'_> {
        let selected = match self.points.is_empty() {
            true => vec![&self.unswept],
            false => self.points.iter().collect(),
        };
        Points { parameters: &self.experiment.parameters, selected }
    }
}

/// Some points of a sweep. Quantities can be read once exactly one is left.
#[derive(Clone)]
pub struct Points<'a> {
    parameters: &'a Map<String, Value>,
    selected: Vec<&'a PointData>,
}

impl<'a> Points<'a> {
    /// The points at which the swept parameter `path` has this value.
    pub fn at(&self, path: &str, value: impl Into<Value>) -> Self {
        let wanted = value.into();
        let is_wanted = |found: &Value| match (found.as_f64(), wanted.as_f64()) {
            (Some(found), Some(wanted)) => same(found, wanted),
            _ => *found == wanted,
        };
        let mut points = self.clone();
        points.selected.retain(|point| point.at.get(path).is_some_and(is_wanted));
        points
    }

    /// Each of the points alone.
    pub fn each(&self) -> impl Iterator<Item = Self> {
        let alone = |&point| Self { parameters: self.parameters, selected: vec![point] };
        self.selected.iter().map(alone)
    }

    /// Something of each point, in the order of the parameter `path`.
    pub fn along(&self, path: &str, read: impl Fn(&Self) -> Estimate) -> Series {
        let sample = |point: Self| Sample {
            x: point.parameter(path),
            place: point.place(),
            estimate: read(&point),
        };
        let mut samples: Vec<Sample> = self.each().map(sample).collect();
        samples.sort_by(|a, b| a.x.total_cmp(&b.x));
        Series(samples)
    }

    /// A swept or top-level parameter; NaN if there is none.
    pub fn parameter(&self, path: &str) -> f64 {
        let swept = self.selected.first().and_then(|point| point.at.get(path));
        match swept {
            Some(_) if self.only().is_none() => f64::NAN,
            _ => swept.or(self.parameters.get(path)).map_or(f64::NAN, number),
        }
    }

    pub fn theory(&self, spec: impl Borrow<QuantitySpec>) -> Reading<'a> {
        let quantity = self.only().and_then(|point| point.theory.get(&*spec.borrow().name));
        Reading { quantity, exact: true }
    }

    pub fn simulation(&self, spec: impl Borrow<QuantitySpec>) -> Reading<'a> {
        let quantity = self.only().and_then(|point| point.simulation.get(&*spec.borrow().name));
        Reading { quantity, exact: false }
    }

    fn only(&self) -> Option<&'a PointData> {
        (self.selected.len() == 1).then(|| self.selected[0])
    }

    fn place(&self) -> String {
        let swept = self.only().into_iter().flat_map(|point| &point.at);
        let parts = swept.map(|(path, value)| format!("`{path}` {}", quote(value)));
        parts.collect::<Vec<_>>().join(", ")
    }
}

/// A quantity at one point. A simulated value without a standard error counts as missing.
pub struct Reading<'a> {
    quantity: Option<&'a QuantityData>,
    exact: bool,
}

impl Reading<'_> {
    pub fn scalar(&self) -> Estimate {
        self.quantity.map_or(Estimate::MISSING, |q| self.estimate(&q.value, &q.stderr))
    }

    pub fn curve(&self) -> Series {
        self.quantity.filter(|q| q.y.is_empty()).map_or_else(Series::default, |q| self.run(q, 0))
    }

    /// A curve's value at `x`.
    pub fn at(&self, x: f64) -> Estimate {
        self.curve().at(x)
    }

    /// The row of a map at `y`.
    pub fn row(&self, y: f64) -> Series {
        let row = |q: &QuantityData| Some(self.run(q, q.y.iter().position(|&at| same(at, y))?));
        self.quantity.and_then(row).unwrap_or_default()
    }

    /// The rows of a map that holds one for each trial. They are raw values, with an error of zero.
    pub fn trials(&self) -> Vec<Series> {
        let raw = Reading { exact: true, ..*self };
        self.quantity.iter().flat_map(|q| (0..q.y.len()).map(|row| raw.run(q, row))).collect()
    }

    fn run(&self, quantity: &QuantityData, row: usize) -> Series {
        let (axis, unit) = quantity.x_label.split_once(" (").unwrap_or((&quantity.x_label, ""));
        let sample = |(column, &x): (usize, &f64)| {
            let index = row * quantity.x.len() + column;
            let place = format!("{axis} {} {}", rounded(x, 4), unit.trim_end_matches(')'));
            let estimate = self.estimate(&quantity.value[index], &quantity.stderr[index]);
            Sample { x, place: place.trim_end().into(), estimate }
        };
        Series(quantity.x.iter().enumerate().map(sample).collect())
    }

    fn estimate(&self, value: &Value, error: &Value) -> Estimate {
        Estimate { value: number(value), error: if self.exact { 0.0 } else { number(error) } }
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or(f64::NAN)
}
