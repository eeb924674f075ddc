//! The experiment: a model, every parameter, a seed and a sweep. If one exists, it is valid.

use std::sync::Arc;

use serde_json::{Value, json};

use super::lesson::Lesson;
use super::pin::Pin;
use crate::experiment::error::Error;
use crate::experiment::model::interface::{AnyModel, Bound, ModelInfo};
use crate::experiment::parameters::sweep::Sweep;
use crate::experiment::parameters::{Kind, Values, path, validate};
use crate::experiment::results::declaration::QuantitySpec;
use crate::text::format;

/// The largest whole number that JavaScript holds exactly.
const MAX_SEED: u64 = (1 << 53) - 1;

const MAX_ANSWERS: usize = 64;
const ANSWER: Kind = Kind::Text { longest: 600 };

/// A model with all its parameters, a seed and an optional sweep.
#[derive(Clone)]
pub struct Experiment {
    pub(crate) model: &'static dyn AnyModel,
    pub(crate) lesson: Option<Arc<Lesson>>,
    pub(crate) parameters: Values,
    pub(crate) sweep: Sweep,
    pub(crate) seed: u64,
    /// The engine revision that the link or file was made with.
    pub(crate) engine: u32,
    /// The reader's predictions, by the label of their step.
    pub(crate) answers: Values,
    pub(crate) pin: Option<Arc<Pin>>,
}

/// Where a simulation is to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Host {
    Browser,
    Native,
}

impl Host {
    /// The most memory that the jobs running at one time may take.
    pub fn memory(self) -> f64 {
        match self {
            Self::Browser => 400e6,
            Self::Native => 16e9,
        }
    }
}

impl Experiment {
    pub(crate) fn new(
        model: &'static dyn AnyModel,
        parameters: &Value,
        sweep: &Value,
    ) -> Result<Self, Error> {
        Self::unchecked(model, parameters, sweep)?.checked()
    }

    /// Each value is in its range, but the model has not been asked whether they fit together.
    pub(crate) fn unchecked(
        model: &'static dyn AnyModel,
        parameters: &Value,
        sweep: &Value,
    ) -> Result<Self, Error> {
        let info = model.info();
        let given = parameters.as_object().ok_or_else(|| {
            let found = format::quote(parameters);
            Error::new("parameters", format!("{found} is not allowed; give names with values"))
        })?;
        Ok(Self {
            model,
            lesson: None,
            parameters: validate::record("", &info.parameters, false, given)?,
            sweep: Sweep::new(&info.parameters, sweep)?,
            seed: 1,
            engine: info.engine,
            answers: Values::new(),
            pin: None,
        })
    }

    fn checked(self) -> Result<Self, Error> {
        (0..self.sweep.points()).try_for_each(|point| self.bind(&self.sweep, point).map(drop))?;
        Ok(self)
    }

    /// A quick check of an [`Self::unchecked`] one: the first and the last point of its sweep.
    pub(crate) fn check_ends(&self) -> Result<(), Error> {
        let mut ends = vec![0, self.sweep.points() - 1];
        ends.dedup();
        ends.into_iter().try_for_each(|point| self.bind(&self.sweep, point).map(drop))
    }

    pub(crate) fn info(&self) -> &'static ModelInfo {
        self.model.info()
    }

    /// The quantities that its theory or its simulation can give.
    pub(crate) fn declared(&self) -> Vec<QuantitySpec> {
        self.bind(&self.sweep, 0).map(|model| model.quantities()).unwrap_or_default()
    }

    pub(crate) fn with_lesson(self, lesson: Arc<Lesson>) -> Self {
        // A tool that sorts the keys of a saved file must not change what names an axis.
        Self { sweep: self.sweep.ordered_like(&lesson.sweep), lesson: Some(lesson), ..self }
    }

    /// The id of its built-in lesson.
    pub(crate) fn scenario(&self) -> Option<&'static str> {
        self.lesson.as_ref()?.id()
    }

    /// Its lesson, unless that is a built-in one and other parameters are now swept.
    pub(crate) fn lesson_in_force(&self) -> Option<&Lesson> {
        let applies =
            |lesson: &&Lesson| lesson.id().is_none() || self.sweep.varies_like(&lesson.sweep);
        self.lesson.as_deref().filter(applies)
    }

    /// The same experiment with other values by path. A swept path takes a list, or one value.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub(crate) fn changed(&self, changes: &Values) -> Result<Self, Error> {
        self.changed_with_sweep(changes, None)
    }

    /// The same, on another sweep if one is given. Only the outcome has to be valid.
    pub(crate) fn changed_with_sweep(
        &self,
        changes: &Values,
        sweep: Option<Value>,
    ) -> Result<Self, Error> {
        self.with_changes(changes, sweep)?.checked()
    }

    /// The same again, but [`Self::unchecked`].
    pub(crate) fn with_changes(
        &self,
        changes: &Values,
        sweep: Option<Value>,
    ) -> Result<Self, Error> {
        let specs = &self.info().parameters;
        let given = sweep.map(|sweep| Sweep::new(specs, &sweep)).transpose()?;
        let (mut parameters, mut sweep) =
            (self.parameters.clone(), given.clone().unwrap_or_else(|| self.sweep.clone()));
        let mut paths: Vec<String> = Vec::new();
        for (name, value) in changes {
            let name = path::respelt(specs, name)?;
            if let Some(earlier) = paths.iter().find(|earlier| path::covers(&name, earlier)) {
                return Err(Error::new(&name, format!("would undo {earlier}; keep one")));
            }
            match sweep.paths().concat().into_iter().find(|swept| path::covers(swept, &name)) {
                None => path::set(&mut parameters, &name, value.clone())?,
                Some(swept) if given.is_none() && path::covers(&name, swept) => {
                    sweep.set(&name, value)
                }
                Some(swept) => {
                    return Err(Error::new(
                        &name,
                        format!("would have no effect, as {swept} is swept"),
                    ));
                }
            }
            paths.push(name);
        }
        let changed = Self::unchecked(self.model, &parameters.into(), &json!(sweep))?;
        Ok(Self {
            lesson: self.lesson.clone(),
            seed: self.seed,
            answers: self.answers.clone(),
            pin: self.pin.clone(),
            ..changed
        })
    }

    pub(crate) fn seeded(self, seed: &Value) -> Result<Self, Error> {
        let seed = Kind::integer(0..=MAX_SEED).check("seed", "", seed)?;
        Ok(Self { seed: seed.as_u64().unwrap_or_default(), ..self })
    }

    /// The same experiment with a seed from the operating system, short enough to read out.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub(crate) fn reseeded(self) -> Result<Self, Error> {
        let fresh = getrandom::u32().map_err(|error| Error::new("seed", error.to_string()))?;
        self.seeded(&(fresh % 1_000_000).into())
    }

    /// The same experiment with these predictions in place of any earlier ones.
    pub(crate) fn answered(self, answers: &Value) -> Result<Self, Error> {
        let allowed = || format!("give up to {MAX_ANSWERS} answers, each under its step's label");
        let answers = answers.as_object().filter(|answers| answers.len() <= MAX_ANSWERS);
        let answers = answers.ok_or_else(|| Error::new("answers", allowed()))?;
        for (label, answer) in answers {
            ANSWER.check("answers", "", &label.as_str().into())?;
            ANSWER.check("answers", "", answer)?;
        }
        Ok(Self { answers: answers.clone(), ..self })
    }

    /// Every parameter at one point of `sweep`.
    pub(crate) fn values(&self, sweep: &Sweep, point: usize) -> Result<Values, Error> {
        let mut values = self.parameters.clone();
        for (name, value) in sweep.at(point) {
            path::set(&mut values, &name, value)?;
        }
        Ok(values)
    }

    pub(crate) fn bind(&self, sweep: &Sweep, point: usize) -> Result<Box<dyn Bound>, Error> {
        self.model.bind(&self.values(sweep, point)?).map_err(|error| sweep.locate(error, point))
    }

    /// Whether the two differ at most in what only theory reads.
    pub(crate) fn simulates_like(&self, other: &Self) -> bool {
        let same = |name| self.parameters.get(name) == other.parameters.get(name);
        self.info().id == other.info().id
            && (self.seed, &self.sweep) == (other.seed, &other.sweep)
            && self.info().parameters.iter().all(|spec| spec.theory_only || same(spec.name))
    }
}
