//! Numbers and curves with standard errors. Arithmetic takes the errors to be independent.

use std::fmt;
use std::ops::{Add, Div, Mul, RangeBounds, Sub};

#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    /// 0 for theory.
    pub error: f64,
}

impl Estimate {
    pub fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }

    /// The mean of independent samples.
    pub fn mean_of(samples: impl IntoIterator<Item = f64>) -> Self {
        let samples: Vec<f64> = samples.into_iter().collect();
        let n = samples.len() as f64;
        let value = samples.iter().sum::<f64>() / n;
        let squares: f64 = samples.iter().map(|x| (x - value) * (x - value)).sum();
        Self { value, error: (squares / (n * (n - 1.0))).sqrt() }
    }
}

impl From<f64> for Estimate {
    fn from(value: f64) -> Self {
        Self { value, error: 0.0 }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:.3e} ± {:.1e}", self.value, self.error)
    }
}

/// An operator, with its derivatives by the left and the right operand.
macro_rules! operator {
    ($name:ident, $method:ident, $slopes:expr) => {
        impl<T: Into<Estimate>> $name<T> for Estimate {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let other = other.into();
                let (left, right): (f64, f64) = $slopes(self.value, other.value);
                let error = libm::hypot(left * self.error, right * other.error);
                Self { value: self.value.$method(other.value), error }
            }
        }
    };
}

operator!(Add, add, |_, _| (1.0, 1.0));
operator!(Sub, sub, |_, _| (1.0, -1.0));
operator!(Mul, mul, |a, b| (b, a));
operator!(Div, div, |a: f64, b: f64| (1.0 / b, -a / (b * b)));

/// Estimates against an axis.
#[derive(Clone)]
pub struct Curve(pub Vec<(f64, Estimate)>);

impl Curve {
    /// The sample at `x`, which must be one of the curve's own.
    #[track_caller]
    pub fn at(&self, x: f64) -> Estimate {
        let sample = self.0.iter().find(|sample| (sample.0 - x).abs() <= 1e-9 * x.abs().max(1.0));
        sample.unwrap_or_else(|| panic!("the curve has no sample at {x}")).1
    }

    pub fn within(&self, range: impl RangeBounds<f64>) -> Self {
        Self(self.0.iter().copied().filter(|sample| range.contains(&sample.0)).collect())
    }

    pub fn values(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|sample| sample.1.value)
    }

    /// The highest sample and its place.
    pub fn peak(&self) -> (f64, Estimate) {
        *self.0.iter().max_by(|a, b| a.1.value.total_cmp(&b.1.value)).unwrap()
    }

    pub fn max(&self) -> Estimate {
        self.peak().1
    }

    pub fn min(&self) -> Estimate {
        self.0.iter().map(|sample| sample.1).min_by(|a, b| a.value.total_cmp(&b.value)).unwrap()
    }
}
