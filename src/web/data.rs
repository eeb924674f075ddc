//! What the page is told of the catalogue and of an experiment. Nothing here needs a browser.

use serde::Serialize;

use crate::experiment::parameters::{Editor, Spec};
use crate::experiment::{Document, Error, Experiment, Host, ModelInfo, Paper, QuantitySpec, Run};
use crate::lesson::present::Outline;
use crate::lesson::select::Selection;
use crate::lesson::{CHAPTERS, built_in};

/// A model as the gallery and the controls need it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelEntry {
    id: &'static str,
    title: &'static str,
    paper: Paper,
    parameters: &'static [Spec],
    editors: &'static [Editor],
    scenarios: Vec<ScenarioEntry>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ScenarioEntry {
    id: &'static str,
    question: String,
    source: String,
    /// What a search looks through.
    words: String,
}

/// A part of the gallery, with the ids of its lessons.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Chapter {
    title: &'static str,
    summary: &'static str,
    path: Vec<&'static str>,
    variants: Vec<&'static str>,
}

pub fn chapters() -> Vec<Chapter> {
    let all = CHAPTERS.iter().map(|chapter| {
        let [path, variants] = chapter.lessons();
        Chapter { title: chapter.title, summary: chapter.summary, path, variants }
    });
    all.filter(|chapter| !chapter.path.is_empty()).collect()
}

impl ModelEntry {
    pub fn new(info: &'static ModelInfo) -> Self {
        let scenarios = built_in().iter().filter(|lesson| lesson.model == info.id).map(|lesson| {
            let listing = lesson.listing();
            let [question, source] = listing.heading();
            ScenarioEntry { id: lesson.id, question, source, words: listing.words() }
        });
        Self {
            id: info.id,
            title: info.title,
            paper: info.paper,
            parameters: &info.parameters,
            editors: &info.editors,
            scenarios: scenarios.collect(),
        }
    }
}

/// An experiment that has been accepted, with all that stays the same while it runs.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setup {
    experiment: Document,
    link: String,
    /// The link without the reader's answers.
    unanswered_link: String,
    /// The link of the pinned run by itself.
    pinned_link: Option<String>,
    /// The text of the experiment file.
    file: String,
    lesson: Outline,
    /// What its readouts and axes mean.
    quantities: Vec<QuantitySpec>,
    /// Whether it departs from its lesson in more than the seed.
    modified: bool,
    refusal: Option<Refusal>,
}

/// Why there is theory but no simulation.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Refusal {
    problem: Error,
    /// Whether the command line, with its higher limits, would run it.
    fits_terminal: bool,
}

impl Setup {
    /// Plans a run in the browser or, if the simulation is refused, its theory alone.
    pub fn plan(experiment: Experiment, selection: &Selection) -> Result<(Self, Run), Error> {
        let (mut run, refusal) = match Run::new(experiment.clone(), Some(Host::Browser)) {
            Ok(run) => (run, None),
            Err(problem) => {
                let fits_terminal = experiment.workloads(Host::Native).is_ok();
                (Run::new(experiment.clone(), None)?, Some(Refusal { problem, fits_terminal }))
            }
        };
        run.add_slow_parts(&selection.slow_parts());
        let modified = experiment.lesson_in_force().is_some_and(|original| {
            original.parameters != experiment.parameters || original.sweep != experiment.sweep
        });
        let setup = Self {
            experiment: experiment.document(),
            link: experiment.link(),
            unanswered_link: experiment.clone().answered(&serde_json::json!({}))?.link(),
            pinned_link: experiment.pinned_run().map(|pinned| pinned.link()),
            file: experiment.to_json(),
            lesson: selection.outline(),
            quantities: experiment.declared(),
            modified,
            refusal,
        };
        Ok((setup, run))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::models::catalogue;

    #[test]
    fn the_chapters_hold_every_lesson_once() {
        let mut listed: Vec<_> =
            chapters().into_iter().flat_map(|c| [c.path, c.variants].concat()).collect();
        let mut all: Vec<_> = built_in().iter().map(|lesson| lesson.id).collect();
        listed.sort_unstable();
        all.sort_unstable();
        assert_eq!(listed, all, "see CHAPTERS in src/lesson/built_in.rs");
        for lesson in built_in() {
            assert_eq!(lesson.model, lesson.lesson().model.info().id, "{}", lesson.id);
        }
    }

    #[test]
    fn every_scenario_in_the_gallery_fits_a_browser() {
        let models = catalogue().iter().map(|model| ModelEntry::new(model.info()));
        for ScenarioEntry { id, .. } in models.flat_map(|model| model.scenarios) {
            let experiment = Experiment::read(id).unwrap();
            let selection = Selection::new(&experiment, None, None);
            let (setup, _) = Setup::plan(experiment, &selection).unwrap();
            assert_eq!(setup.refusal.map(|refusal| refusal.problem), None, "{id}");
            assert!(!setup.modified, "{id}");
        }
    }
}
