//! Numbers with their unit and standard errors.

use serde::{Deserialize, Serialize};

use crate::estimators::floor::ErrorFloor;
use crate::plot::Curve;

/// One number or many. An undefined one is NaN here and `null` in JSON.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Numbers {
    One(#[cfg_attr(test, ts(as = "Option<f64>"))] f64),
    Many(#[cfg_attr(test, ts(as = "Vec<Option<f64>>"))] Vec<f64>),
}

impl Numbers {
    pub fn as_slice(&self) -> &[f64] {
        match self {
            Self::One(x) => std::slice::from_ref(x),
            Self::Many(xs) => xs,
        }
    }
}

/// How the standard error of a simulated quantity is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spread {
    /// For smooth functions of the sums.
    #[default]
    Jackknife,
    /// The jackknife for an angle in radians.
    Circular,
    /// For the place of a maximum, where the jackknife fails.
    Bootstrap,
    /// The model has set it, or the quantity is a raw record and has none.
    Given,
}

/// A scalar, a curve over `x`, or a map over `x` and `y`, with its unit and standard error.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Quantity {
    pub(crate) label: String,
    pub(crate) value: Numbers,
    #[cfg_attr(test, ts(optional = false))]
    pub(crate) stderr: Option<Numbers>,
    pub(crate) unit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) x: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) x_label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) y: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) y_label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) caveat: Option<String>,
    /// The value is chance alone, as the caveat explains, so tables and figures leave it out.
    #[serde(skip)]
    pub(crate) void: bool,
    /// From its declaration, until it is stored under that name.
    #[serde(skip)]
    pub(crate) name: String,
    #[serde(skip)]
    pub(crate) spread: Spread,
    /// One for each value or one for all, until resampling has used them.
    #[serde(skip)]
    pub(crate) floors: Vec<ErrorFloor>,
}

impl Quantity {
    /// The values: one for a scalar, row by row for a map. An undefined value is NaN.
    pub fn values(&self) -> &[f64] {
        self.value.as_slice()
    }

    /// One standard error for each value; empty for theory.
    pub fn standard_errors(&self) -> &[f64] {
        self.stderr.as_ref().map_or(&[], Numbers::as_slice)
    }

    /// Where a curve is sampled; empty for a scalar.
    pub fn x(&self) -> &[f64] {
        self.x.as_deref().unwrap_or_default()
    }

    /// The unit of the values; empty if they have none.
    pub fn unit(&self) -> &str {
        &self.unit
    }

    /// Why some of the values or their errors are undefined, if any are.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Why the values are not to be trusted, as where a theory does not hold.
    pub fn caveat(&self) -> Option<&str> {
        self.caveat.as_deref()
    }

    pub(crate) fn scalar(label: impl Into<String>, unit: &str, value: f64) -> Self {
        Self {
            label: label.into(),
            value: Numbers::One(value),
            stderr: None,
            unit: unit.into(),
            x: None,
            x_label: None,
            y: None,
            y_label: None,
            reason: None,
            caveat: None,
            void: false,
            name: String::new(),
            spread: Spread::default(),
            floors: Vec::new(),
        }
    }

    /// `x_label` names the axis with its unit, as in "lag (ms)".
    pub(crate) fn curve(label: impl Into<String>, unit: &str, x_label: &str, curve: Curve) -> Self {
        Self {
            value: Numbers::Many(curve.y),
            stderr: (!curve.error.is_empty()).then_some(Numbers::Many(curve.error)),
            x: Some(curve.x),
            x_label: Some(x_label.into()),
            ..Self::scalar(label, unit, f64::NAN)
        }
    }

    /// `z[row * x.len() + column]`, with a row for each `y`.
    pub(crate) fn map(
        label: impl Into<String>,
        unit: &str,
        (x_label, x): (&str, Vec<f64>),
        (y_label, y): (&str, Vec<f64>),
        z: Vec<f64>,
    ) -> Self {
        let rows = Self::curve(label, unit, x_label, Curve::new(x, z));
        Self { y: Some(y), y_label: Some(y_label.into()), ..rows }
    }

    /// For a map whose axes are named after what the parameters name, such as populations.
    pub(crate) fn with_axis_labels(self, x: String, y: String) -> Self {
        Self { x_label: Some(x), y_label: Some(y), ..self }
    }

    /// The reason to give if any value is not finite.
    pub(crate) fn or_undefined(self, reason: impl Into<String>) -> Self {
        let undefined = self.reason.is_none() && self.values().iter().any(|x| !x.is_finite());
        if undefined { Self { reason: Some(reason.into()), ..self } } else { self }
    }

    /// Says how few events the values rest on, which resampling cannot see.
    pub(crate) fn floor(self, floor: ErrorFloor) -> Self {
        self.floors([floor])
    }

    /// The same with a floor for each value.
    pub(crate) fn floors(self, floors: impl IntoIterator<Item = ErrorFloor>) -> Self {
        Self { floors: floors.into_iter().collect(), ..self }
    }

    /// Value and error of a scalar (`None`), or of a curve interpolated at `x`; NaN where absent.
    pub(crate) fn read(&self, x: Option<f64>) -> (f64, f64) {
        let (k, fraction) = match (x, &self.x) {
            (None, None) => (0, 0.0),
            (Some(x), Some(xs)) => {
                let slack = 1e-9 * x.abs().max(1.0);
                let k = xs.partition_point(|&sample| sample <= x + slack).wrapping_sub(1);
                match (xs.get(k), xs.get(k.wrapping_add(1))) {
                    (Some(left), _) if x - left <= slack => (k, 0.0),
                    (Some(left), Some(right)) => (k, (x - left) / (right - left)),
                    _ => return (f64::NAN, f64::NAN),
                }
            }
            _ => return (f64::NAN, f64::NAN),
        };
        let pick = |all: &[f64]| match all.get(k) {
            Some(&left) if fraction > 0.0 => left + fraction * (all[k + 1] - left),
            left => left.copied().unwrap_or(f64::NAN),
        };
        (pick(self.values()), pick(self.standard_errors()))
    }
}
