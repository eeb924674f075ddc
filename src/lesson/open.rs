//! Finds the experiment, and its lesson, in whatever a user gives.

use std::sync::Arc;

use serde_json::{Value, json};

use super::built_in::{self, BuiltIns};
use super::check;
use super::read::{LessonFile, looks_like_lesson};
use crate::experiment::parameters::validate;
use crate::experiment::{
    Error, Experiment, Lesson, Link, MAX_BYTES, Origin, check_format, revision,
};
use crate::models::{catalogue, find_model};
use crate::text::format;

const FIELDS: [&str; 11] = [
    "format",
    "model",
    "engine",
    "scenario",
    "parameters",
    "sweep",
    "seed",
    "lesson",
    "answers",
    "pin",
    "link",
];

impl Experiment {
    /// Reads a lesson, an experiment file, a report, a link or a built-in lesson's id.
    pub(crate) fn read(text: &str) -> Result<Self, Error> {
        if text.len() > MAX_BYTES {
            let message = format!("is larger than the limit of {} MiB", MAX_BYTES >> 20);
            return Err(Error::new("experiment", message));
        }
        let text = text.trim_start_matches('\u{feff}');
        if looks_like_lesson(text) {
            return Self::of_lesson_file(text);
        }
        let text = text.trim();
        if text.is_empty() {
            return Err(Error::new("experiment", r#"is empty; give JSON such as {"model": "…"}"#));
        }
        if !text.contains(['{', '[']) {
            return match Link::read(text)? {
                Link::File(file) => Self::from_value(&file),
                Link::BuiltIn(id) => Self::of_scenario(id),
            };
        }
        let file: Value = serde_json::from_str(text)
            .map_err(|error| Error::new("experiment", format!("is not valid JSON: {error}")))?;
        // Before anything else: a newer format may have fields that this one lacks.
        check_format(file.get("format"))?;
        Self::from_value(file.get("experiment").unwrap_or(&file))
    }

    /// A built-in lesson as it starts.
    pub(crate) fn of_scenario(id: &str) -> Result<Self, Error> {
        Self::of_lesson(built_in::find(id)?.lesson().clone())
    }

    pub(crate) fn of_lesson_file(text: &str) -> Result<Self, Error> {
        let (file, lesson) = read_lesson(text)?;
        let blamed = |error| file.locate(check::blame(error, &lesson.fields));
        Self::of_lesson(lesson.clone()).map_err(blamed)
    }

    fn of_lesson(lesson: Arc<Lesson>) -> Result<Self, Error> {
        let experiment =
            Self::new(lesson.model, &lesson.parameters.clone().into(), &json!(lesson.sweep))?;
        Ok(experiment.seeded(&lesson.seed.into())?.with_lesson(lesson))
    }

    /// With a `model` the file stands alone, and its lesson only presents it. Without one, the
    /// lesson supplies whatever the file leaves out.
    fn from_value(file: &Value) -> Result<Self, Error> {
        let fields = file.as_object().ok_or_else(|| {
            let found = format::quote(file);
            Error::new("experiment", format!("{found} is not allowed; give an object with a model"))
        })?;
        let fields = validate::spelt_as(&FIELDS, fields, "", "a field of an experiment")?;
        let field = |name: &str| fields.get(name).filter(|value| !value.is_null());
        check_format(field("format"))?;
        let text = |key| field(key).map(|v| v.as_str().map_or_else(|| v.to_string(), Into::into));
        let lesson = match (text("scenario"), text("lesson")) {
            (Some(_), Some(_)) => {
                return Err(Error::new("lesson", "cannot stand beside a scenario; keep one"));
            }
            (Some(id), None) => Some(built_in::find(&id)?.lesson().clone()),
            (None, Some(text)) => Some(read_lesson(&text)?.1),
            (None, None) => None,
        };
        let mut parameters = field("parameters").cloned().unwrap_or(json!({}));
        let (model, sweep, seed) = match (text("model"), &lesson) {
            (Some(id), _) => (find_model(&id)?, json!([]), 1),
            (None, Some(lesson)) => {
                if let Value::Object(given) = &mut parameters {
                    *given = check::over(&lesson.parameters, given);
                }
                (lesson.model, json!(lesson.sweep), lesson.seed)
            }
            (None, None) => {
                let ids: Vec<&str> = catalogue().iter().map(|model| model.info().id).collect();
                let message = format!("is missing; choose from {}", ids.join(", "));
                return Err(Error::new("model", message));
            }
        };
        if let Some(lesson) = lesson.as_ref().filter(|l| l.model.info().id != model.info().id) {
            let (owner, model) = (lesson.model.info().id, model.info().id);
            let (field, name) =
                lesson.id().map_or(("lesson", "it".into()), |id| ("scenario", format!("{id:?}")));
            return Err(Error::new(field, format!("{name} belongs to {owner}, not to {model}")));
        }
        let mut experiment = Self::new(model, &parameters, field("sweep").unwrap_or(&sweep))?;
        if let Some(lesson) = lesson {
            experiment = experiment.with_lesson(lesson);
        }
        if let Some(engine) = field("engine") {
            experiment.engine = revision("engine", engine)?;
        }
        let experiment = experiment
            .answered(field("answers").unwrap_or(&json!({})))?
            .seeded(field("seed").unwrap_or(&seed.into()))?;
        match field("pin") {
            Some(pin) => experiment.with_pin(pin, check::over),
            None => Ok(experiment),
        }
    }
}

pub fn read_lesson(text: &str) -> Result<(LessonFile, Arc<Lesson>), Error> {
    let file = LessonFile::read(text)?;
    let lesson = check::lesson(&file, Origin::File(file.source.clone()), &BuiltIns)?;
    Ok((file, Arc::new(lesson)))
}
