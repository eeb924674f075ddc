//! The lessons that come with Covary, and those that anyone may write.

mod built_in;
mod editing;
mod faults;
mod figures;
mod layout;
mod properties;
mod reader;
mod roles;
mod writing;
