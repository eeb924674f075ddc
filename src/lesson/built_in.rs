//! The lessons that come with Covary, from `lessons/FOLDER/ID.md`, and the paths through them.
//! Each is checked on first use.

use std::sync::{Arc, OnceLock};

use super::check::{self, Library};
use super::read::LessonFile;
use crate::experiment::parameters::validate::means;
use crate::experiment::{AnyModel, Error, Lesson, Origin, Values};
use crate::models::find_model;

macro_rules! lessons {
    ($($folder:literal: [$($id:literal $(of $model:literal)?,)*])*) => {
        static LESSONS: [BuiltIn; [$($($id,)*)*].len()] = [$($(BuiltIn {
            folder: $folder,
            model: [$($model,)? $folder][0],
            id: $id,
            text: include_str!(concat!("../../lessons/", $folder, "/", $id, ".md")),
            checked: OnceLock::new(),
        },)*)*];
    };
}

// An id is unique over all folders and never changes, since links name it. A model's first lesson
// has readouts and no sweep. It also presents experiments that name no lesson. So the folders that
// mix models come last, and their entries read `"ID" of "MODEL",`.
lessons! {
    "lif-network": [
        "inhibition-lags", "same-input", "impulse-response", "autocovariance", "network-size",
        "delay-oscillations", "current-cancellation",
    ]
    "lif-circuit": [
        "nothing-fitted", "spread-delays", "inhibition-decorrelates", "paradoxical-inhibition",
        "microcircuit",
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

    "primer": [
        "spike-raster" of "lif-network", "correlogram" of "lif-pair", "shared-input" of "lif-pair",
        "counting-window" of "lif-pair", "rhythm-or-fluctuation" of "lif-pair",
        "fourier-mode" of "binary-network",
    ]

    "recordings": [
        "stimulus-or-connection" of "two-signals",
    ]
}

/// A part of the gallery: a short path through some folders, with their other lessons as variants.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Chapter {
    pub title: &'static str,
    pub summary: &'static str,
    folders: &'static [&'static str],
    /// If it is empty, the path takes every lesson, in the order above.
    path: &'static [&'static str],
}

/// In the order of the gallery and of Next. The first is where a newcomer starts.
#[cfg(any(test, target_arch = "wasm32"))]
pub static CHAPTERS: &[Chapter] = &[
    Chapter {
        title: "The primer",
        summary: "For anyone who knows what a spike is. It builds the tools that the papers use.",
        folders: &["primer"],
        path: &[],
    },
    Chapter {
        title: "Shared input and synchrony",
        summary: "Two neurons share some of their input. How much of that shows in their spikes?",
        folders: &["lif-pair", "threshold-pair"],
        path: &[
            "coincidence-detection",
            "synchronous-input",
            "surplus-synchrony",
            "threshold-units",
        ],
    },
    Chapter {
        title: "Echoes in a network",
        summary: "Every spike comes back through the network, and shapes how pairs fire.",
        folders: &["lif-network"],
        path: &["inhibition-lags", "same-input", "delay-oscillations", "current-cancellation"],
    },
    Chapter {
        title: "Oscillators with shared noise",
        summary: "Regularly firing neurons pass on correlation in ways that depend on the timescale.",
        folders: &["oscillator-pair"],
        path: &["shared-noise", "type-crossover", "correlation-gain", "response-shape"],
    },
    Chapter {
        title: "Correlations under a rhythm",
        summary: "A periodic drive moves the mean activity, and the covariances with it.",
        folders: &["two-signals", "binary-network"],
        path: &["means-and-fluctuations", "driven-network", "activity-resonance", "three-terms"],
    },
    Chapter {
        title: "Coupled gamma rhythms",
        summary: "Each population makes a rhythm of its own. Connect them, and see who follows whom.",
        folders: &["gamma-motifs"],
        path: &["gamma-rhythm", "gamma-response", "gamma-chain", "gamma-feedback"],
    },
    Chapter {
        title: "Circuits of many populations",
        summary: "Wire up any circuit of integrate-and-fire neurons, and hold it against theory.",
        folders: &["lif-circuit"],
        path: &[],
    },
    Chapter {
        title: "Recorded spikes",
        summary: "The same measures, on spikes from an experiment.",
        folders: &["recordings"],
        path: &[],
    },
];

#[cfg(any(test, target_arch = "wasm32"))]
impl Chapter {
    /// The ids of its path, and of its variants.
    pub fn lessons(&self) -> [Vec<&'static str>; 2] {
        let own = LESSONS.iter().filter(|lesson| self.folders.contains(&lesson.folder));
        let others = own.map(|lesson| lesson.id).filter(|id| !self.path.contains(id)).collect();
        if self.path.is_empty() { [others, Vec::new()] } else { [self.path.to_vec(), others] }
    }
}

pub struct BuiltIn {
    pub folder: &'static str,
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

    /// What a list says of it. This costs far less than checking it.
    pub fn listing(&self) -> Listing {
        Listing(self.file().fields)
    }

    fn file(&self) -> LessonFile {
        LessonFile::read(self.text).unwrap_or_else(|error| panic!("{}.md: {error}", self.id))
    }
}

/// The fields of a built-in lesson's file.
pub struct Listing(Values);

impl Listing {
    /// Its question and its source.
    pub fn heading(&self) -> [String; 2] {
        ["question", "source"].map(|name| self.0[name].as_str().unwrap_or_default().into())
    }

    /// For a search: its text, what its figures and steps say, and the names of what it measures.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn words(&self) -> String {
        let fields = &self.0;
        let list = |name| fields.get(name).and_then(|list| list.as_array()).into_iter().flatten();
        let mut parts = Vec::from_iter(fields.get(super::read::TEXT));
        parts.extend(list("readouts"));
        for entry in list("figure").chain(list("step")) {
            let said = ["title", "caption", "kind", "quantity", "label", "outcome"];
            parts.extend(said.iter().filter_map(|name| entry.get(name)));
        }
        parts.iter().filter_map(|part| part.as_str()).collect::<Vec<_>>().join("\n")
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
