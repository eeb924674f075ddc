//! Parameters: how a model declares them, how a value is checked, and how they are swept.

pub mod path;
mod spec;
pub mod sweep;
pub mod validate;

pub use spec::*;
