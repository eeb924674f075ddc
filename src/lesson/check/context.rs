//! The names that a lesson may use: those of its model, at its parameters and with its sweep.

use serde_json::Value;

use super::fields;
use crate::experiment::parameters::path;
use crate::experiment::{Error, Experiment, QuantitySpec, Values};
use crate::text::format;

pub struct Context {
    /// Where the lesson starts.
    pub experiment: Experiment,
    pub quantities: Vec<QuantitySpec>,
}

impl Context {
    pub fn new(experiment: Experiment) -> Self {
        Self { quantities: experiment.declared(), experiment }
    }

    pub fn quantity(&self, field: &str, value: &Value) -> Result<&QuantitySpec, Error> {
        let what = format!("a quantity of {}", self.experiment.info().id);
        let names = self.quantities.iter().map(|spec| spec.name.as_ref());
        let name = fields::one_of(field, value, &what, names)?;
        Ok(self.quantities.iter().find(|spec| spec.name == name).expect("it is one of these"))
    }

    /// The path of a parameter, or of an entry that it has.
    pub fn parameter(&self, field: &str, value: &Value) -> Result<String, Error> {
        let Experiment { parameters, .. } = &self.experiment;
        let path = path::respelt(&self.experiment.info().parameters, &fields::text(field, value)?);
        let path = path.map_err(|error| Error::new(field, error.message))?;
        let absent = || format!("{} is not among these parameters; entries count from 0", path);
        path::get(parameters, &path).ok_or_else(|| Error::new(field, absent()))?;
        Ok(path)
    }

    pub fn swept(&self, field: &str, value: &Value) -> Result<String, Error> {
        let path = path::respelt(&self.experiment.info().parameters, &fields::text(field, value)?);
        let path = path.map_err(|error| Error::new(field, error.message))?;
        if self.experiment.sweep.axis_of(&path).is_none() {
            let message = format!("needs a sweep of {path}; add it to `sweep`");
            return Err(Error::new(field, message));
        }
        Ok(path)
    }

    /// Values of swept parameters, each of which the sweep visits.
    pub fn place(&self, field: &str, value: &Value) -> Result<Values, Error> {
        let (mut place, sweep) = (Values::new(), &self.experiment.sweep);
        for (name, value) in fields::values(field, value)? {
            let field = format!("{field}.{}", format::shorten(&name));
            let path = self.swept(&field, &name.into())?;
            let spec = path::spec(&self.experiment.info().parameters, &path)?;
            let value = spec.check(&field, &value)?;
            if !sweep.values(&path).contains(&value) {
                let visited = format::quote(&sweep.values(&path).into());
                return Err(fields::refused(
                    &field,
                    &value,
                    &format!("one of the sweep's {visited}"),
                ));
            }
            if place.keys().any(|other| sweep.axis_of(other) == sweep.axis_of(&path)) {
                return Err(Error::new(field, "moves with another that is given; keep one"));
            }
            place.insert(path, value);
        }
        Ok(place)
    }
}
