//! Transitional: what is left of the lessons that are not yet drawn by figure kinds.
#![allow(dead_code, missing_docs)]

use serde_json::Value;

use crate::experiment::{Results, Step, Values};
use crate::plot::Figure;

#[derive(Clone)]
pub struct Scenario {
    pub id: &'static str,
    pub question: &'static str,
    pub source: &'static str,
    pub text: &'static str,
    pub equations: Vec<ScenarioEquation>,
    pub parameters: Value,
    pub sweep: Value,
    pub refine: Option<(usize, usize, bool)>,
    pub showcase: &'static [usize],
    pub slow_parts: Option<&'static [&'static str]>,
    pub sliders: &'static [&'static str],
    pub readouts: &'static [&'static str],
    pub moot_notes: &'static [&'static str],
    pub steps: Vec<Step>,
    pub longer: Option<Step>,
    pub figures: fn(&Results) -> Vec<Figure>,
    pub offers: fn(&Results) -> Vec<Step>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            id: "",
            question: "",
            source: "",
            text: "",
            equations: Vec::new(),
            parameters: Values::new().into(),
            sweep: Value::Array(Vec::new()),
            refine: None,
            showcase: &[],
            slow_parts: None,
            sliders: &[],
            readouts: &[],
            moot_notes: &[],
            steps: Vec::new(),
            longer: None,
            figures: |_| Vec::new(),
            offers: |_| Vec::new(),
        }
    }
}

impl Scenario {
    pub fn refinement(axis: usize, steps: usize, log: bool) -> Option<(usize, usize, bool)> {
        Some((axis, steps, log))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct ScenarioEquation {
    pub tex: &'static str,
    pub meaning: &'static str,
}
