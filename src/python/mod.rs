//! `covary._core`, the shell that the package in `python/covary` calls. `_core.pyi` has its types.
//!
//! Experiments and reports cross as JSON text, as they do into the page. Tasks and their results
//! travel between processes as CBOR, which keeps NaN.

mod analysis;
mod batches;
mod experiment;
mod figure;
mod run;
mod watch;

use std::ffi::OsString;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::text::format;

pyo3::create_exception!(
    covary,
    Error,
    PyValueError,
    "Bad input. The message names the field, the value and what is allowed."
);

impl From<crate::Error> for PyErr {
    fn from(error: crate::Error) -> Self {
        Error::new_err(error.to_string())
    }
}

fn from_json<T: serde::de::DeserializeOwned>(field: &str, text: &str) -> PyResult<T> {
    serde_json::from_str(text).map_err(|error| Error::new_err(format!("{field}: {error}")))
}

#[pyfunction]
fn command(py: Python, words: Vec<OsString>) -> u8 {
    py.detach(|| crate::cli::status_of(words))
}

#[pyfunction]
fn measured(value: f64, error: f64) -> String {
    format::measured(value, error)
}

#[pyfunction]
fn plain(label: &str) -> String {
    format::plain(label)
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        Error, analysis::analyse, command, experiment::Experiment, figure::Figure, measured, plain,
        run::Run,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
