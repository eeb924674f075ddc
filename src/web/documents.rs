//! The catalogue, and the text of lessons and experiment files.

use wasm_bindgen::prelude::*;

use super::{data, read, to_js};
use crate::experiment::MAX_BYTES;
use crate::lesson::draft::{self, Draft};
use crate::text;

/// A model with its built-in lessons, or null after the last. All at once would hold up the page.
#[wasm_bindgen(js_name = modelEntry)]
pub fn model_entry(place: usize) -> Result<JsValue, JsValue> {
    let model = crate::models::catalogue().get(place);
    to_js(&model.map(|model| data::ModelEntry::new(model.info())))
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

/// The JSON of `[path, name]` for each single value within an experiment's lists and records.
#[wasm_bindgen(js_name = entryNames)]
pub fn entry_names(link: &str) -> Result<String, JsValue> {
    Ok(serde_json::to_string(&read(link)?.entries()).map_err(JsError::from)?)
}

/// A user's file as text, whatever its encoding.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> String {
    text::decode(bytes).text.into()
}
