//! Spike files, read and analysed. These exports are the module `covary_spikes`, which has no models.

use wasm_bindgen::prelude::*;

use super::{from_js, to_js};
use crate::experiment::Host;
use crate::recording::read::{Entry, Reader, Reading, Refusal};
use crate::recording::{Analysis, Prediction};

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        to_js(&refusal).unwrap_or_else(|failure| failure)
    }
}

/// A [`Reader`]. Besides a `Problem`, it throws a `ReadingRefusal`.
#[wasm_bindgen]
pub struct SpikeReader(Reader);

#[wasm_bindgen]
impl SpikeReader {
    #[wasm_bindgen(constructor)]
    pub fn new(options: JsValue) -> Result<SpikeReader, JsValue> {
        Ok(Self(Reader::new(from_js(options)?, Host::Browser)?))
    }

    /// The places of the `FileEntry`s that are to be added. It throws if they are too large.
    pub fn choose(&mut self, entries: JsValue) -> Result<Vec<usize>, JsValue> {
        Ok(self.0.choose(&from_js::<Vec<Entry>>(entries)?)?)
    }

    pub fn add(&mut self, place: usize, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.add(place, bytes)?)
    }

    pub fn finish(self) -> Result<Spikes, JsValue> {
        Ok(Spikes(self.0.finish()?))
    }
}

/// A recording that has been read, and can be analysed many times.
#[wasm_bindgen]
pub struct Spikes(Reading);

#[wasm_bindgen]
impl Spikes {
    /// The `RecordingView` and the JSON of all quantities. `over` is what `prediction` gave.
    pub fn analyse(&self, settings: JsValue, over: JsValue) -> Result<JsValue, JsValue> {
        let over: Option<Prediction> = from_js(over)?;
        let analysis = Analysis::new(&self.0, &from_js(settings)?, over.as_ref())?;
        to_js(&(&analysis.view, analysis.to_json()))
    }
}
