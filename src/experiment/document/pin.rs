//! The pin: a second run of the same model, which the lab draws under the first.
//!
//! A file or link holds the pinned run's parameters, sweep and seed, and never its results. It
//! shares the experiment's lesson, so that both have the same figures.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use super::experiment::Experiment;
use crate::experiment::error::Error;
use crate::experiment::parameters::sweep::Sweep;
use crate::experiment::parameters::{Values, validate};
use crate::text::format;

const FIELDS: [&str; 3] = ["parameters", "sweep", "seed"];

/// A run that is kept for comparison.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Pin {
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub parameters: Values,
    pub sweep: Sweep,
    #[cfg_attr(test, ts(type = "number"))]
    pub seed: u64,
}

impl Experiment {
    /// The same experiment with a file's `pin`. What that leaves out is as in the experiment;
    /// `overlay` lays the given parameters over its own.
    pub(crate) fn with_pin(
        self,
        pin: &Value,
        overlay: fn(&Values, &Values) -> Values,
    ) -> Result<Self, Error> {
        let fields = pin.as_object().ok_or_else(|| {
            let found = format::quote(pin);
            Error::new("pin", format!("{found} is not allowed; give parameters, a sweep or a seed"))
        })?;
        let read = || {
            let fields = validate::spelt_as(&FIELDS, fields, "", "a field of a pin")?;
            let field = |name: &str| fields.get(name).filter(|value| !value.is_null()).cloned();
            let parameters = match field("parameters").unwrap_or(json!({})) {
                Value::Object(given) => overlay(&self.parameters, &given).into(),
                other => other,
            };
            Self::new(self.model, &parameters, &field("sweep").unwrap_or(json!(self.sweep)))?
                .seeded(&field("seed").unwrap_or(self.seed.into()))
        };
        let pinned = read().map_err(|error| error.within("pin"))?;
        Ok(self.pinning(pinned))
    }

    /// The same experiment with the run of `other` pinned, unless that is of another model.
    pub(crate) fn pinning(self, other: Self) -> Self {
        if other.info().id != self.info().id {
            return self;
        }
        let Self { parameters, sweep, seed, .. } = other;
        let sweep = sweep.ordered_like(&self.sweep);
        Self { pin: Some(Arc::new(Pin { parameters, sweep, seed })), ..self }
    }

    /// The pinned run as an experiment of its own.
    pub(crate) fn pinned_run(&self) -> Option<Self> {
        let Pin { parameters, sweep, seed } = self.pin.as_deref()?.clone();
        Some(Self { parameters, sweep, seed, pin: None, answers: Values::new(), ..self.clone() })
    }
}
