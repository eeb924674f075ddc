//! The experiment: a model, every parameter, a seed and a sweep. If one exists, it is valid.

use serde_json::Value;

use crate::experiment::model::Bound;
use crate::experiment::parameters::Kind;
use crate::experiment::parameters::path;
use crate::experiment::parameters::validate;
use crate::experiment::{AnyModel, Catalogue, Error, ModelInfo, Scenario, Sweep, Values};
use crate::text::format;

/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: u64 = (1 << 53) - 1;

/// A model with all its parameters, a seed and an optional sweep.
#[derive(Clone)]
pub struct Experiment {
    pub(crate) model: &'static dyn AnyModel,
    pub(crate) scenario: Option<&'static Scenario>,
    pub(crate) parameters: Values,
    pub(crate) sweep: Sweep,
    pub(crate) seed: u64,
    /// The engine revision that the link or file was made with.
    pub(crate) engine: u32,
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
        let info = model.info();
        let given = parameters.as_object().ok_or_else(|| {
            let found = format::quote(parameters);
            Error::new("parameters", format!("{found} is not allowed; give names with values"))
        })?;
        let experiment = Self {
            model,
            scenario: None,
            parameters: validate::record("", &info.parameters, false, given)?,
            sweep: Sweep::new(&info.parameters, sweep)?,
            seed: 1,
            engine: info.engine,
        };
        for point in 0..experiment.sweep.points() {
            experiment.bind(&experiment.sweep, point)?;
        }
        Ok(experiment)
    }

    pub(crate) fn of_scenario(catalogue: Catalogue, id: &str) -> Result<Self, Error> {
        let (model, scenario) = find_scenario(catalogue, id)?;
        let experiment = Self::new(model, &scenario.parameters, &scenario.sweep)?;
        Ok(Self { scenario: Some(scenario), ..experiment })
    }

    pub(crate) fn info(&self) -> &'static ModelInfo {
        self.model.info()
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
        let mut parameters = self.parameters.clone();
        let mut sweep = sweep.unwrap_or_else(|| serde_json::json!(self.sweep));
        for (name, value) in changes {
            path::spec(&self.info().parameters, name)?;
            match sweep.as_array_mut().into_iter().flatten().find_map(|axis| axis.get_mut(name)) {
                Some(swept) if value.is_array() => *swept = value.clone(),
                Some(swept) => *swept = serde_json::json!([value]),
                None => path::set(&mut parameters, name, value.clone())?,
            }
        }
        let experiment = Self::new(self.model, &parameters.into(), &sweep)?;
        Ok(Self { scenario: self.scenario, seed: self.seed, ..experiment })
    }

    pub(crate) fn seeded(self, seed: &Value) -> Result<Self, Error> {
        let seed = Kind::integer(0..=LARGEST_SEED).check("seed", "", seed)?;
        Ok(Self { seed: seed.as_u64().unwrap_or_default(), ..self })
    }

    /// The same experiment with a seed from the operating system, short enough to read out.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub(crate) fn reseeded(self) -> Result<Self, Error> {
        let fresh = getrandom::u32().map_err(|error| Error::new("seed", error.to_string()))?;
        self.seeded(&(fresh % 1_000_000).into())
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
        self.model.bind(&self.values(sweep, point)?).map_err(|error| located(error, sweep, point))
    }

    /// Whether the two differ at most in what only theory reads.
    pub(crate) fn simulates_like(&self, other: &Self) -> bool {
        let same = |name| self.parameters.get(name) == other.parameters.get(name);
        self.info().id == other.info().id
            && (self.seed, &self.sweep) == (other.seed, &other.sweep)
            && self.info().parameters.iter().all(|spec| spec.theory_only || same(spec.name))
    }
}

impl std::fmt::Debug for Experiment {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.document().fmt(formatter)
    }
}

impl Sweep {
    /// "delay_ms = 3, trials = 2": the swept values at a point.
    pub fn describe(&self, point: usize) -> String {
        let part = |(name, value): (&String, &Value)| format!("{name} = {}", format::quote(value));
        self.at(point).iter().map(part).collect::<Vec<_>>().join(", ")
    }
}

/// Adds the sweep point to an error that arose there.
pub(crate) fn located(mut error: Error, sweep: &Sweep, point: usize) -> Error {
    if !sweep.is_empty() {
        error.message += &format!(" (in the sweep, at {})", sweep.describe(point));
    }
    error
}

pub(crate) fn find_scenario(
    catalogue: Catalogue,
    id: &str,
) -> Result<(&'static dyn AnyModel, &'static Scenario), Error> {
    let all = || catalogue.iter().flat_map(|&m| m.info().scenarios.iter().map(move |s| (m, s)));
    all()
        .find(|(_, scenario)| validate::means(id, scenario.id))
        .ok_or_else(|| Error::unknown("scenario", "a scenario", id, all().map(|(_, s)| s.id)))
}
