//! The shell that the page calls. Bad input is thrown as a `Problem`, and a panic as an `Error`.
//!
//! Experiments and reports cross as JSON text, which keeps the order of keys and every bit.
//! Figures and sums cross as objects, which keep NaN.
//!
//! The site ships two modules. Each is this crate with some exports left out, by `wasm_module`.

#[cfg(not(wasm_module = "spikes"))]
mod animation;
mod data;
#[cfg(not(wasm_module = "spikes"))]
mod documents;
#[cfg(not(wasm_module = "spikes"))]
mod exchange;
#[cfg(not(wasm_module = "spikes"))]
mod picture;
#[cfg(not(wasm_module = "spikes"))]
mod planner;
#[cfg(not(wasm_module = "lab"))]
mod recording;
#[cfg(not(wasm_module = "spikes"))]
mod tasks;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::experiment::{Error, Experiment};

#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_val(js_sys::Error::new(&panic.to_string()).into())
    }));
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        to_js(&error).unwrap_or_else(|failure| failure)
    }
}

/// Reads a lesson, an experiment file, a report, a link or a built-in lesson's id.
fn read(text: &str) -> Result<Experiment, Error> {
    Experiment::read(text)
}

fn to_js<T: Serialize + ?Sized>(value: &T) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}
