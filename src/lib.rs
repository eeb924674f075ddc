//! A laboratory for correlations in neural activity: published models, simulated beside their
//! theory, with a standard error on every simulated number.
//!
//! ```
//! let file = r#"{"model": "lif-network", "parameters": {"delay_ms": 2}}"#;
//! let report = file.parse::<covary::Experiment>()?.theory()?;
//! let rate = report.theory("rate_hz").expect("this model reports a rate");
//! assert_eq!((rate.values()[0].round(), rate.unit()), (24.0, "Hz"));
//! # Ok::<(), covary::Error>(())
//! ```
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "much serves only the command line")
)]

mod api;
#[cfg(feature = "cli")]
mod cli;
mod estimators;
#[cfg(feature = "cli")]
mod evidence;
mod experiment;
mod lesson;
mod models;
mod neurons;
mod numerics;
mod plot;
#[cfg(feature = "python")]
mod python;
mod recording;
#[cfg(test)]
mod testing;
mod text;
#[cfg(test)]
mod typescript;
#[cfg(target_arch = "wasm32")]
mod web;

/// The `covary` command. It is public only so that the binary can reach it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command;
pub use experiment::{Error, Experiment, Quantity, Report};
