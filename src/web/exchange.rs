//! What an experiment gives to other tools: a NEST script, spikes, and a theory for a recording.

use wasm_bindgen::prelude::*;

use super::{read, to_js};
use crate::experiment::{Host, Job, SimulationTask, SpikeSink};
use crate::models::nest;
use crate::recording::{Prediction, write};

#[wasm_bindgen(js_name = nestScript)]
pub fn nest_script(link: &str) -> Result<String, JsValue> {
    Ok(nest::script(&read(link)?)?)
}

/// The theory of an experiment, for `Spikes.analyse`.
#[wasm_bindgen]
pub fn prediction(link: &str, bin_ms: Option<f64>) -> Result<JsValue, JsValue> {
    to_js(&Prediction::of(&read(link)?, bin_ms)?)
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
