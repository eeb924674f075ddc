//! A lesson once it has been read and checked: what to say, show and offer around an experiment.
//!
//! Its short texts may hold `_{…}` and `^{…}`.

use serde::Serialize;
use serde_json::Value;

use crate::experiment::model::figure_kind::FigureKind;
use crate::experiment::model::interface::AnyModel;
use crate::experiment::model::option::OptionKind;
use crate::experiment::model::step::Step;
use crate::experiment::parameters::sweep::{Refinement, Sweep};
use crate::experiment::parameters::{Slider, Values};
use crate::text::markdown::Node;

#[derive(Clone)]
pub struct Lesson {
    pub origin: Origin,
    /// Its fields as they were written, with those that it inherits. `text` is the Markdown.
    pub fields: Values,
    pub model: &'static dyn AnyModel,
    /// Where it starts: every parameter, the sweep and the seed.
    pub parameters: Values,
    pub sweep: Sweep,
    pub seed: u64,
    pub question: String,
    /// Where a paper shows it, as in "Fig. 5".
    pub source: String,
    pub text: Vec<Node>,
    pub equations: Vec<Equation>,
    /// Where one of these three is `None`, the model's first lesson chooses.
    /// Paths, each with the lesson's own range if it gives one.
    pub sliders: Option<Vec<(String, Option<Slider>)>>,
    /// Scalars to tabulate, theory beside simulation.
    pub readouts: Option<Vec<String>>,
    pub figures: Option<Vec<LessonFigure>>,
    /// The ids of the live figures to show; `None` is all of them.
    pub live: Option<Vec<String>>,
    /// The ids of the figures that come first. Unless it is empty, all others are folded.
    pub lead: Vec<String>,
    /// The simulated recording that it opens.
    pub recording: Option<&'static str>,
    /// The sweep point whose live figures remain at the end.
    pub live_point: Values,
    pub refine: Option<Refinement>,
    /// The slow theory that it needs; `None` is all of it.
    pub slow_parts: Option<Vec<&'static str>>,
    /// Notes on theory that it does not show. The page leaves them out, and the report keeps them.
    pub hidden_notes: Vec<String>,
    pub steps: Vec<Step>,
    /// Lengthens the run.
    pub longer: Option<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It came with Covary, and links name it by this id.
    BuiltIn(&'static str),
    /// Anyone's file, which links carry whole.
    File(String),
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Equation {
    pub tex: String,
    /// What it says, with its number in the paper.
    pub meaning: String,
}

/// One `[[figure]]` of a lesson. What is `None` stays as its kind draws it.
#[derive(Clone, Debug)]
pub struct LessonFigure {
    pub id: String,
    pub kind: &'static FigureKind,
    pub options: Values,
    /// Where it holds swept parameters.
    pub at: Values,
    pub title: Option<String>,
    pub caption: Option<String>,
    pub x: AxisChoices,
    pub y: AxisChoices,
}

#[derive(Clone, Debug, Default)]
pub struct AxisChoices {
    pub label: Option<String>,
    pub range: Option<[f64; 2]>,
    pub log: Option<bool>,
}

impl Lesson {
    /// The id of a built-in lesson.
    pub fn id(&self) -> Option<&'static str> {
        match self.origin {
            Origin::BuiltIn(id) => Some(id),
            Origin::File(_) => None,
        }
    }

    /// The text of any other.
    pub fn file(&self) -> Option<&str> {
        match &self.origin {
            Origin::BuiltIn(_) => None,
            Origin::File(text) => Some(text),
        }
    }
}

impl LessonFigure {
    /// A kind as it is by default.
    pub fn new(id: impl Into<String>, kind: &'static FigureKind) -> Self {
        Self {
            id: id.into(),
            kind,
            options: Values::new(),
            at: Values::new(),
            title: None,
            caption: None,
            x: AxisChoices::default(),
            y: AxisChoices::default(),
        }
    }

    /// The names that its options of one kind hold.
    pub fn named(&self, kind: OptionKind) -> impl Iterator<Item = &str> {
        let options = self.kind.options.iter().filter(move |option| option.kind == kind);
        let values = options.filter_map(|option| self.options.get(option.name));
        let names =
            values.flat_map(|v| v.as_array().map_or(std::slice::from_ref(v), Vec::as_slice));
        names.filter_map(Value::as_str)
    }
}
