//! A change of parameters in one click, as a lesson or a figure offers it.

use serde::Serialize;
use serde_json::Value;

use crate::experiment::parameters::Values;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Step {
    /// What to do, in a few words.
    pub label: String,
    /// What will be seen.
    pub outcome: String,
    /// Values by path. A swept path takes a list.
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub set: Values,
    /// Opens this built-in lesson first.
    pub scenario: Option<&'static str>,
    /// A question to answer before the outcome is shown.
    pub predict: Option<String>,
    /// The answers to choose from. With none, the reader writes one.
    pub choices: Vec<String>,
    /// The id of the figure to bring into view; by default the first that leads.
    pub figure: Option<String>,
    /// The path of a parameter whose editor to open.
    pub edit: Option<String>,
}

impl Step {
    /// `set` is a JSON object.
    pub fn new(label: impl Into<String>, outcome: impl Into<String>, set: Value) -> Self {
        let set = set.as_object().cloned().unwrap_or_default();
        Self { label: label.into(), outcome: outcome.into(), set, ..Self::default() }
    }
}
