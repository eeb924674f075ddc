//! What a run has found so far, as figures read it.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::quantities::Quantities;
use crate::experiment::parameters::sweep::Sweep;
use crate::experiment::parameters::{Values, path, validate};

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
}

/// Points in the order of the sweep, the last axis moving fastest.
#[derive(Clone, Debug)]
pub struct Grid {
    pub sweep: Sweep,
    pub shape: Vec<usize>,
    pub points: Vec<Point>,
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
