//! A pool worker's side of a run: it is given a link and tasks.

use wasm_bindgen::prelude::*;

use super::{from_js, read, to_js};
use crate::experiment::{Experiment, Job, Snapshot, SpikeSink};

/// An experiment whose tasks can be carried out.
#[wasm_bindgen]
pub struct TaskRunner(Experiment);

#[wasm_bindgen]
impl TaskRunner {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<TaskRunner, JsValue> {
        Ok(Self(read(link)?))
    }

    pub fn start(&self, task: JsValue) -> Result<Simulation, JsValue> {
        Ok(Simulation { job: self.0.start(from_js(task)?)? })
    }

    #[wasm_bindgen(js_name = slowTheory)]
    pub fn slow_theory(&self, task: JsValue) -> Result<JsValue, JsValue> {
        to_js(&self.0.slow_theory(&from_js(task)?)?)
    }
}

/// A [`Job`] under way.
#[wasm_bindgen]
pub struct Simulation {
    job: Box<dyn Job>,
}

#[wasm_bindgen]
impl Simulation {
    /// Works for a few milliseconds. True once the job is finished.
    pub fn advance(&mut self) -> bool {
        if self.job.progress() < 1.0 {
            self.job.advance(&mut SpikeSink::default());
        }
        self.job.progress() >= 1.0
    }

    pub fn snapshot(&self) -> Result<JsValue, JsValue> {
        to_js(&Snapshot::of(self.job.as_ref()))
    }

    /// All of them: the page chooses, since its lesson may change while the job runs.
    pub fn live(&self) -> Result<JsValue, JsValue> {
        to_js(&self.job.live())
    }
}

/// The size of this instance's memory, which can grow but never shrink.
#[wasm_bindgen(js_name = memoryBytes)]
pub fn memory_bytes() -> f64 {
    const PAGE: f64 = 65_536.0;
    std::arch::wasm32::memory_size(0) as f64 * PAGE
}
