//! A model's quantities, declared once. Code refers to the declaration, so a wrong name does not
//! compile; a lesson refers to it by name, and a wrong name does not load.

use std::borrow::Cow;

use serde::Serialize;

use super::quantity::{Quantity, Spread};
use crate::plot::Curve;
use crate::text::format;

/// Declares a static for each quantity, and `DECLARED`, the list of them all:
///
/// ```text
/// quantities! {
///     RATE = scalar("rate_hz", "Firing rate").unit("Hz").at_least(0.0)
///         .meaning("Spikes per second, averaged over the neurons.");
/// }
/// ```
macro_rules! quantities {
    ($($name:ident = $spec:expr;)*) => {
        $(pub static $name: $crate::experiment::QuantitySpec = $spec;)*
        pub static DECLARED: &[&$crate::experiment::QuantitySpec] = &[$(&$name),*];
    };
}
pub(crate) use quantities;

/// What stands for the members of a family in its name and label, as in `covariance_<a>_<b>`.
const PLACEHOLDERS: [&str; 2] = ["<a>", "<b>"];

/// How far rounding may carry a value past its range.
const SLACK: f64 = 1e-9;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct QuantitySpec {
    pub name: Cow<'static, str>,
    /// May hold `_{…}`.
    pub label: Cow<'static, str>,
    pub unit: &'static str,
    pub meaning: &'static str,
    pub shape: Dimensions,
    /// The values that it can take. Any other gets a caveat.
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// Noise can carry its estimate past that range.
    #[serde(skip)]
    pub can_overshoot: bool,
    #[serde(skip)]
    spread: Spread,
    /// The part of the slow theory that computes it.
    #[serde(skip)]
    pub slow_part: Option<&'static str>,
}

/// Each axis is named with its unit, as in "lag (ms)".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Dimensions {
    Scalar,
    Curve { x: &'static str },
    Map { x: &'static str, y: &'static str },
}

pub const fn scalar(name: &'static str, label: &'static str) -> QuantitySpec {
    QuantitySpec::new(name, label, Dimensions::Scalar)
}

pub const fn curve(name: &'static str, label: &'static str, x: &'static str) -> QuantitySpec {
    QuantitySpec::new(name, label, Dimensions::Curve { x })
}

pub const fn map(
    name: &'static str,
    label: &'static str,
    [x, y]: [&'static str; 2],
) -> QuantitySpec {
    QuantitySpec::new(name, label, Dimensions::Map { x, y })
}

impl QuantitySpec {
    const fn new(name: &'static str, label: &'static str, shape: Dimensions) -> Self {
        Self {
            name: Cow::Borrowed(name),
            label: Cow::Borrowed(label),
            unit: "",
            meaning: "",
            shape,
            min: None,
            max: None,
            can_overshoot: false,
            spread: Spread::Jackknife,
            slow_part: None,
        }
    }

    pub const fn unit(mut self, unit: &'static str) -> Self {
        self.unit = unit;
        self
    }

    /// A sentence for a reader who does not know the term.
    pub const fn meaning(mut self, meaning: &'static str) -> Self {
        self.meaning = meaning;
        self
    }

    pub const fn at_least(mut self, min: f64) -> Self {
        self.min = Some(min);
        self
    }

    pub const fn within(mut self, min: f64, max: f64) -> Self {
        self.max = Some(max);
        self.at_least(min)
    }

    pub const fn can_overshoot(mut self) -> Self {
        self.can_overshoot = true;
        self
    }

    pub const fn spread(mut self, spread: Spread) -> Self {
        self.spread = spread;
        self
    }

    pub const fn slow(mut self, part: &'static str) -> Self {
        self.slow_part = Some(part);
        self
    }

    /// The member of a family, with `parts` in place of `<a>` and `<b>`.
    pub fn of(&self, parts: &[&str]) -> Self {
        let (name, label) = (filled(&self.name, parts), filled(&self.label, parts));
        Self { name: name.into(), label: label.into(), ..*self }
    }

    /// The same quantity under a label that depends on the parameters.
    pub fn labelled(&self, label: impl Into<String>) -> Self {
        Self { name: self.name.clone(), label: label.into().into(), ..*self }
    }

    pub fn scalar(&self, value: f64) -> Quantity {
        self.declare(Quantity::scalar(self.label.as_ref(), self.unit, value))
    }

    pub fn curve(&self, curve: Curve) -> Quantity {
        self.declare(Quantity::curve(self.label.as_ref(), self.unit, self.axes()[0], curve))
    }

    /// `z[row * x.len() + column]`, with a row for each `y`.
    pub fn map(&self, x: Vec<f64>, y: Vec<f64>, z: Vec<f64>) -> Quantity {
        let [x_label, y_label] = self.axes();
        self.declare(Quantity::map(self.label.as_ref(), self.unit, (x_label, x), (y_label, y), z))
    }

    /// The names of its axes; empty for those that it lacks.
    pub fn axes(&self) -> [&'static str; 2] {
        match self.shape {
            Dimensions::Scalar => ["", ""],
            Dimensions::Curve { x } => [x, ""],
            Dimensions::Map { x, y } => [x, y],
        }
    }

    /// Whether it can take `value`. An undefined value is outside no range.
    pub fn allows(&self, value: f64) -> bool {
        let slack = |end: f64| SLACK * end.abs().max(1.0);
        !(self.min.is_some_and(|min| value < min - slack(min))
            || self.max.is_some_and(|max| value > max + slack(max)))
    }

    /// "−1 to 1" or "0 or more"; empty if it can take any value.
    pub fn range(&self) -> String {
        let end = |x: f64| format::minus(&format::rounded(x, 4));
        match (self.min, self.max) {
            (Some(min), Some(max)) => format!("{} to {}", end(min), end(max)),
            (Some(min), None) => format!("{} or more", end(min)),
            (None, _) => String::new(),
        }
    }

    fn declare(&self, quantity: Quantity) -> Quantity {
        let possible = quantity.values().iter().all(|&value| self.allows(value));
        let caveat = (!possible).then(|| format!("outside the possible range, {}", self.range()));
        Quantity { name: self.name.to_string(), caveat, spread: self.spread, ..quantity }
    }
}

/// In one pass, so that a user's name is never read as a placeholder.
fn filled(pattern: &str, parts: &[&str]) -> String {
    let fill = |piece: &str| {
        let mut pairs = PLACEHOLDERS.iter().zip(parts);
        let found =
            pairs.find_map(|(mark, part)| Some(piece.strip_suffix(mark)?.to_owned() + part));
        found.unwrap_or_else(|| piece.to_owned())
    };
    pattern.split_inclusive('>').map(fill).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    static PAIR: QuantitySpec = scalar("correlation_<a>_<b>", "ρ_{<a><b>}").within(-1.0, 1.0);

    #[test]
    fn a_member_takes_its_parts_as_they_are() {
        let member = PAIR.of(&["<b>", "i"]);
        assert_eq!((&*member.name, &*member.label), ("correlation_<b>_i", "ρ_{<b>i}"));
    }

    #[test]
    fn an_impossible_value_is_kept_and_gets_a_caveat() {
        let impossible = PAIR.scalar(2.75);
        assert_eq!(impossible.values(), [2.75]);
        assert_eq!(impossible.caveat(), Some("outside the possible range, −1 to 1"));
        for value in [1.0 + 1e-15, -0.3, f64::NAN] {
            assert_eq!(PAIR.scalar(value).caveat(), None);
        }
    }
}
