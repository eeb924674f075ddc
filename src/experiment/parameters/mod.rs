//! Parameters: how a model declares them, how a value is checked, and how they are swept.

pub mod path;
pub mod run_length;
mod spec;
pub mod sweep;
pub mod validate;

pub use spec::*;
