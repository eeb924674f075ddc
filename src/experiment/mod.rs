//! The frame that every model drops into. It knows no model.
//!
//! An [`Experiment`] is planned into tasks; their tallies are merged by a [`Run`], whose results
//! become a [`Report`]. Each module below imports only those before it in this order: `error`,
//! `parameters`, `results`, `model`, `document`, `run`.

mod document;
mod error;
mod model;
pub mod parameters;
mod results;
mod run;

pub use document::experiment::{Experiment, Host};
#[cfg(any(test, target_arch = "wasm32"))]
pub use document::file::Document;
pub use document::file::{MAX_BYTES, check_format, revision};
pub use document::lesson::{AxisChoices, Equation, Lesson, LessonFigure, Origin};
pub use document::link::Link;
pub use error::Error;
pub use model::animation::Animation;
pub use model::figure_kind::{FigureInput, FigureKind};
pub use model::interface::{
    AnyModel, Catalogue, ESSENTIAL_PART, Job, JobPlan, Model, ModelInfo, Paper, SpikeSink, Workload,
};
pub use model::option;
pub use model::sketch::Sketch;
pub use model::step::Step;
pub use parameters::Values;
pub use parameters::sweep::Sweep;
pub use results::declaration::{self, Dimensions, QuantitySpec};
pub use results::grid::{Grid, Point, Results, Source};
pub use results::position::Position;
pub(crate) use results::quantities::notes;
pub use results::quantities::{NoteId, Quantities, QuantityMap};
pub use results::quantity::{Numbers, Quantity, Spread};
pub use results::readout::Readout;
pub use results::resample::{Group, with_errors};
pub use results::sums::{Sums, Tally};
pub use run::report::Report;
pub use run::schedule::{Progress, Run};
pub use run::task::{SimulationTask, Snapshot, TheoryTask};
#[cfg(not(target_arch = "wasm32"))]
pub use run::{threads, work};
