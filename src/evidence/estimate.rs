//! A value with its standard error. Arithmetic carries errors to first order and takes the operands
//! as independent.

use std::fmt;
use std::ops::{Add, Div, Mul, Sub};

use crate::text::format::measured;

/// An interval reaches this many standard errors to each side of its value.
pub const STANDARD_ERRORS: f64 = 2.0;

/// Theory has an error of zero. What is missing is NaN, and stays so through all arithmetic.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    pub const MISSING: Self = Self { value: f64::NAN, error: f64::NAN };

    /// The estimate whose interval is `low..=high`.
    pub fn spanning(low: f64, high: f64) -> Self {
        Self { value: 0.5 * (low + high), error: 0.5 * (high - low) / STANDARD_ERRORS }
    }

    /// The mean of independent trials, with the error that their scatter gives.
    pub fn mean_of(trials: &[f64]) -> Self {
        let count = trials.len() as f64;
        let value = trials.iter().sum::<f64>() / count;
        let squares: f64 = trials.iter().map(|x| (x - value) * (x - value)).sum();
        Self { value, error: (squares / (count - 1.0) / count).sqrt() }
    }

    pub fn is_known(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }

    pub fn low(self) -> f64 {
        self.value - STANDARD_ERRORS * self.error
    }

    pub fn high(self) -> f64 {
        self.value + STANDARD_ERRORS * self.error
    }

    pub fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }
}

impl From<f64> for Estimate {
    fn from(value: f64) -> Self {
        Self { value, error: 0.0 }
    }
}

impl<T: Into<Estimate>> Add<T> for Estimate {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        Self { value: self.value + other.value, error: libm::hypot(self.error, other.error) }
    }
}

impl<T: Into<Estimate>> Sub<T> for Estimate {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        let other = other.into();
        Self { value: self.value - other.value, error: libm::hypot(self.error, other.error) }
    }
}

impl<T: Into<Estimate>> Mul<T> for Estimate {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let other = other.into();
        let error = libm::hypot(self.error * other.value, self.value * other.error);
        Self { value: self.value * other.value, error }
    }
}

impl<T: Into<Estimate>> Div<T> for Estimate {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let other = other.into();
        let value = self.value / other.value;
        Self { value, error: libm::hypot(self.error, value * other.error) / other.value.abs() }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&measured(self.value, self.error))
    }
}
