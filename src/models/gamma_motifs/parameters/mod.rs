//! The parameters, with each population's regime applied, and the rules that tie them together.

mod motif;
mod population;
mod run;

pub use motif::Edge;
use motif::built_in_regimes;
pub use population::{Indegree, Parameters as Population};
use serde::Deserialize;
use serde_json::Value;

use crate::experiment::parameters::Spec;
use crate::experiment::{Error, Values};

/// The suffixes of the two types of cell.
pub const TYPES: [&str; 2] = ["e", "i"];

/// The drive of the excitatory cells grows to its full size over this time. Switched on at once,
/// it sets off one huge burst that can throw a loop of populations into its runaway state.
pub const RAMP_MS: f64 = 200.0;

/// Correlating all pairs takes room and time in proportion to their number.
const MAX_FOR_ALL_PAIRS: usize = 16;

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Values")]
pub struct Parameters {
    pub motif: motif::Parameters,
    pub populations: Vec<Population>,
    pub run: run::Parameters,
}

impl TryFrom<Values> for Parameters {
    type Error = serde_json::Error;

    fn try_from(values: Values) -> Result<Self, Self::Error> {
        let mut motif = motif::Parameters::deserialize(&values)?;
        for (name, changes) in Values::deserialize(built_in_regimes())? {
            motif.regimes.entry(name).or_insert(changes);
        }
        let mut usual = values.clone();
        usual.retain(|_, value| value.is_number());
        let population = |regime: &String| {
            let mut own = usual.clone();
            own.extend(
                motif.regimes.get(regime).and_then(Value::as_object).cloned().unwrap_or_default(),
            );
            Population::deserialize(own)
        };
        let populations = motif.populations.iter().map(population).collect::<Result<_, _>>()?;
        Ok(Self { motif, populations, run: run::Parameters::deserialize(&values)? })
    }
}

impl Parameters {
    pub const MAX_POPULATIONS: usize = motif::MAX_POPULATIONS;

    pub fn specs() -> Vec<Spec> {
        [motif::Parameters::specs(), Population::specs(), run::Parameters::specs()].concat()
    }

    /// The populations that are measured: the leader, then the follower.
    pub fn pair(&self) -> [usize; 2] {
        [self.motif.measure_from - 1, self.motif.measure_to - 1]
    }

    /// An edge's transmission time, as its target scales it.
    pub fn transmission_ms(&self, edge: &Edge) -> f64 {
        edge.transmission_ms * self.populations[edge.to - 1].edge_delay_scale
    }

    /// Whether a population is in one of the regimes whose values are ours and not the paper's.
    pub fn uses_calibrated_regime(&self) -> bool {
        let built_in = built_in_regimes();
        let calibrated = |name: &String| built_in.get(name) == self.motif.regimes.get(name);
        self.motif.populations.iter().any(|name| name != "normal" && calibrated(name))
    }

    /// An error at a parameter of one population, or at its regime if that sets the parameter.
    pub fn refuse(&self, population: usize, name: &str, message: &str) -> Error {
        let regime = &self.motif.populations[population];
        let own = self.motif.regimes.get(regime).is_some_and(|changes| changes.get(name).is_some());
        let field = if own { format!("regimes.{regime}.{name}") } else { name.into() };
        Error::new(field, format!("in population {}, {message}", population + 1))
    }

    pub fn check(&self) -> Result<(), Error> {
        self.check_names()?;
        self.motif.edges.iter().enumerate().try_for_each(|(k, edge)| self.check_edge(k, edge))?;
        (0..self.populations.len()).try_for_each(|index| self.check_population(index))
    }

    fn check_names(&self) -> Result<(), Error> {
        let (motif, count) = (&self.motif, self.populations.len());
        for (index, name) in motif.populations.iter().enumerate() {
            if !motif.regimes.contains_key(name) {
                let known = motif.regimes.keys().map(String::as_str);
                return Err(Error::unknown(
                    &format!("populations[{index}]"),
                    "a regime",
                    name,
                    known,
                ));
            }
        }
        for (field, number) in
            [("measure_from", motif.measure_from), ("measure_to", motif.measure_to)]
        {
            if number > count {
                return Err(Error::new(field, self.missing(number)));
            }
        }
        if motif.all_pairs && count > MAX_FOR_ALL_PAIRS {
            let message = format!(
                "true is not allowed with {count} populations; the limit is {MAX_FOR_ALL_PAIRS}"
            );
            return Err(Error::new("all_pairs", message));
        }
        Ok(())
    }

    fn missing(&self, number: usize) -> String {
        match self.populations.len() {
            1 => format!("there is no population {number}; the only one is 1"),
            count => format!("there is no population {number}; give 1 to {count}"),
        }
    }

    fn check_edge(&self, index: usize, edge: &Edge) -> Result<(), Error> {
        for (end, number) in [("from", edge.from), ("to", edge.to)] {
            if number > self.populations.len() {
                let message = format!("in the edge {edge}, {}", self.missing(number));
                return Err(Error::new(format!("edges[{index}].{end}"), message));
            }
        }
        if edge.from == edge.to {
            let message = format!(
                "the edge {edge} joins a population to itself; give another one, or raise indegree_ee"
            );
            return Err(Error::new(format!("edges[{index}].to"), message));
        }
        Ok(())
    }

    fn check_population(&self, index: usize) -> Result<(), Error> {
        let own = &self.populations[index];
        let (min, max) = (own.delay_ee_min_ms, own.delay_ee_max_ms);
        if min > max {
            let message = format!("{min} is not allowed; give at most delay_ee_max_ms, {max}");
            return Err(self.refuse(index, "delay_ee_min_ms", &message));
        }
        for (target, source) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let indegree = own.indegrees()[target][source];
            let pool = own.sizes()[source] - u32::from(target == source);
            if indegree.max() > pool {
                let pair = [TYPES[target], TYPES[source]].concat();
                let message = format!(
                    "{} ± {} asks for up to {} inputs from {pool} cells; lower it or indegree_sd_{pair}, or raise {}",
                    indegree.mean,
                    indegree.sd,
                    indegree.max(),
                    ["n_excitatory", "n_inhibitory"][source]
                );
                return Err(self.refuse(index, &format!("indegree_{pair}"), &message));
            }
        }
        Ok(())
    }
}
