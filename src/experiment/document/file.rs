//! The experiment file, which is also the content of a link and part of a report.

use serde::Serialize;
use serde_json::Value;

use super::experiment::Experiment;
use super::pin::Pin;
use crate::experiment::error::Error;
use crate::experiment::parameters::sweep::Sweep;
use crate::experiment::parameters::{Kind, Values};

/// The newest version of files, links and reports. Raising it needs a migration and a fixture.
const FORMAT: u32 = 2;

/// The size limit of an experiment file or a report.
pub const MAX_BYTES: usize = 256 << 20;

/// An experiment as it is saved: with every parameter, so that no later default changes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ExperimentFile"))]
pub struct Document {
    /// 2 if it has a `lesson`, `answers` or a `pin`, and otherwise 1.
    pub format: u32,
    pub model: &'static str,
    pub engine: u32,
    /// The id of its built-in lesson.
    pub scenario: Option<&'static str>,
    #[cfg_attr(test, ts(type = "Record<string, JsonValue>"))]
    pub parameters: Values,
    pub sweep: Sweep,
    #[cfg_attr(test, ts(type = "number"))]
    pub seed: u64,
    /// The whole file of any other lesson.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub lesson: Option<String>,
    /// The reader's predictions, by the label of their step.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional, type = "Record<string, string>"))]
    pub answers: Option<Values>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub pin: Option<Pin>,
}

impl Experiment {
    pub(crate) fn document(&self) -> Document {
        let lesson = self.lesson.as_ref().and_then(|lesson| lesson.file()).map(String::from);
        let answers = Some(self.answers.clone()).filter(|answers| !answers.is_empty());
        Document {
            format: if lesson.is_some() || answers.is_some() || self.pin.is_some() { 2 } else { 1 },
            model: self.info().id,
            engine: self.info().engine,
            scenario: self.scenario(),
            parameters: self.parameters.clone(),
            sweep: self.sweep.clone(),
            seed: self.seed,
            lesson,
            answers,
            pin: self.pin.as_deref().cloned(),
        }
    }
}

impl std::fmt::Debug for Experiment {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.document().fmt(formatter)
    }
}

pub fn revision(field: &str, value: &Value) -> Result<u32, Error> {
    let value = Kind::integer(1..=u32::MAX.into()).check(field, "", value)?;
    Ok(value.as_u64().unwrap_or_default() as u32)
}

pub fn check_format(format: Option<&Value>) -> Result<(), Error> {
    format.map_or(Ok(()), |format| check_version(revision("format", format)?))
}

pub fn check_version(version: u32) -> Result<(), Error> {
    if version > FORMAT {
        let message = format!(
            "version {version} is newer than {FORMAT}, the last that this Covary reads; update Covary"
        );
        return Err(Error::new("format", message));
    }
    Ok(())
}
