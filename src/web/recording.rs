//! Spike files in, and spikes and NEST scripts out.

use wasm_bindgen::prelude::*;

use super::{from_js, read, to_js};
use crate::experiment::{Host, Job, SimulationTask, SpikeSink};
use crate::models::nest;
use crate::recording::read::{Entry, Reader, Reading, Refusal};
use crate::recording::{Analysis, Prediction, write};
use crate::text;

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        to_js(&refusal).unwrap_or_else(|failure| failure)
    }
}

/// A user's file as text, whatever its encoding.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> String {
    text::decode(bytes).text.into()
}

#[wasm_bindgen(js_name = nestScript)]
pub fn nest_script(link: &str) -> Result<String, JsValue> {
    Ok(nest::script(&read(link)?)?)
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
    /// The `RecordingView` and the JSON of all quantities. `over` is an experiment's link.
    pub fn analyse(&self, settings: JsValue, over: Option<String>) -> Result<JsValue, JsValue> {
        let over = over.as_deref().map(read).transpose()?;
        let over = over.as_ref().map(Prediction::of).transpose()?;
        let analysis = Analysis::new(&self.0, &from_js(settings)?, over.as_ref())?;
        to_js(&(&analysis.view, analysis.to_json()))
    }
}

/// Runs an experiment's first trial again, for its spikes.
#[wasm_bindgen]
pub struct SpikeWriter(Box<dyn Job>);

#[wasm_bindgen]
impl SpikeWriter {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<SpikeWriter, JsValue> {
        let experiment = read(link)?;
        let first = experiment.workloads(Host::Browser)?[0];
        let trials = first.trials_per_job.min(first.trials);
        Ok(Self(experiment.start(SimulationTask { point: 0, first_trial: 0, trials })?))
    }

    pub fn header() -> String {
        write::HEADER.into()
    }

    /// Works for a few milliseconds, and returns the rows of the spikes that came.
    pub fn advance(&mut self) -> String {
        let mut sink = SpikeSink::recording();
        self.0.advance(&mut sink);
        write::rows(&sink.drain())
    }

    pub fn progress(&self) -> f64 {
        self.0.progress()
    }
}
