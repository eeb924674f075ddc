//! The coordinator's side of a run: its tasks go out, their results come in.

use serde_json::Value;
use wasm_bindgen::prelude::*;

use super::data::Setup;
use super::{from_js, read, to_js};
use crate::experiment::{Host, Run};
use crate::lesson::select::Selection;

/// A [`Run`] in the browser. The methods are the run's own.
#[wasm_bindgen]
pub struct Planner {
    setup: Setup,
    selection: Selection,
    run: Run,
}

#[wasm_bindgen]
impl Planner {
    /// Opens the JSON of a `Request` of www/workers/messages.ts. All but its `base` is optional.
    #[wasm_bindgen(constructor)]
    pub fn new(request: &str) -> Result<Planner, JsValue> {
        let request: Value = serde_json::from_str(request).map_err(JsError::from)?;
        let mut experiment = read(request["base"].as_str().unwrap_or_default())?;
        if let Some(changes) = request["set"].as_object().filter(|changes| !changes.is_empty()) {
            experiment = experiment.changed(changes)?;
        }
        if let Some(answers) = request.get("answers") {
            experiment = experiment.answered(answers)?;
        }
        match &request["pin"] {
            Value::Bool(false) => experiment.pin = None,
            Value::String(link) if experiment.pin.is_none() || request["adjusts"] == true => {
                experiment = experiment.pinning(read(link)?);
            }
            _ => {}
        }
        let experiment = match &request["seed"] {
            Value::Null | Value::Bool(false) => experiment,
            Value::Bool(true) => experiment.reseeded()?,
            seed => experiment.seeded(seed)?,
        };
        let [sliders, figures] = ["sliders", "figures"].map(|list| request[list].as_str());
        let selection = Selection::new(&experiment, sliders, figures);
        let (setup, run) = Setup::plan(experiment, &selection)?;
        Ok(Self { setup, selection, run })
    }

    /// The `Setup`, as JSON.
    pub fn setup(&self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.setup)?)
    }

    /// The report, as the JSON that the command line prints.
    pub fn report(&mut self) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.run.report())?)
    }

    pub fn inherit(&mut self, earlier: &mut Planner) -> bool {
        self.run.inherit(&mut earlier.run)
    }

    #[wasm_bindgen(js_name = stepTheory)]
    pub fn step_theory(&mut self) -> bool {
        self.run.step_theory()
    }

    #[wasm_bindgen(js_name = theoryTasks)]
    pub fn theory_tasks(&self) -> Result<JsValue, JsValue> {
        to_js(self.run.theory_tasks())
    }

    #[wasm_bindgen(js_name = simulationTasks)]
    pub fn simulation_tasks(&self) -> Result<JsValue, JsValue> {
        to_js(&self.run.simulation_tasks())
    }

    /// The sweep point whose live figures stay on screen, if the lesson names one.
    #[wasm_bindgen(js_name = livePoint)]
    pub fn live_point(&self) -> Option<u32> {
        self.run.experiment.live_point()
    }

    #[wasm_bindgen(js_name = mostWorkers)]
    pub fn most_workers(&self) -> usize {
        self.run.max_workers(Host::Browser)
    }

    pub fn describe(&self, task: JsValue) -> Result<String, JsValue> {
        Ok(self.run.describe(from_js(task)?))
    }

    pub fn absorb(&mut self, task: JsValue, snapshot: JsValue) -> Result<(), JsValue> {
        self.run.absorb(from_js(task)?, from_js(snapshot)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = absorbTheory)]
    pub fn absorb_theory(&mut self, task: JsValue, findings: JsValue) -> Result<(), JsValue> {
        self.run.absorb_theory(&from_js(task)?, from_js(findings)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.run.progress().done
    }

    pub fn view(&mut self) -> Result<JsValue, JsValue> {
        to_js(&self.selection.view(&mut self.run))
    }
}
