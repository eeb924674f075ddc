//! A sweep: the grid of parameter values that an experiment visits.
//!
//! `[{"delay_ms": [1, 3]}, {"n_excitatory": [4000, 8000], "n_inhibitory": [1000, 2000]}]` has two
//! axes and four points. The paths of one axis move together, and the last axis moves fastest.

use serde::Serialize;
use serde_json::Value;

use crate::experiment::Error;
use crate::experiment::parameters::path;
use crate::experiment::parameters::validate;
use crate::experiment::parameters::{Kind, Spec, Values};
use crate::text::format;

pub const MAX_AXES: usize = 3;
const MAX_POINTS: usize = 4096;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sweep(
    #[cfg_attr(test, ts(type = "Array<Record<string, Array<JsonValue>>>"))] Vec<Values>,
);

/// Asks for theory between the points of one axis, so that its line is smooth.
#[derive(Clone, Debug)]
pub struct Refinement {
    /// A parameter of that axis.
    pub path: String,
    /// Steps from one point of the sweep to the next.
    pub steps: usize,
    pub log: bool,
}

fn column(values: &Value) -> &[Value] {
    values.as_array().map_or(&[], Vec::as_slice)
}

impl Sweep {
    pub(crate) fn new(specs: &[Spec], given: &Value) -> Result<Self, Error> {
        let malformed = |found: &Value| {
            let form = r#"a list of axes such as [{"NAME": [1, 2, 3]}]"#;
            Error::new("sweep", format!("{} is not allowed; give {form}", format::quote(found)))
        };
        let axes = given.as_array().ok_or_else(|| malformed(given))?;
        if axes.len() > MAX_AXES {
            let message = format!("{} axes are too many; the limit is {MAX_AXES}", axes.len());
            return Err(Error::new("sweep", message));
        }
        let mut sweep = Self::default();
        for axis in axes {
            let given = axis.as_object().filter(|columns| !columns.is_empty());
            let mut columns = Values::new();
            for (name, values) in given.ok_or_else(|| malformed(axis))? {
                let name = &path::respelt(specs, name)?;
                let spec = path::spec(specs, name)?;
                let values = values.as_array().filter(|values| !values.is_empty());
                let values = values.ok_or_else(|| malformed(axis))?;
                let mut earlier = sweep.0.iter().flat_map(Values::keys).chain(columns.keys());
                if let Some(other) =
                    earlier.find(|e| path::covers(e, name) || path::covers(name, e))
                {
                    let twice =
                        if other == name { String::new() } else { format!(", also in {other}") };
                    return Err(Error::new(name, format!("is swept twice{twice}; keep one")));
                }
                let first =
                    columns.iter().next().map(|(name, values)| (name, column(values).len()));
                if let Some((other, length)) = first.filter(|first| first.1 != values.len()) {
                    let count = values.len();
                    let message =
                        format!("has {count} values but moves with {other}, which has {length}");
                    return Err(Error::new(name, message));
                }
                let checked: Result<Value, _> =
                    values.iter().map(|v| spec.check(name, v)).collect();
                columns.insert(name.clone(), checked?);
            }
            sweep.0.push(columns);
        }
        let points: f64 = sweep.shape().iter().map(|&length| length as f64).product();
        if points > MAX_POINTS as f64 {
            let message = format!("{points} points are too many; the limit is {MAX_POINTS}");
            return Err(Error::new("sweep", message));
        }
        Ok(sweep)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The length of each axis.
    pub fn shape(&self) -> Vec<usize> {
        self.0.iter().map(|axis| axis.values().next().map_or(1, |v| column(v).len())).collect()
    }

    /// The number of points; one without a sweep.
    pub fn points(&self) -> usize {
        self.shape().iter().product()
    }

    /// The paths that each axis varies. The first of an axis names it.
    pub fn paths(&self) -> Vec<Vec<&str>> {
        self.0.iter().map(|axis| axis.keys().map(String::as_str).collect()).collect()
    }

    pub fn axis_of(&self, path: &str) -> Option<usize> {
        self.0.iter().position(|axis| axis.keys().any(|swept| path::same(swept, path)))
    }

    /// The values of `path` along its axis; none if it is not swept.
    pub fn values(&self, path: &str) -> &[Value] {
        let mut columns = self.0.iter().flatten();
        columns.find(|(swept, _)| path::same(swept, path)).map_or(&[], |(_, values)| column(values))
    }

    /// Gives a swept path a list of values, or one value. They are not checked.
    pub fn set(&mut self, path: &str, given: &Value) {
        for (_, values) in self.0.iter_mut().flatten().filter(|(swept, _)| path::same(swept, path))
        {
            *values = if given.is_array() { given.clone() } else { vec![given.clone()].into() };
        }
    }

    /// Whether the same parameters move together in both, in whatever order they are written.
    pub fn varies_like(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|axis| other.axis_like(axis).is_some())
    }

    /// The same points, with the paths of each axis in the order that `other` has them.
    pub fn ordered_like(&self, other: &Self) -> Self {
        let ordered = |axis: &Values| {
            let order = other.axis_like(axis).unwrap_or(axis).keys();
            let columns = order.filter_map(|wanted| axis.iter().find(|c| path::same(c.0, wanted)));
            columns.map(|(path, values)| (path.clone(), values.clone())).collect()
        };
        Self(self.0.iter().map(ordered).collect())
    }

    fn axis_like(&self, axis: &Values) -> Option<&Values> {
        let has = |own: &Values, path| own.keys().any(|swept| path::same(swept, path));
        self.0.iter().find(|own| own.len() == axis.len() && axis.keys().all(|path| has(own, path)))
    }

    /// The point at these places along the axes; the first along any that has no place.
    pub fn point(&self, places: &[usize]) -> usize {
        let place = |axis| places.get(axis).copied().unwrap_or(0);
        let axes = self.shape().into_iter().enumerate();
        axes.fold(0, |point, (axis, length)| point * length + place(axis).min(length - 1))
    }

    /// The point that comes nearest to these values by path.
    pub fn nearest(&self, wanted: &Values) -> usize {
        let mut places = [0; MAX_AXES];
        for (path, value) in wanted {
            if let Some(axis) = self.axis_of(path) {
                places[axis] = index_of_nearest(self.values(path).iter(), value);
            }
        }
        self.point(&places)
    }

    /// "delay_ms = 3, trials = 2": the swept values at a point, under their exact names.
    pub fn quote(&self, point: usize) -> String {
        let part = |(name, value): (&String, &Value)| format!("{name} = {}", format::quote(value));
        self.at(point).iter().map(part).collect::<Vec<_>>().join(", ")
    }

    /// Adds the sweep point to an error that arose there.
    pub fn locate(&self, mut error: Error, point: usize) -> Error {
        if !self.is_empty() {
            error.message += &format!(" (in the sweep, at {})", self.quote(point));
        }
        error
    }

    /// The swept values at one point.
    pub fn at(&self, point: usize) -> Values {
        let mut stride = self.points();
        let mut values = Values::new();
        for (axis, length) in self.0.iter().zip(self.shape()) {
            stride /= length;
            let index = point / stride % length;
            values.extend(axis.iter().map(|(name, all)| (name.clone(), all[index].clone())));
        }
        values
    }

    /// The same sweep with more points along one axis, which must be numeric.
    pub fn refined(&self, specs: &[Spec], how: &Refinement) -> Result<Self, Error> {
        let refuse = |why: &str| Error::new("refine", format!("{} {why}", how.path));
        let mut sweep = self.clone();
        let axis = self.axis_of(&how.path).ok_or_else(|| refuse("is not swept"))?;
        for (name, values) in &mut sweep.0[axis] {
            let coarse: Option<Vec<f64>> = column(values).iter().map(Value::as_f64).collect();
            let (Kind::Number { whole, .. }, Some(coarse)) =
                (path::spec(specs, name)?.kind, coarse)
            else {
                return Err(refuse("is on an axis with values that are not numbers"));
            };
            let between = |pair: &[f64], t: f64| match (pair[0], pair[1]) {
                (a, b) if how.log && a * b > 0.0 => a * libm::pow(b / a, t),
                (a, b) => a + (b - a) * t,
            };
            let fractions = || (0..how.steps).map(|step| step as f64 / how.steps as f64);
            *values = (coarse.windows(2))
                .flat_map(|pair| fractions().map(|t| between(pair, t)))
                .chain(coarse.last().copied())
                .map(|x| validate::canonical(if whole { x.round() } else { x }))
                .collect();
        }
        if sweep.points() > MAX_POINTS {
            return Err(refuse(&format!("would give more than the limit of {MAX_POINTS} points")));
        }
        Ok(sweep)
    }
}

/// The first of `values` that is `wanted` or, among numbers, nearest to it; failing that, 0.
pub fn index_of_nearest<'a>(values: impl Iterator<Item = &'a Value>, wanted: &Value) -> usize {
    let gap = |value: &Value| match (value.as_f64(), wanted.as_f64()) {
        (Some(value), Some(wanted)) => (value - wanted).abs(),
        _ if value == wanted => 0.0,
        _ => f64::INFINITY,
    };
    values.map(gap).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}
