//! Scenarios are complete lessons, and all that they offer to click works.

use std::collections::BTreeSet;

use super::{catalogue, scenarios};
use crate::experiment::threads::RunOptions;
use crate::experiment::{Experiment, Host, Run};

fn is_kebab_case(id: &str) -> bool {
    !id.is_empty() && id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
}

#[test]
fn ids_are_unique_and_each_model_starts_without_a_sweep() {
    let mut seen = BTreeSet::new();
    for (scenario, _) in scenarios() {
        assert!(is_kebab_case(scenario.id) && seen.insert(scenario.id), "{}", scenario.id);
    }
    for model in catalogue() {
        assert_eq!(model.info().scenarios[0].sweep, serde_json::json!([]), "{}", model.info().id);
    }
}

#[test]
fn every_parameter_is_explained() {
    for spec in catalogue().iter().flat_map(|model| &model.info().parameters) {
        assert!(!spec.label.is_empty() && spec.help.ends_with('.'), "{}", spec.name);
    }
}

#[test]
fn every_scenario_is_a_lesson_that_runs_in_a_browser() {
    for (scenario, experiment) in scenarios() {
        let (id, lesson) = (scenario.id, experiment.lesson());
        assert_eq!(lesson.id, Some(id));
        assert!(lesson.question.ends_with('?') && !lesson.source.is_empty(), "{id}");
        assert!(!lesson.text.is_empty() && !lesson.equations.is_empty(), "{id}");
        assert_eq!(lesson.controls.len(), scenario.sliders.len(), "{id} has an unknown slider");
        assert!((2..=3).contains(&lesson.steps.len()), "{id} needs two or three steps");

        let figures = Run::new(experiment.clone(), Some(Host::Browser)).unwrap().view().figures;
        let ids: BTreeSet<_> = figures.iter().map(|figure| &figure.id).collect();
        assert!(!figures.is_empty() && ids.len() == figures.len(), "{id}");
        for figure in &figures {
            assert!(is_kebab_case(&figure.id) && !figure.caption.is_empty(), "{id}: {}", figure.id);
        }

        for step in lesson.steps.iter().chain(&lesson.longer) {
            let start = Experiment::of_scenario(catalogue(), step.scenario.unwrap_or(id)).unwrap();
            let run = start.changed(&step.set).and_then(|next| Run::new(next, Some(Host::Browser)));
            let next =
                run.unwrap_or_else(|error| panic!("{id}, {}: {error}", step.label)).experiment;
            assert_ne!(next.document(), experiment.document(), "{id}, {}", step.label);
        }
    }
}

#[test]
fn sliders_and_sweep_points_are_named_for_a_reader() {
    for (scenario, experiment) in scenarios() {
        let controls = experiment.lesson().controls;
        let labels: BTreeSet<_> = controls.iter().map(|c| (c.spec.label, &c.entry)).collect();
        assert_eq!(labels.len(), controls.len(), "{} has two sliders of one name", scenario.id);
    }
    let open = |id| Experiment::of_scenario(catalogue(), id).unwrap();
    assert_eq!(open("two-sources").lesson().controls[1].entry, "2 → 3");
    let run = Run::new(open("delay-oscillations"), Some(Host::Browser)).unwrap();
    assert_eq!(run.describe(run.simulation_tasks()[2]), "d = 3 ms");
}

#[test]
fn the_page_notes_only_theory_that_it_shows_and_the_report_notes_all() {
    let open = |id| Run::new(Experiment::of_scenario(catalogue(), id).unwrap(), None).unwrap();
    let mut run = open("surplus-synchrony");
    run.complete(&RunOptions { threads: Some(1), ..RunOptions::default() }, |_| Ok(())).unwrap();
    let cites = |notes: &[String], equation| notes.iter().any(|note| note.contains(equation));
    let (shown, reported) = (run.view().notes, run.report().notes);
    assert!(cites(&shown, "Eq. 12") && !cites(&shown, "Eq. 11"));
    assert!(cites(&reported, "Eq. 12") && cites(&reported, "Eq. 11"));
}

#[test]
fn a_showcase_is_a_point_of_its_sweep_and_runs_last() {
    for (scenario, experiment) in scenarios().filter(|(scenario, _)| !scenario.showcase.is_empty())
    {
        let mut run = Run::new(experiment, Some(Host::Browser)).unwrap();
        let last = run.simulation_tasks().pop().unwrap().point as usize;
        let grid = &run.results().grid;
        assert_eq!(grid.points[last].values, grid.at(scenario.showcase).values, "{}", scenario.id);
    }
}
