//! A scenario: one result of a paper as an experiment, its figures and a short lesson.

use serde::Serialize;
use serde_json::Value;

pub use crate::experiment::parameters::sweep::Refinement;
use crate::experiment::{Results, Values};
use crate::plot::Figure;

/// Build one with `..Scenario::default()`. Its words may hold `_{…}` and `^{…}`.
#[derive(Clone)]
pub struct Scenario {
    /// Kebab case, unique over all models, and never changed: links and scripts name it.
    pub id: &'static str,
    /// The title: the question that the run answers.
    pub question: &'static str,
    /// Where the paper shows it, as in "Fig. 5".
    pub source: &'static str,
    /// A few sentences; a blank line starts a paragraph.
    pub text: &'static str,
    pub equations: Vec<Equation>,
    /// Departures from the model's defaults, as a JSON object.
    pub parameters: Value,
    /// A [`Sweep`](crate::experiment::Sweep) in JSON.
    pub sweep: Value,
    pub refine: Option<Refinement>,
    /// The sweep point whose live figures remain at the end, by its place along each axis.
    pub showcase: &'static [usize],
    /// The slow theory that the figures need; `None` is all of it.
    pub slow_parts: Option<&'static [&'static str]>,
    /// Paths of the few parameters worth a control.
    pub sliders: &'static [&'static str],
    /// Scalars to tabulate, theory beside simulation.
    pub readouts: &'static [&'static str],
    /// Notes on theory that it does not show. The page leaves them out, and the report keeps them.
    pub moot_notes: &'static [&'static str],
    /// Two or three things to try.
    pub steps: Vec<Step>,
    /// Lengthens the run to the paper's statistics.
    pub longer: Option<Step>,
    /// Called all through a run, so it must cope with missing quantities and take a few ms at most.
    /// It may count on the axes of `sweep`, but not on their lengths or values.
    pub figures: fn(&Results) -> Vec<Figure>,
    /// Steps that come out of a run, such as adopting a fitted value.
    pub offers: fn(&Results) -> Vec<Step>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            id: "",
            question: "",
            source: "",
            text: "",
            equations: Vec::new(),
            parameters: Values::new().into(),
            sweep: Value::Array(Vec::new()),
            refine: None,
            showcase: &[],
            slow_parts: None,
            sliders: &[],
            readouts: &[],
            moot_notes: &[],
            steps: Vec::new(),
            longer: None,
            figures: |_| Vec::new(),
            offers: |_| Vec::new(),
        }
    }
}

impl Scenario {
    /// Asks for theory at `steps` places from each point of sweep axis `axis` to the next.
    pub fn refinement(axis: usize, steps: usize, log: bool) -> Option<Refinement> {
        Some(Refinement { axis, steps, log })
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Equation {
    /// Short enough for a phone.
    pub tex: &'static str,
    /// What it says, with its number in the paper.
    pub meaning: &'static str,
}

/// A change of parameters in one click.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Step {
    /// What to do, in a few words.
    pub label: String,
    /// What will be seen.
    pub outcome: String,
    /// Values by path. A swept path takes a list.
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub set: Values,
    /// Opens this scenario first.
    pub scenario: Option<&'static str>,
}

impl Step {
    /// `set` is a JSON object.
    pub fn new(label: impl Into<String>, outcome: impl Into<String>, set: Value) -> Self {
        let set = set.as_object().cloned().unwrap_or_default();
        Self { label: label.into(), outcome: outcome.into(), set, scenario: None }
    }
}
