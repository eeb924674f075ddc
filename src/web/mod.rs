//! The shell that the page calls. Bad input is thrown as a `Problem`, and a panic as an `Error`.
//!
//! Experiments and reports cross as JSON text, which keeps the order of keys and every bit.
//! Figures and sums cross as objects, which keep NaN.

mod data;
mod picture;
mod planner;
mod recording;
mod tasks;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::experiment::{Error, Experiment, MAX_BYTES};
use crate::lesson::draft::{self, Draft};

#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_val(js_sys::Error::new(&panic.to_string()).into())
    }));
}

/// Every model with its built-in lessons.
#[wasm_bindgen]
pub fn catalogue() -> Result<JsValue, JsValue> {
    let models = crate::models::catalogue().iter();
    to_js(&models.map(|model| data::ModelEntry::new(model.info())).collect::<Vec<_>>())
}

/// The parts of the gallery, in order.
#[wasm_bindgen]
pub fn chapters() -> Result<JsValue, JsValue> {
    to_js(&data::chapters())
}

/// The size limit of an experiment file or a report, to check before reading one.
#[wasm_bindgen(js_name = mostFileBytes)]
pub fn most_file_bytes() -> usize {
    MAX_BYTES
}

/// The `LessonDraft` of an experiment, as JSON.
#[wasm_bindgen(js_name = lessonDraft)]
pub fn lesson_draft(link: &str) -> Result<String, JsValue> {
    Ok(serde_json::to_string(&Draft::of(&read(link)?)?).map_err(JsError::from)?)
}

/// The text of a lesson file, from a draft's base and the JSON of its fields.
#[wasm_bindgen(js_name = lessonFile)]
pub fn lesson_file(base: Option<String>, fields: &str) -> Result<String, JsValue> {
    Ok(draft::file(base.as_deref(), &serde_json::from_str(fields).map_err(JsError::from)?)?)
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
