//! What leads, and what a step points at, survives inheritance and the editor.

use serde_json::json;

use crate::experiment::{Experiment, Origin};
use crate::lesson::built_in::BuiltIns;
use crate::lesson::check::{self, Library};
use crate::lesson::draft::{self, Draft};
use crate::lesson::read::LessonFile;
use crate::lesson::select::Selection;

const LESSON: &str = "+++
model = 'lif-network'
lead = ['Poles', 'rate-hz', 'raster']
recording = 'simulated-trials'
figure = [{ quantity = 'rate_hz' }, { kind = 'poles' }]
step = [
  { label = 'A', figure = 'poles', edit = 'Delay_ms' },
  { label = 'B', figure = 'rate-hz' },
  { label = 'C', figure = 'raster' },
]
+++";

fn pointed_at(steps: &[crate::experiment::Step]) -> Vec<&str> {
    steps.iter().map(|step| step.figure.as_deref().unwrap_or_default()).collect()
}

#[test]
fn the_page_is_told_what_leads_unless_an_embed_chooses() {
    let experiment: Experiment = LESSON.parse().unwrap();
    let outline = experiment.outline();
    assert_eq!(outline.lead, ["poles", "rate-hz", "raster"]);
    assert_eq!(outline.recording, Some("simulated-trials"));
    assert_eq!(outline.steps[0].edit.as_deref(), Some("delay_ms"));
    assert!(Selection::new(&experiment, None, Some("poles,raster")).outline().lead.is_empty());
}

#[test]
fn a_lesson_inherits_no_word_of_a_figure_that_it_lacks() {
    use crate::experiment::{AnyModel, Error, Lesson};
    struct Only(Lesson);
    impl Library for Only {
        fn model(&self, id: &str) -> Result<&'static dyn AnyModel, Error> {
            BuiltIns.model(id)
        }
        fn lesson(&self, _: &str) -> Result<&Lesson, Error> {
            Ok(&self.0)
        }
        fn first_of(&self, _: &dyn AnyModel) -> &Lesson {
            &self.0
        }
    }
    let load = |text: &str, library: &dyn Library| {
        check::lesson(&LessonFile::read(text).unwrap(), Origin::File(text.into()), library).unwrap()
    };
    let library = Only(load(LESSON, &BuiltIns));
    for (own, lead, steps) in [
        ("seed = 2", &["poles", "rate-hz", "raster"][..], ["poles", "rate-hz", "raster"]),
        ("live = []", &["poles", "rate-hz"], ["poles", "rate-hz", ""]),
        ("figure = [{ Quantity = ['rate_hz'] }]", &[], ["", "rate-hz", "raster"]),
        ("lead = ['poles']\nfigure = [{ kind = 'poles' }]", &["poles"], ["poles", "", "raster"]),
    ] {
        let lesson = load(&format!("+++\nscenario = 'base'\n{own}\n+++"), &library);
        assert_eq!(lesson.lead, lead, "{own}");
        assert_eq!(pointed_at(&lesson.steps), steps, "{own}");
    }
}

#[test]
fn the_editor_keeps_them_and_forgets_a_removed_figure() {
    let Draft { base, mut fields, .. } = Draft::of(&LESSON.parse().unwrap()).unwrap();
    fields["figure"] = json!([{ "quantity": "rate_hz" }]);
    let outline = draft::file(base, &fields).unwrap().parse::<Experiment>().unwrap().outline();
    assert_eq!(outline.lead, ["rate-hz", "raster"]);
    assert_eq!(pointed_at(&outline.steps), ["", "rate-hz", "raster"]);
    assert!(outline.recording.is_some() && outline.steps[0].edit.is_some());
}
