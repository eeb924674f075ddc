//! What the editor writes is what it was given, and an embed shows what it names.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::writing::LESSON;
use crate::experiment::{Experiment, Run, Values};
use crate::lesson::built_in;
use crate::lesson::draft::{self, Draft};
use crate::lesson::present::View;
use crate::lesson::read::{LessonFile, TEXT};
use crate::lesson::select::Selection;
use crate::lesson::write::write;
use crate::testing::seeded;

const WORDS: &str = r#"(\+\+\+|\n|\r|\t|\x7f|\x00|'|"|\\|#|\]|.){0,12}"#;

fn table(value: impl Strategy<Value = Value>, key: &str) -> impl Strategy<Value = Values> {
    let key = prop::string::string_regex(key).unwrap();
    prop::collection::vec((key, value), 0..5).prop_map(Values::from_iter)
}

fn value() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        (prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL).prop_map(Value::from),
        WORDS.prop_map(Value::from),
    ];
    leaf.prop_recursive(3, 40, 5, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Value::from),
            table(inner, r#"[a-z]{1,6}|[a-z.\[\]0"' é]{0,6}"#).prop_map(Value::from),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn writing_then_reading_gives_the_same_fields(
        mut fields in table(value(), "figure|step|equation|sliders|parameters|[a-s. ]{0,5}"),
        text in r"[a-z+]((\+\+\+|\n|[ -~]){0,30}[a-z])?",
    ) {
        fields.insert(TEXT.into(), text.into());
        let file = write(&fields);
        prop_assert_eq!(LessonFile::read(&file).map(|read| read.fields), Ok(fields), "{}", file);
    }
}

/// The file of a lesson after an edit, which must open as a draft with the same fields.
fn edited(lesson: &str, edit: impl FnOnce(&mut Values)) -> String {
    let Draft { base, mut fields, .. } = Draft::of(&lesson.parse().unwrap()).unwrap();
    edit(&mut fields);
    let file = draft::file(base, &fields).unwrap();
    let experiment = file.parse().unwrap_or_else(|error| panic!("{error}\n{file}"));
    assert_eq!(Draft::of(&experiment).unwrap().fields, fields, "{file}");
    file
}

#[test]
fn a_built_in_lesson_is_written_as_its_id_and_what_differs() {
    for lesson in built_in() {
        let file = edited(lesson.id, |fields| fields["question"] = json!(r"Why $\tau$?"));
        let expected = format!("+++\nscenario = \"{}\"\nquestion = 'Why $\\tau$?'\n", lesson.id);
        assert!(file.starts_with(&expected) && file.len() < expected.len() + 200, "{file}");
    }
    let file = edited("inhibition-lags", |fields| {
        fields["parameters"]["delay_ms"] = json!(2);
        fields["figure"].as_array_mut().unwrap().truncate(2);
        fields.shift_remove("lead");
        fields["step"] = json!([]);
        fields["longer"] = json!({ "label": "Wait" });
        fields["figure"][1]["caption"] = json!("Look.");
    });
    let figures =
        "[[figure]]\nid = \"mixed-pair\"\n\n[[figure]]\nid = \"parts\"\ncaption = \"Look.\"";
    let start = "scenario = \"inhibition-lags\"\nparameters = { delay_ms = 2 }";
    let steps = "step = []\nlonger = { label = \"Wait\" }";
    assert_eq!(file, format!("+++\n{start}\n{steps}\n\n{figures}\n+++\n"));
}

#[test]
fn what_is_removed_does_not_come_back_from_the_base() {
    for name in [TEXT, "longer"] {
        let file = edited("inhibition-lags", |fields| drop(fields.shift_remove(name)));
        assert!(file.starts_with("+++\nmodel = \"lif-network\"\n"), "{file}");
    }
    edited("inhibition-lags", |fields| {
        fields["figure"][0].as_object_mut().unwrap().shift_remove("caption");
        fields["step"] = json!([]);
    });
}

#[test]
fn any_experiment_can_become_a_lesson() {
    edited(LESSON, |_| {});
    let swept = r#"{"model": "lif-network", "sweep": [{"delay_ms": [1, 2]}], "seed": 7}"#;
    assert!(edited(swept, |_| {}).contains("[[figure]]\nquantity = \"rate_hz\""));
}

#[test]
fn a_whole_parameter_replaces_the_entries_that_its_base_sets() {
    let values = |value: Value| value.as_object().unwrap().clone();
    let (base, own) = (json!({"sizes[0]": 1, "other": 2}), json!({"Sizes": [3, 4]}));
    let all = crate::lesson::check::over(&values(base), &values(own));
    assert_eq!(Value::from(all), json!({"other": 2, "Sizes": [3, 4]}));
}

#[test]
fn the_examples_of_the_manual_load() {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    // The packaged crate comes without the manual.
    if !docs.exists() {
        return;
    }
    let page = std::fs::read_to_string(docs.join("lessons.md")).unwrap().replace("\r\n", "\n");
    let examples = page.split("```markdown\n").skip(1).filter_map(|rest| rest.split("```").next());
    let load = |text: &str| Experiment::read(text).unwrap_or_else(|e| panic!("{e}\n{text}"));
    assert!(examples.map(load).filter(|lesson| lesson.outline().foreign).count() >= 3);
}

fn theory(run: &mut Run, experiment: &Experiment) {
    while run.step_theory() {}
    for task in run.theory_tasks().to_vec() {
        run.absorb_theory(&task, experiment.slow_theory(&task).unwrap());
    }
}

fn selected(lesson: &str, sliders: &str, figures: &str) -> (Vec<String>, View) {
    let experiment: Experiment = lesson.parse().unwrap();
    let selection = Selection::new(&experiment, Some(sliders), Some(figures));
    let mut run = Run::new(experiment.clone(), None).unwrap();
    run.add_slow_parts(&selection.slow_parts());
    theory(&mut run, &experiment);
    let paths = selection.outline().controls.into_iter().map(|control| control.path);
    (paths.collect(), selection.view(&mut run))
}

#[test]
fn an_embed_takes_any_parameter_kind_or_quantity_and_reports_the_rest() {
    let figures = "raster, rate_hz,covariance,polse,parts,curve";
    let (sliders, view) = selected("inhibition-lags", "tau_m_ms,dellay_ms,delay_ms", figures);
    assert_eq!(sliders, ["delay_ms", "tau_m_ms"]);
    let ids: Vec<&str> = view.figures.iter().map(|figure| figure.id.as_str()).collect();
    assert_eq!(ids, ["parts", "rate-hz", "covariance"]);
    let faults: Vec<String> = view.unmatched.iter().map(ToString::to_string).collect();
    let hints = ["did you mean \"delay_ms\"?", "did you mean \"poles\"?", "quantity is missing"];
    assert_eq!(faults.len(), hints.len(), "{faults:?}");
    assert!(faults.iter().zip(hints).all(|(fault, hint)| fault.ends_with(hint)), "{faults:?}");
}

#[test]
fn an_added_figure_gets_its_slow_theory() {
    let mut compared = 0;
    for model in crate::models::catalogue().iter().map(|model| model.info()) {
        let lesson =
            |figure: &str| format!("+++\nmodel = '{}'\nfigure = [{figure}]\n+++", model.id);
        let slow = |kind: &&&crate::experiment::FigureKind| !kind.needs.is_empty();
        for kind in model.figures.iter().filter(slow) {
            let Ok(own) = Experiment::read(&lesson(&format!("{{ kind = '{}' }}", kind.name)))
            else {
                continue;
            };
            let bare = Experiment::read(&lesson("")).unwrap();
            let mut run = Run::new(bare.clone(), None).unwrap();
            run.add_slow_parts(&Selection::new(&bare, None, Some(kind.name)).slow_parts());
            let expected = Run::new(own, None).unwrap();
            assert_eq!(run.theory_tasks(), expected.theory_tasks(), "{}", kind.name);
            compared += run.theory_tasks().len();
        }
    }
    assert!(compared > 0);
}

#[test]
fn new_words_keep_the_theory_and_new_parameters_do_not() {
    let experiment: Experiment = "inhibition-lags".parse().unwrap();
    let mut earlier = Run::new(experiment.clone(), None).unwrap();
    theory(&mut earlier, &experiment);
    let after = |line: &str, earlier: &mut Run| {
        let lesson = format!("+++\nscenario = 'inhibition-lags'\n{line}\n+++");
        let mut run = Run::new(lesson.parse().unwrap(), None).unwrap();
        run.inherit(earlier);
        (run.progress().done, json!(run.report())["theory"].take())
    };
    let expected = json!(earlier.report())["theory"].take();
    assert_eq!(after("question = 'Why?'", &mut earlier), (true, expected));
    assert!(!after("parameters = { delay_ms = 2 }", &mut earlier).0);
}
