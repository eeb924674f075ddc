//! The experiment file, which is also the content of a link and part of a report.

use serde::Serialize;
use serde_json::{Value, json};

use crate::experiment::document::experiment::find_scenario;
use crate::experiment::parameters::Kind;
use crate::experiment::parameters::validate;
use crate::experiment::{AnyModel, Catalogue, Error, Experiment, Sweep, Values};
use crate::text::format;

/// The version of files, links and reports. Raising it needs a migration and a fixture.
pub const FORMAT: u32 = 1;

/// The size limit of an experiment file or a report.
pub const MAX_BYTES: usize = 256 << 20;

const FIELDS: [&str; 8] =
    ["format", "model", "engine", "scenario", "parameters", "sweep", "seed", "link"];

/// An experiment as it is saved: with every parameter, so that no later default changes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ExperimentFile"))]
pub struct Document {
    pub format: u32,
    pub model: &'static str,
    pub engine: u32,
    pub scenario: Option<&'static str>,
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub parameters: Values,
    pub sweep: Sweep,
    #[cfg_attr(test, ts(type = "number"))]
    pub seed: u64,
}

impl Experiment {
    pub(crate) fn document(&self) -> Document {
        Document {
            format: FORMAT,
            model: self.info().id,
            engine: self.info().engine,
            scenario: self.scenario.map(|scenario| scenario.id),
            parameters: self.parameters.clone(),
            sweep: self.sweep.clone(),
            seed: self.seed,
        }
    }

    /// The experiment file, with the link that opens it.
    pub fn to_json(&self) -> String {
        let mut file = json!(self.document());
        file["link"] = self.link().into();
        format!("{file:#}\n")
    }

    /// Reads an experiment file, a report, a link or a scenario's id.
    pub(crate) fn read(catalogue: Catalogue, text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.len() > MAX_BYTES {
            let limit = MAX_BYTES >> 20;
            return Err(Error::new(
                "experiment",
                format!("is larger than the limit of {limit} MiB"),
            ));
        }
        if text.is_empty() {
            return Err(Error::new("experiment", r#"is empty; give JSON such as {"model": "…"}"#));
        }
        if !text.contains(['{', '[']) {
            return Self::from_link(catalogue, text);
        }
        let file: Value = serde_json::from_str(text)
            .map_err(|error| Error::new("experiment", format!("is not valid JSON: {error}")))?;
        // Before anything else: a newer format may have fields that this one lacks.
        check_format(file.get("format"))?;
        Self::from_value(catalogue, file.get("experiment").unwrap_or(&file))
    }

    /// With a `model` the file stands alone and `scenario` only picks its figures. Without one, the
    /// scenario supplies whatever the file leaves out.
    pub(crate) fn from_value(catalogue: Catalogue, file: &Value) -> Result<Self, Error> {
        let fields = file.as_object().ok_or_else(|| {
            let found = format::quote(file);
            Error::new("experiment", format!("{found} is not allowed; give an object with a model"))
        })?;
        let fields = validate::spelt_as(&FIELDS, fields, "", "a field of an experiment")?;
        let field = |name: &str| fields.get(name).filter(|value| !value.is_null());
        check_format(field("format"))?;
        let name = |key| field(key).map(|v| v.as_str().map_or_else(|| v.to_string(), Into::into));
        let scenario = name("scenario").map(|id| find_scenario(catalogue, &id)).transpose()?;
        let mut parameters = field("parameters").cloned().unwrap_or(json!({}));
        let (model, sweep) = match (name("model"), scenario) {
            (Some(id), _) => (find_model(catalogue, &id)?, json!([])),
            (None, Some((model, scenario))) => {
                if let (Value::Object(given), Value::Object(base)) =
                    (&mut parameters, &scenario.parameters)
                {
                    for (name, value) in base {
                        if !given.keys().any(|word| validate::means(word, name)) {
                            given.insert(name.clone(), value.clone());
                        }
                    }
                }
                (model, scenario.sweep.clone())
            }
            (None, None) => {
                let ids: Vec<&str> = catalogue.iter().map(|model| model.info().id).collect();
                return Err(Error::new(
                    "model",
                    format!("is missing; choose from {}", ids.join(", ")),
                ));
            }
        };
        if let Some((owner, scenario)) = scenario.filter(|(m, _)| m.info().id != model.info().id) {
            let (owner, model) = (owner.info().id, model.info().id);
            let message = format!("{:?} belongs to {owner}, not to {model}", scenario.id);
            return Err(Error::new("scenario", message));
        }
        let mut experiment = Self::new(model, &parameters, field("sweep").unwrap_or(&sweep))?;
        experiment.scenario = scenario.map(|(_, scenario)| scenario);
        if let Some(engine) = field("engine") {
            experiment.engine = revision("engine", engine)?;
        }
        experiment.seeded(field("seed").unwrap_or(&json!(1)))
    }
}

pub fn find_model(catalogue: Catalogue, id: &str) -> Result<&'static dyn AnyModel, Error> {
    let found = catalogue.iter().find(|model| validate::means(id, model.info().id)).copied();
    found.ok_or_else(|| {
        Error::unknown("model", "a model", id, catalogue.iter().map(|m| m.info().id))
    })
}

fn revision(field: &str, value: &Value) -> Result<u32, Error> {
    let value = Kind::integer(1..=u32::MAX.into()).check(field, "", value)?;
    Ok(value.as_u64().unwrap_or_default() as u32)
}

fn check_format(format: Option<&Value>) -> Result<(), Error> {
    format.map_or(Ok(()), |format| check_version(revision("format", format)?))
}

pub(crate) fn check_version(version: u32) -> Result<(), Error> {
    if version > FORMAT {
        let message = format!(
            "version {version} is newer than {FORMAT}, the last that this Covary reads; update Covary"
        );
        return Err(Error::new("format", message));
    }
    Ok(())
}
