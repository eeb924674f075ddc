//! What a run has found so far, as figures read it.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::quantities::Quantities;
use crate::experiment::parameters::sweep::Sweep;
use crate::experiment::parameters::{Values, path, validate};
use crate::plot::Curve;

/// The results of a run, finished or not.
#[derive(Clone, Debug)]
pub struct Results {
    /// The points of the sweep; without a sweep, one point.
    pub grid: Grid,
    /// Theory alone on the lesson's finer grid.
    pub(crate) refined: Option<Grid>,
}

impl Results {
    /// The first point: the only one, without a sweep.
    pub fn point(&self) -> &Point {
        &self.grid.points[0]
    }

    /// Transitional: figures use `Position::fine`.
    #[allow(dead_code)]
    pub fn fine(&self) -> &Grid {
        self.refined.as_ref().unwrap_or(&self.grid)
    }
}

/// Points in the order of the sweep, the last axis moving fastest.
#[derive(Clone, Debug)]
pub struct Grid {
    pub sweep: Sweep,
    pub shape: Vec<usize>,
    pub points: Vec<Point>,
}

/// Transitional: figures use `Position`.
#[allow(dead_code)]
impl Grid {
    /// The point with these indices along the axes.
    pub fn at(&self, indices: &[usize]) -> &Point {
        &self.points[self.sweep.point(indices)]
    }

    /// The points along `axis`, with the other axes held at `indices` (0 where it is short).
    pub fn along(&self, axis: usize, indices: &[usize]) -> impl Iterator<Item = &Point> + use<'_> {
        let mut indices = indices.to_vec();
        indices.resize(self.shape.len().max(axis + 1), 0);
        (0..self.shape.get(axis).copied().unwrap_or(1)).map(move |k| {
            indices[axis] = k;
            self.at(&indices)
        })
    }

    /// The index along `axis` of the first point whose parameter at `path` is nearest to `value`.
    pub fn nearest(&self, (axis, indices): (usize, &[usize]), path: &str, value: f64) -> usize {
        let gaps = self.along(axis, indices).map(|point| (point.number(path) - value).abs());
        gaps.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }

    /// A scalar, or a curve's value at `x`, against the parameter `against` along `axis`.
    pub fn curve(
        &self,
        (axis, indices): (usize, &[usize]),
        against: &str,
        source: Source,
        name: &str,
        x: impl Into<Option<f64>>,
    ) -> Curve {
        let x = x.into();
        let read = |point: &Point| {
            let (value, error) = point.from(source).read(name, x);
            (point.number(against), value, error)
        };
        self.along(axis, indices).map(read).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Theory,
    Simulation,
}

#[derive(Clone, Debug)]
pub struct Point {
    /// Every parameter, with the sweep's values in place.
    pub values: Values,
    pub theory: Quantities,
    pub simulation: Quantities,
}

impl Point {
    pub fn from(&self, source: Source) -> &Quantities {
        match source {
            Source::Theory => &self.theory,
            Source::Simulation => &self.simulation,
        }
    }

    /// The value at a parameter path.
    pub fn get(&self, path: &str) -> &Value {
        path::get(&self.values, path).unwrap_or(&Value::Null)
    }

    /// The number at a parameter path, or NaN.
    pub fn number(&self, path: &str) -> f64 {
        self.get(path).as_f64().unwrap_or(f64::NAN)
    }

    /// The parameters as the model's own struct.
    pub fn parameters<P: DeserializeOwned>(&self) -> P {
        validate::typed(&self.values).expect("the values were checked against the model's specs")
    }
}
