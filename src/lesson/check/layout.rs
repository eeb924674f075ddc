//! The figures that a lesson points at: those that lead, and the one that a step brings into view.

use serde_json::Value;

use super::context::Context;
use super::fields;
use crate::experiment::Error;

/// The ids of what a lesson shows.
pub struct Shown<'a> {
    pub figures: Vec<String>,
    /// `None` is all of the model's.
    pub live: Option<&'a [String]>,
    pub context: &'a Context,
}

impl Shown<'_> {
    pub fn id(&self, field: &str, value: &Value) -> Result<String, Error> {
        let live = self.context.experiment.info().live_figures.iter().copied();
        let known = self.figures.iter().map(String::as_str).chain(live);
        let id = fields::one_of(field, value, "a figure of this lesson", known)?;
        if self.is_live(id) && self.live.is_some_and(|live| live.iter().all(|own| own != id)) {
            return Err(Error::new(field, format!("{id:?} is not shown; add it to `live`")));
        }
        Ok(id.into())
    }

    pub fn check_lead(&self, lead: &[String]) -> Result<(), Error> {
        fields::distinct("lead", lead.iter().map(String::as_str))?;
        let second = (0..lead.len()).filter(|&k| self.is_live(&lead[k])).nth(1);
        second.map_or(Ok(()), |k| {
            let message = format!("{:?} is a second live figure; only one can lead", lead[k]);
            Err(Error::new(format!("lead[{k}]"), message))
        })
    }

    fn is_live(&self, id: &str) -> bool {
        self.context.experiment.info().live_figures.contains(&id)
    }
}
