//! The numbers of any mark, in one form.

use super::{Axis, Figure, Mark, Role, Series};
use crate::text::format;

/// One point of a mark. What the mark does not have is NaN.
#[derive(Clone, Copy, Debug)]
pub struct Datum {
    pub x: f64,
    pub y: f64,
    pub error: f64,
    pub z: f64,
}

impl Mark {
    /// Every point, gaps included, as far as both coordinates go.
    pub(super) fn data(&self) -> impl Iterator<Item = Datum> + Clone {
        use std::slice::from_ref;
        const NONE: &[f64] = &[];
        let (x, y, error, z): (&[f64], &[f64], _, _) = match self {
            Self::Line { x, y, .. }
            | Self::Trace { x, y }
            | Self::Scatter { x, y }
            | Self::Region { x, y } => (x, y, NONE, None),
            Self::Points { x, y, error, .. }
            | Self::Band { x, y, error }
            | Self::Bars { x, y, error, .. } => (x, y, error.as_slice(), None),
            Self::Heat { x, y, z, .. } => (x, y, NONE, Some(z)),
            Self::Rule { at, vertical: true } => (from_ref(at), &[f64::NAN], NONE, None),
            Self::Rule { at, vertical: false } => (&[f64::NAN], from_ref(at), NONE, None),
            Self::Text { x, y, .. } => (from_ref(x), from_ref(y), NONE, None),
        };
        let count =
            z.map_or(x.len().min(y.len()), |z| z.len().min(x.len().saturating_mul(y.len())));
        (0..count).map(move |k| match z {
            Some(z) => Datum { x: x[k % x.len()], y: y[k / x.len()], error: f64::NAN, z: z[k] },
            None => {
                let error = error.get(k).copied().filter(|e| e.is_finite() && *e >= 0.0);
                Datum { x: x[k], y: y[k], error: error.unwrap_or(f64::NAN), z: f64::NAN }
            }
        })
    }

    /// The points that are not gaps.
    pub(super) fn known(&self) -> impl Iterator<Item = Datum> + Clone {
        self.data().filter(move |datum| match self {
            Self::Rule { at, .. } => at.is_finite(),
            Self::Heat { .. } => [datum.x, datum.y, datum.z].iter().all(|v| v.is_finite()),
            _ => datum.x.is_finite() && datum.y.is_finite(),
        })
    }

    /// Whether the mark shows values, as opposed to annotating them.
    pub(super) fn is_data(&self) -> bool {
        !matches!(self, Self::Region { .. } | Self::Rule { .. } | Self::Text { .. })
    }

    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Line { .. } => "line",
            Self::Trace { .. } => "trace",
            Self::Points { .. } => "points",
            Self::Band { .. } => "band",
            Self::Bars { .. } => "bars",
            Self::Scatter { .. } => "specks",
            Self::Region { .. } => "region",
            Self::Heat { .. } => "map",
            Self::Rule { .. } => "rule",
            Self::Text { .. } => "text",
        }
    }
}

impl Series {
    pub fn has_values(&self) -> bool {
        self.mark.known().next().is_some()
    }

    /// Whether it has numbers on the screen. An earlier run's map only shares its colour range.
    pub(super) fn is_tabulated(&self) -> bool {
        match self.mark {
            Mark::Heat { .. } => !self.faint,
            Mark::Region { .. } | Mark::Text { .. } => false,
            _ => true,
        }
    }
}

impl Figure {
    /// Whether the current run has nothing to show but guides.
    pub(super) fn is_blank(&self) -> bool {
        let shown = |series: &Series| !series.earlier && series.role != Role::Guide;
        !self.series.iter().any(|series| shown(series) && series.has_values())
    }

    /// What a blank plot says.
    pub(super) fn blank_words(&self) -> &str {
        if self.placeholder.is_empty() {
            "No values for these parameters"
        } else {
            &self.placeholder
        }
    }

    /// All of an earlier run has one entry.
    pub(super) fn legend_label<'a>(&'a self, series: &'a Series) -> &'a str {
        self.earlier.as_ref().filter(|_| series.earlier).map_or(&series.label, |run| &run.name)
    }

    /// The axis of the colour bar. Maps in one figure share that of the first.
    pub(super) fn colour_axis(&self) -> Option<&Axis> {
        self.series.iter().find_map(|series| match &series.mark {
            Mark::Heat { scale, .. } => Some(scale),
            _ => None,
        })
    }
}

impl Axis {
    /// `Rate (Hz)`, or `Rate (10^{−3} Hz)` when the ticks share a power of ten.
    pub(super) fn title(&self, power: i32) -> String {
        let factor = super::scale::power_of_ten(power);
        let unit = match (power, self.unit.as_str()) {
            (0, "") => return self.label.clone(),
            (0, unit) => unit.to_owned(),
            (_, "") => format!("×{factor}"),
            (_, unit) if unit.starts_with("1/") => format!("{factor}{}", &unit[1..]),
            (_, unit) => format!("{factor} {unit}"),
        };
        format!("{} ({unit})", self.label).trim_start().to_owned()
    }

    /// The name of the category at `value`, if the axis gives it one.
    pub(super) fn name_of(&self, value: f64) -> Option<&str> {
        let (_, name) = self.ticks.iter().flatten().find(|(at, _)| *at == value)?;
        (!name.is_empty()).then_some(name)
    }

    /// A value for people: `1.20 ± 0.03 Hz`.
    pub(super) fn read(&self, value: f64, error: f64) -> String {
        if let Some(name) = self.name_of(value).filter(|_| error.is_nan()) {
            return name.to_owned();
        }
        let number =
            if error > 0.0 { format::measured(value, error) } else { format::rounded(value, 5) };
        let number = match format::minus(&number).split_once('e') {
            Some((digits, power)) if value.is_finite() => format!("{digits}×10^{{{power}}}"),
            _ => format::minus(&number),
        };
        format!("{number} {}", self.unit).trim_end().to_owned()
    }
}
