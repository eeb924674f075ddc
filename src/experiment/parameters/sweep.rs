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

const MAX_AXES: usize = 3;
const MAX_POINTS: usize = 4096;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sweep(
    #[cfg_attr(test, ts(type = "Array<Record<string, Array<JsonValue>>>"))] Vec<Values>,
);

/// Asks for theory between the points of one axis, so that its line is smooth.
#[derive(Clone, Copy, Debug)]
pub struct Refinement {
    pub axis: usize,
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
                let spec = path::spec(specs, name)?;
                let values = values.as_array().filter(|values| !values.is_empty());
                let values = values.ok_or_else(|| malformed(axis))?;
                if sweep.axis_of(name).is_some() {
                    return Err(Error::new(name, "is on two axes of the sweep; keep one"));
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

    pub(crate) fn axis_of(&self, path: &str) -> Option<usize> {
        self.0.iter().position(|axis| axis.contains_key(path))
    }

    /// The point at these places along the axes, if there is one.
    pub(crate) fn point(&self, places: &[usize]) -> Option<usize> {
        let shape = self.shape();
        let step = |point, (&place, &length)| (place < length).then_some(point * length + place);
        places.iter().zip(&shape).try_fold(0, step).filter(|_| places.len() == shape.len())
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

    /// The same sweep with more points along one axis, if that axis is numeric.
    pub(crate) fn refined(&self, specs: &[Spec], how: Refinement) -> Option<Self> {
        let mut sweep = self.clone();
        for (name, values) in sweep.0.get_mut(how.axis)? {
            let Kind::Number { whole, .. } = path::spec(specs, name).ok()?.kind else {
                return None;
            };
            let coarse: Vec<f64> =
                column(values).iter().map(Value::as_f64).collect::<Option<_>>()?;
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
        (sweep.points() <= MAX_POINTS).then_some(sweep)
    }
}
