//! The typed options of a figure kind. A lesson's values are checked against them as it loads.
//!
//! ```text
//! const HARMONIC: FigureOption<usize> = option::whole("harmonic", 1, 1..=4).help("Which one.");
//! ```

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use serde::Serialize;
use serde_json::Value;

use crate::experiment::results::declaration::{QuantitySpec, scalar};

/// An option that a figure reads as a `T`.
pub struct FigureOption<T> {
    pub spec: OptionSpec,
    value: PhantomData<fn() -> T>,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct OptionSpec {
    pub name: &'static str,
    pub help: &'static str,
    pub kind: OptionKind,
    pub default: Option<Literal>,
    pub required: bool,
    /// It takes a list, or one value as a list of one.
    pub list: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum OptionKind {
    Number {
        min: f64,
        max: f64,
        whole: bool,
    },
    Flag,
    Text,
    Choice {
        options: &'static [&'static str],
    },
    /// The path of a parameter that the lesson sweeps.
    Swept,
    /// The name of one of the model's quantities.
    Quantity,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Literal {
    Number(f64),
    Flag(bool),
    Text(&'static str),
}

pub const fn number(
    name: &'static str,
    default: f64,
    range: RangeInclusive<f64>,
) -> FigureOption<f64> {
    let kind = OptionKind::Number { min: *range.start(), max: *range.end(), whole: false };
    FigureOption::new(name, kind, Some(Literal::Number(default)))
}

pub const fn whole(
    name: &'static str,
    default: usize,
    range: RangeInclusive<usize>,
) -> FigureOption<usize> {
    let (min, max) = (*range.start() as f64, *range.end() as f64);
    let kind = OptionKind::Number { min, max, whole: true };
    FigureOption::new(name, kind, Some(Literal::Number(default as f64)))
}

pub const fn flag(name: &'static str, default: bool) -> FigureOption<bool> {
    FigureOption::new(name, OptionKind::Flag, Some(Literal::Flag(default)))
}

pub const fn text(name: &'static str, default: &'static str) -> FigureOption<String> {
    FigureOption::new(name, OptionKind::Text, Some(Literal::Text(default)))
}

/// The first of `options` is the default.
pub const fn choice(name: &'static str, options: &'static [&'static str]) -> FigureOption<String> {
    FigureOption::new(name, OptionKind::Choice { options }, Some(Literal::Text(options[0])))
}

/// A parameter that the lesson must sweep, unless the option is made `optional`.
pub const fn swept(name: &'static str, default: &'static str) -> FigureOption<String> {
    FigureOption::new(name, OptionKind::Swept, Some(Literal::Text(default)))
}

pub const fn quantity(name: &'static str) -> FigureOption<QuantitySpec> {
    FigureOption::new(name, OptionKind::Quantity, None)
}

impl<T> FigureOption<T> {
    const fn new(name: &'static str, kind: OptionKind, default: Option<Literal>) -> Self {
        let required = default.is_none();
        Self::of(OptionSpec { name, help: "", kind, default, required, list: false })
    }

    const fn of(spec: OptionSpec) -> Self {
        Self { spec, value: PhantomData }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self::of(OptionSpec { help, ..self.spec })
    }

    /// It has no default, and may be left out.
    pub const fn optional(self) -> FigureOption<Option<T>> {
        FigureOption::of(OptionSpec { default: None, required: false, ..self.spec })
    }

    /// A list of such values. It is empty by default, unless the option is required.
    pub const fn list(self) -> FigureOption<Vec<T>> {
        FigureOption::of(OptionSpec { default: None, list: true, ..self.spec })
    }
}

impl OptionSpec {
    pub fn default_value(&self) -> Value {
        match self.default {
            None => Value::Null,
            Some(Literal::Number(number)) => number.into(),
            Some(Literal::Flag(flag)) => flag.into(),
            Some(Literal::Text(text)) => text.into(),
        }
    }
}

/// Reads a value that has passed its option's check.
pub trait FromOption {
    fn from_option(value: &Value, declared: &[QuantitySpec]) -> Self;
}

impl FromOption for f64 {
    fn from_option(value: &Value, _: &[QuantitySpec]) -> Self {
        value.as_f64().unwrap_or(Self::NAN)
    }
}

impl FromOption for usize {
    fn from_option(value: &Value, _: &[QuantitySpec]) -> Self {
        value.as_f64().unwrap_or_default() as Self
    }
}

impl FromOption for bool {
    fn from_option(value: &Value, _: &[QuantitySpec]) -> Self {
        value.as_bool().unwrap_or_default()
    }
}

impl FromOption for String {
    fn from_option(value: &Value, _: &[QuantitySpec]) -> Self {
        value.as_str().unwrap_or_default().into()
    }
}

impl FromOption for QuantitySpec {
    fn from_option(value: &Value, declared: &[QuantitySpec]) -> Self {
        let found = declared.iter().find(|spec| value.as_str() == Some(&spec.name));
        found.cloned().unwrap_or(scalar("", ""))
    }
}

impl<T: FromOption> FromOption for Option<T> {
    fn from_option(value: &Value, declared: &[QuantitySpec]) -> Self {
        (!value.is_null()).then(|| T::from_option(value, declared))
    }
}

impl<T: FromOption> FromOption for Vec<T> {
    fn from_option(value: &Value, declared: &[QuantitySpec]) -> Self {
        value.as_array().into_iter().flatten().map(|item| T::from_option(item, declared)).collect()
    }
}
