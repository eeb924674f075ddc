//! Lessons: Markdown files that say what to tell, show and offer around an experiment.
//!
//! A file is split into fields by `read`, and `check` holds those against the model's
//! declarations. `open` finds the experiment and lesson in whatever a user gives, and `present`
//! applies the lesson to a run. The lessons of `built_in` go the same way as anyone's.
//! For the page, `draft` and `write` turn an editor's fields into a file, and `select` applies an
//! embed's choices.

mod built_in;
mod check;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod draft;
mod draw;
pub mod kinds;
mod open;
pub mod present;
mod read;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod select;
#[cfg(test)]
mod tests;
#[cfg(any(test, target_arch = "wasm32"))]
mod write;

#[cfg(any(test, target_arch = "wasm32"))]
pub use built_in::CHAPTERS;
pub use built_in::{BuiltIn, built_in, find};
