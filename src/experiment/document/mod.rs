//! The experiment as a document: checked once, and saved as a file or a link.

pub mod experiment;
pub mod file;
pub mod lesson;
pub mod link;
mod naming;
mod pin;
