//! The lessons that come with Covary, from `lessons/MODEL/ID.md`. Each is checked on first use.

use std::sync::{Arc, OnceLock};

use super::check::{self, Library};
use super::read::LessonFile;
use crate::experiment::parameters::validate::means;
use crate::experiment::{AnyModel, Error, Lesson, Origin};
use crate::models::find_model;

macro_rules! lessons {
    ($($model:literal: [$($id:literal,)*])*) => {
        static LESSONS: [BuiltIn; [$($($id,)*)*].len()] = [$($(BuiltIn {
            model: $model,
            id: $id,
            text: include_str!(concat!("../../lessons/", $model, "/", $id, ".md")),
            checked: OnceLock::new(),
        },)*)*];
    };
}

// In the order of the gallery. An id is unique over all models and never changes, since links name
// it. A model's first lesson has readouts and no sweep. It also presents experiments that name no
// lesson.
lessons! {
    "lif-network": [
        "inhibition-lags", "same-input", "impulse-response", "autocovariance", "network-size",
        "delay-oscillations", "current-cancellation",
    ]
    "binary-network": [
        "driven-network", "three-terms", "balanced-drive", "activity-resonance",
        "covariance-resonance", "limit-cycle", "input-distribution", "inhibitory-pair-resonance",
        "mixed-pair-resonance",
    ]
    "two-signals": [
        "means-and-fluctuations",
    ]
    "lif-pair": [
        "coincidence-detection", "synchronous-input", "matched-input", "surplus-synchrony",
        "synchrony-peaks", "weak-correlation", "kick-response", "distance-to-threshold",
    ]
    "threshold-pair": [
        "threshold-units", "joint-inputs", "threshold-transfer",
    ]
    "oscillator-pair": [
        "shared-noise", "type-crossover", "rate-and-regularity", "correlation-gain",
        "oscillator-transfer", "response-shape", "timescale-maps",
    ]
    "gamma-motifs": [
        "gamma-response", "gamma-rhythm", "gamma-drive", "gamma-regimes", "source-synchrony",
        "sample-size", "gamma-chain", "two-sources", "source-switching", "gamma-feedback",
        "faster-feedback", "two-paths", "gamma-ring",
    ]
}

pub struct BuiltIn {
    pub model: &'static str,
    pub id: &'static str,
    text: &'static str,
    checked: OnceLock<Arc<Lesson>>,
}

pub fn built_in() -> &'static [BuiltIn] {
    &LESSONS
}

pub fn find(id: &str) -> Result<&'static BuiltIn, Error> {
    let unknown = || Error::unknown("scenario", "a scenario", id, LESSONS.iter().map(|l| l.id));
    LESSONS.iter().find(|lesson| means(id, lesson.id)).ok_or_else(unknown)
}

pub fn first_of(model: &dyn AnyModel) -> &'static Lesson {
    let first = LESSONS.iter().find(|lesson| lesson.model == model.info().id);
    first.expect("every model has a lesson").lesson()
}

impl BuiltIn {
    pub fn lesson(&self) -> &Arc<Lesson> {
        self.checked.get_or_init(|| {
            let checked = check::lesson(&self.file(), Origin::BuiltIn(self.id), &BuiltIns);
            Arc::new(checked.unwrap_or_else(|error| panic!("{}.md: {error}", self.id)))
        })
    }

    /// Its question and its source, for a list. This costs far less than checking it.
    pub fn heading(&self) -> [String; 2] {
        let fields = self.file().fields;
        ["question", "source"].map(|name| fields[name].as_str().unwrap_or_default().into())
    }

    fn file(&self) -> LessonFile {
        LessonFile::read(self.text).unwrap_or_else(|error| panic!("{}.md: {error}", self.id))
    }
}

/// The models and lessons that come with Covary.
pub struct BuiltIns;

impl Library for BuiltIns {
    fn model(&self, id: &str) -> Result<&'static dyn AnyModel, Error> {
        find_model(id)
    }

    fn lesson(&self, id: &str) -> Result<&Lesson, Error> {
        Ok(find(id)?.lesson())
    }

    fn first_of(&self, model: &dyn AnyModel) -> &Lesson {
        first_of(model)
    }
}
