//! The built-in lessons are complete, and all that they show or offer to click works.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Value, json};

use crate::experiment::threads::RunOptions;
use crate::experiment::{Experiment, Host, Run};
use crate::lesson::built_in::first_of;
use crate::lesson::{built_in, kinds};
use crate::plot::Figure;
use crate::testing::{finished, lessons, models, shortened_to};

fn is_kebab_case(id: &str) -> bool {
    !id.is_empty() && id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
}

#[test]
fn every_file_is_listed_once_and_each_model_starts_without_a_sweep() {
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).join("lessons").read_dir().unwrap();
    let files: usize = folders.map(|f| f.unwrap().path().read_dir().unwrap().count()).sum();
    let ids: BTreeSet<_> = built_in().iter().map(|lesson| lesson.id).collect();
    assert_eq!([ids.len(), built_in().len()], [files; 2]);
    assert!(ids.iter().all(|id| is_kebab_case(id)));
    assert!(models().all(|model| first_of(model).sweep.is_empty()));
}

#[test]
fn every_lesson_is_complete_and_its_steps_run_in_a_browser() {
    for (id, experiment) in lessons() {
        let lesson = experiment.outline();
        assert_eq!((lesson.id, lesson.foreign), (Some(id), false));
        assert!(lesson.question.ends_with('?') && !lesson.source.is_empty(), "{id}");
        assert!(!lesson.text.is_empty() && !lesson.equations.is_empty(), "{id}");
        assert!((2..=3).contains(&lesson.steps.len()), "{id} needs two or three steps");
        let labels: BTreeSet<_> =
            lesson.controls.iter().map(|c| (c.spec.label, &c.entry)).collect();
        assert_eq!(labels.len(), lesson.controls.len(), "{id} has two sliders of one name");

        for step in lesson.steps.iter().chain(&lesson.longer) {
            let run =
                experiment.changed(&step.set).and_then(|next| Run::new(next, Some(Host::Browser)));
            let mut run = run.unwrap_or_else(|error| panic!("{id}, {}: {error}", step.label));
            assert_ne!(run.experiment.document(), experiment.document(), "{id}, {}", step.label);
            assert!(!run.view().figures.is_empty(), "{id}, {}", step.label);
        }
    }
}

#[test]
fn a_copy_of_a_built_in_lesson_is_a_lesson_like_any_other() {
    for (id, original) in lessons() {
        let folder = crate::lesson::find(id).unwrap().folder;
        let path = format!("{}/lessons/{folder}/{id}.md", env!("CARGO_MANIFEST_DIR"));
        let derived = format!("+++\nscenario = \"{id}\"\n+++\n");
        let shown = |experiment: &Experiment| {
            let outline = experiment.outline();
            let figures = Run::new(experiment.clone(), None).unwrap().view().figures;
            json!([experiment.parameters, outline.text, outline.controls, outline.steps, figures])
        };
        for text in [std::fs::read_to_string(path).unwrap(), derived] {
            let copy: Experiment = text.parse::<Experiment>().unwrap().link().parse().unwrap();
            assert!(copy.outline().foreign && copy.outline().id.is_none(), "{id}");
            assert_eq!(shown(&copy), shown(&original), "{id}");
        }
    }
}

/// The labels whose marks hold no number; the empty label if the whole figure holds none.
fn blank(figure: &Figure) -> BTreeSet<&str> {
    let has_data = |mark: Value| {
        let (kind, fields) = mark.as_object().unwrap().iter().next().unwrap();
        let values = fields.get("z").or(fields.get("y")).and_then(Value::as_array);
        (kind != "region").then_some(values?.iter().any(Value::is_number))
    };
    let marks =
        figure.series.iter().filter_map(|s| Some((s.label.as_str(), has_data(json!(s.mark))?)));
    let marks: Vec<_> = marks.collect();
    let filled =
        |label: &str| marks.iter().any(|mark| mark.1 && (label.is_empty() || mark.0 == label));
    marks.iter().map(|mark| mark.0).chain([""]).filter(|label| !filled(label)).collect()
}

/// `tests/fixtures/names.json` holds what was released. Names may be added, but none may go.
#[test]
fn a_finished_run_fills_every_figure_and_keeps_its_released_names() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/names.json");
    let released: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    assert!(released.as_object().unwrap().keys().all(|id| crate::lesson::find(id).is_ok()));
    let mut faults = Vec::new();
    for (id, experiment) in lessons() {
        // The chance level of a gamma rhythm comes from lags beyond 0.3 s.
        let seconds = if experiment.info().id == "gamma-motifs" { 0.5 } else { 0.3 };
        let mut run = finished(shortened_to(&experiment, 2, seconds));
        let view = run.view();
        for figure in &view.figures {
            assert!(is_kebab_case(&figure.id) && !figure.caption.is_empty(), "{id}: {}", figure.id);
            faults.extend(
                blank(figure).iter().map(|label| format!("{id}: {} lacks {label:?}", figure.id)),
            );
        }
        let live = experiment.live(experiment.start(run.simulation_tasks()[0]).unwrap().as_ref());
        let figures: BTreeSet<_> =
            view.figures.iter().chain(&live).map(|f| f.id.as_str()).collect();
        assert_eq!(figures.len(), view.figures.len() + live.len(), "{id} repeats an id");

        let points = &run.results().grid.points;
        let theory: BTreeSet<_> =
            points.iter().flat_map(|p| p.theory.quantities.keys()).map(String::as_str).collect();
        let simulation = points
            .iter()
            .flat_map(|p| p.simulation.quantities.keys())
            .map(String::as_str)
            .collect();
        let given = |name: &&String| theory.union(&simulation).any(|given| given == name);
        faults.extend(
            experiment
                .readouts()
                .iter()
                .filter(|name| !given(name))
                .map(|name| format!("{id}: no {name}")),
        );
        for (kind, names) in
            [("figures", &figures), ("theory", &theory), ("simulation", &simulation)]
        {
            let promised = released[id][kind].as_str().unwrap_or_default().split_whitespace();
            faults.extend(
                promised
                    .filter(|name| !names.contains(name))
                    .map(|name| format!("{id}: {kind} lost {name}")),
            );
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn every_kind_is_explained_and_draws_at_any_lesson_that_meets_its_needs() {
    for model in models() {
        let names: BTreeSet<_> = kinds::of(model.info()).map(|kind| kind.name).collect();
        assert_eq!(names.len(), kinds::of(model.info()).count(), "{}", model.info().id);
        for kind in kinds::of(model.info()) {
            assert!(is_kebab_case(kind.name) && kind.summary.ends_with('.'), "{}", kind.name);
            assert!(kind.options.iter().all(|option| option.help.ends_with('.')), "{}", kind.name);
        }
    }
    for (id, experiment) in lessons() {
        let mut run = Run::new(experiment.clone(), None).unwrap();
        (0..4).for_each(|_| _ = run.step_theory());
        for kind in experiment.info().figures {
            let text = format!(
                "+++\nscenario = \"{id}\"\n[[figure]]\nid = \"x\"\nkind = \"{}\"\n+++",
                kind.name
            );
            match crate::lesson::open::read_lesson(&text) {
                Ok((_, lesson)) => {
                    run.experiment.lesson = Some(lesson);
                    let view = run.view();
                    let mut figures = view.figures.iter();
                    assert!(
                        figures.all(|f| !crate::plot::svg(f, "").contains("NaN")),
                        "{id}: {}",
                        kind.name
                    );
                }
                Err(error) => {
                    let explained = ["needs a sweep", "is missing"]
                        .iter()
                        .any(|why| error.message.contains(why));
                    assert!(explained, "{id}: {error}");
                }
            }
        }
    }
}

#[test]
fn sliders_and_sweep_points_are_named_for_a_reader() {
    let open = |id| Experiment::of_scenario(id).unwrap();
    assert_eq!(open("two-sources").outline().controls[1].entry, "2 → 3");
    let run = Run::new(open("delay-oscillations"), Some(Host::Browser)).unwrap();
    assert_eq!(run.describe(run.simulation_tasks()[2]), "d = 3 ms");
}

#[test]
fn the_page_notes_only_theory_that_it_shows_and_the_report_notes_all() {
    let mut run = Run::new(Experiment::of_scenario("surplus-synchrony").unwrap(), None).unwrap();
    run.complete(&RunOptions::default(), |_| Ok(())).unwrap();
    let cites = |notes: &[String], equation| notes.iter().any(|note| note.contains(equation));
    let (shown, reported) = (run.view().notes, run.report().notes);
    assert!(cites(&shown, "Eq. 12") && !cites(&shown, "Eq. 11"));
    assert!(cites(&reported, "Eq. 12") && cites(&reported, "Eq. 11"));
}

#[test]
fn the_live_point_is_the_one_that_the_lesson_names() {
    for (id, experiment) in lessons().filter(|(_, experiment)| !experiment.sweep.is_empty()) {
        let wanted = experiment.lesson_in_force().unwrap().live_point.clone();
        let live = experiment.live_point().unwrap() as usize;
        let mut run = Run::new(experiment, Some(Host::Browser)).unwrap();
        let point = &run.results().grid.points[live];
        assert!(wanted.iter().all(|(path, value)| point.get(path) == value), "{id}");
    }
}

#[test]
fn a_saved_lesson_keeps_its_figures_when_its_keys_are_sorted_or_its_axes_swapped() {
    for (id, experiment) in lessons().filter(|(_, experiment)| !experiment.sweep.is_empty()) {
        let ids = |file: &Value| {
            let mut run = Run::new(file.to_string().parse().unwrap(), None).unwrap();
            run.view().figures.into_iter().map(|f| (f.id, f.title, f.x.label)).collect::<Vec<_>>()
        };
        let mut file = json!(experiment.document());
        let before = ids(&file);
        file.sort_all_objects();
        assert_eq!(
            file.to_string().parse::<Experiment>().unwrap().sweep.paths(),
            experiment.sweep.paths()
        );
        file["sweep"].as_array_mut().unwrap().reverse();
        assert_eq!(ids(&file), before, "{id}");
    }
}
