//! A model's parameters, declared once. Validation, controls, help and docs all read this.

use std::ops::RangeInclusive;

use serde::Serialize;
use serde_json::Value;

/// Parameter values by name.
pub type Values = serde_json::Map<String, Value>;

/// Declares a model's `Parameters` struct together with its `specs()`, under group headings:
///
/// ```text
/// parameters! {
///     "Network" {
///         delay_ms: f64 = number(3.0, 0.001..=50.0).label("Delay", "d").unit("ms")
///             .slider(0.1..=8.0, 0.1).help("Time from a spike to its arrival.");
///     }
/// }
/// ```
macro_rules! parameters {
    ($($group:literal { $($name:ident: $type:ty = $spec:expr;)* })*) => {
        #[derive(Clone, Debug, serde::Deserialize)]
        pub struct Parameters {
            $($(pub $name: $type,)*)*
        }

        impl Parameters {
            pub fn specs() -> Vec<$crate::experiment::parameters::Spec> {
                vec![$($($spec.named(stringify!($name)).group($group),)*)*]
            }
        }
    };
}
pub(crate) use parameters;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Spec {
    pub name: &'static str,
    pub group: &'static str,
    pub label: &'static str,
    /// May hold `_{…}`.
    pub symbol: &'static str,
    pub unit: &'static str,
    pub help: &'static str,
    pub default: Value,
    pub kind: Kind,
    /// For a list or a matrix, the slider of its entries.
    pub slider: Option<Slider>,
    /// Whether `null` is a value.
    pub nullable: bool,
    /// The simulation never reads it, so changing it restarts nothing.
    pub theory_only: bool,
}

/// The values that a parameter may take.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Kind {
    Number {
        min: f64,
        max: f64,
        whole: bool,
    },
    Flag,
    Choice {
        options: &'static [&'static str],
    },
    Text {
        longest: usize,
    },
    List {
        item: Box<Kind>,
        fewest: usize,
        most: usize,
    },
    /// Named fields. One that is left out stays out if the record is `partial`; otherwise it takes
    /// its default, and is required if it has none.
    Record {
        fields: Vec<Spec>,
        partial: bool,
    },
    /// Entries under names that the user chooses.
    Named {
        item: Box<Kind>,
        most: usize,
    },
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// Values are multiples of this.
    pub step: f64,
    pub log: bool,
}

/// One control for several parameters that only make sense together.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Editor {
    /// Lists of one length and square matrices over them; rows are added and removed together.
    Table {
        /// A list of distinct names, one a row.
        names: &'static str,
        columns: &'static [&'static str],
        /// Indexed `[target][source]`.
        matrices: &'static [&'static str],
    },
    /// Populations as a table and a drawn graph. Except in `sizes`, one entry or row may hold for all.
    Circuit {
        names: &'static str,
        sizes: &'static str,
        lists: &'static [&'static str],
        /// Indexed `[target][source]`: the chances of a connection, its weights, and any others.
        matrices: &'static [&'static str],
        /// The weight of each drive, and their rates as `[target][drive]`.
        drives: [&'static str; 2],
    },
    /// A directed graph whose nodes are numbered from 1.
    Graph {
        /// A list that gives each node's kind.
        nodes: &'static str,
        /// A `Named` parameter whose keys are the kinds.
        kinds: &'static str,
        /// A list of records with `from`, `to` and numeric fields; the first of those is the strength.
        edges: &'static str,
        /// Two parameters that each pick a node.
        pair: [&'static str; 2],
    },
}

impl Kind {
    pub fn number(range: RangeInclusive<f64>) -> Self {
        Self::Number { min: *range.start(), max: *range.end(), whole: false }
    }

    pub fn integer(range: RangeInclusive<u64>) -> Self {
        Self::Number { min: *range.start() as f64, max: *range.end() as f64, whole: true }
    }

    /// A list of this kind.
    pub fn list(self, length: RangeInclusive<usize>) -> Self {
        Self::List { item: Box::new(self), fewest: *length.start(), most: *length.end() }
    }
}

pub fn number(default: f64, range: RangeInclusive<f64>) -> Spec {
    Spec::new(default, Kind::number(range))
}

pub fn integer(default: u64, range: RangeInclusive<u64>) -> Spec {
    Spec::new(default, Kind::integer(range))
}

/// A number that is unset by default.
pub fn optional(range: RangeInclusive<f64>) -> Spec {
    Spec { nullable: true, ..Spec::new(Value::Null, Kind::number(range)) }
}

pub fn flag(default: bool) -> Spec {
    Spec::new(default, Kind::Flag)
}

/// The first option is the default.
pub fn choice(options: &'static [&'static str]) -> Spec {
    Spec::new(options[0], Kind::Choice { options })
}

impl Spec {
    pub fn new(default: impl Into<Value>, kind: Kind) -> Self {
        Self {
            name: "",
            group: "",
            label: "",
            symbol: "",
            unit: "",
            help: "",
            default: default.into(),
            kind,
            slider: None,
            nullable: false,
            theory_only: false,
        }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub fn group(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub fn label(self, label: &'static str, symbol: &'static str) -> Self {
        Self { label, symbol, ..self }
    }

    pub fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub fn slider(self, range: RangeInclusive<f64>, step: f64) -> Self {
        let slider = Slider { min: *range.start(), max: *range.end(), step, log: false };
        Self { slider: Some(slider), ..self }
    }

    pub fn log_slider(self, range: RangeInclusive<f64>, step: f64) -> Self {
        let slider = Slider { min: *range.start(), max: *range.end(), step, log: true };
        Self { slider: Some(slider), ..self }
    }

    pub fn theory_only(self) -> Self {
        Self { theory_only: true, ..self }
    }
}
