//! The frame that every model drops into. It knows no model.
//!
//! An [`Experiment`] is planned into tasks; their tallies are merged by a [`Run`], whose results
//! become a [`Report`]. Each module below imports only those before it in this order: `error`,
//! `parameters`, `results`, `model`, `document`, `run`.

mod document;
mod error;
mod model;
mod overview;
pub mod parameters;
mod results;
mod run;
mod scenario;
pub mod view;

pub use document::experiment::{Experiment, Host};
#[cfg(any(test, target_arch = "wasm32"))]
pub use document::file::Document;
pub use document::file::{MAX_BYTES, find_model};
pub use error::Error;
pub use model::{AnyModel, Catalogue, Job, JobPlan, Model, ModelInfo, Paper, SpikeSink, Workload};
pub use parameters::Values;
pub use parameters::sweep::Sweep;
pub use results::grid::{Grid, Point, Results, Source};
pub use results::quantity::{Numbers, Quantities, Quantity, QuantityMap, Spread};
pub use results::resample::{Group, with_errors};
pub use results::sums::{Sums, Tally};
pub use run::report::Report;
pub use run::schedule::Run;
pub use run::task::{SimulationTask, Snapshot, TheoryTask};
#[cfg(not(target_arch = "wasm32"))]
pub use run::threads;
pub use scenario::{Equation, Scenario, Step};
