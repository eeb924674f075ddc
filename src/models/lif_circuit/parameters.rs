//! The parameters, and the rules that tie them together.
//!
//! A list of one entry, or a matrix of one row, holds for every population. So read them through
//! [`Parameters::population`] and [`Parameters::projection`], never by index.

use serde_json::json;

use crate::experiment::Error;
use crate::experiment::parameters::{Kind, Spec, choice, number, parameters, run_length};
use crate::neurons::clock::exact_steps;
use crate::neurons::resolution;
use crate::numerics::grid::{self, steps_within};
use crate::numerics::special::normal_cdf;
use crate::plot::Colour;
use crate::text::format;

pub const MAX_POPULATIONS: usize = 16;
const MAX_DRIVES: usize = 2;

/// Delays are cut this many standard deviations from their mean, which leaves out 1 in 10⁵.
const DELAY_CUT: f64 = 4.4;

/// The theme's categories, warm and cool in turn, as circuits list excitation and inhibition.
const WARM_AND_COOL: [usize; MAX_POPULATIONS] =
    [1, 0, 3, 2, 4, 5, 8, 6, 10, 9, 13, 12, 7, 14, 11, 15];

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ConnectionRule {
    FixedIndegree,
    PairwisePoisson,
}

fn each(kind: Kind) -> Kind {
    kind.list(1..=MAX_POPULATIONS)
}

fn list(default: f64, range: std::ops::RangeInclusive<f64>) -> Spec {
    Spec::new(json!([default]), each(Kind::number(range)))
}

fn matrix(default: [f64; 2], range: std::ops::RangeInclusive<f64>) -> Spec {
    Spec::new(json!([default]), each(each(Kind::number(range))))
}

parameters! {
    "Populations" {
        populations: Vec<String> = Spec::new(json!(["e", "i"]), each(Kind::Text { longest: 24 }))
            .label("Populations", "")
            .help("A name for each population, of lower-case letters and digits. Quantities are named after them.");
        sizes: Vec<u32> = Spec::new(json!([8000, 2000]), each(Kind::integer(2..=10_000_000)))
            .label("Neurons", "N").log_slider(100.0..=20_000.0, 10.0)
            .help("Size of each population.");
    }
    "Connections" {
        connection_rule: ConnectionRule = choice(&["fixed_indegree", "pairwise_poisson"])
            .label("Connection rule", "")
            .help("Every neuron has the same number of inputs, or every pair of neurons has a Poisson number of synapses, which takes no memory.");
        connection_probabilities: Vec<Vec<f64>> = matrix([0.1, 0.1], 0.0..=1.0)
            .label("Connectivity", "p").slider(0.0..=0.5, 0.005)
            .help("The chance that a neuron of a row's population receives input from a given neuron of a column's. One row holds for all.");
        weights_mv: Vec<Vec<f64>> = matrix([0.1, -0.6], -100.0..=100.0)
            .label("Weight", "J").unit("mV").slider(-1.0..=1.0, 0.005)
            .help("Mean strength of a synapse onto a row's population from a column's; negative for inhibition. One row holds for all.");
        weight_spread: f64 = number(0.0, 0.0..=0.3)
            .label("Spread of weights", "ε").slider(0.0..=0.3, 0.01)
            .help("Standard deviation of the synapses' weights, as a share of their mean.");
        delays_ms: Vec<Vec<f64>> = matrix([3.0, 3.0], 0.005..=50.0)
            .label("Delay", "d").unit("ms").slider(0.1..=8.0, 0.1)
            .help("Mean time from a spike in a column's population to its arrival in a row's; without spread, a whole number of steps. One row holds for all.");
        delay_spread: f64 = number(0.0, 0.0..=1.0)
            .label("Spread of delays", "").slider(0.0..=1.0, 0.05)
            .help("Standard deviation of the synapses' delays, as a share of their mean.");
    }
    "Neurons" {
        tau_m_ms: Vec<f64> = list(20.0, 1.0..=200.0)
            .label("Membrane time constant", "τ_{m}").unit("ms").slider(5.0..=40.0, 1.0)
            .help("How slowly the potential leaks away. One entry holds for all populations.");
        tau_s_ms: Vec<f64> = list(2.0, 0.05..=20.0)
            .label("Synaptic time constant", "τ_{s}").unit("ms").slider(0.5..=5.0, 0.1)
            .help("How slowly the synaptic current decays. One entry holds for all populations.");
        refractory_ms: Vec<f64> = list(2.0, 0.0..=50.0)
            .label("Refractory time", "τ_{r}").unit("ms").slider(0.0..=5.0, 0.1)
            .help("How long the potential is held at reset; a whole number of steps. One entry holds for all populations.");
        threshold_mv: Vec<f64> = list(15.0, -100.0..=100.0)
            .label("Threshold", "θ").unit("mV").slider(10.0..=25.0, 0.5)
            .help("The potential at which a neuron fires, measured from rest. One entry holds for all populations.");
        reset_mv: Vec<f64> = list(0.0, -100.0..=100.0)
            .label("Reset", "V_{r}").unit("mV").slider(-10.0..=9.0, 0.5)
            .help("The potential after a spike, measured from rest. One entry holds for all populations.");
    }
    "Drive" {
        dc_mv: Vec<f64> = list(0.0, -1000.0..=1000.0)
            .label("Steady drive", "V_{dc}").unit("mV").slider(-20.0..=30.0, 0.1)
            .help("The potential at which a neuron would settle with no other input. One entry holds for all populations.");
        external_weights_mv: Vec<f64> =
            Spec::new(json!([0.1, -0.6]), Kind::number(-100.0..=100.0).list(1..=MAX_DRIVES))
            .label("External weight", "J_{x}").unit("mV").slider(-1.0..=1.0, 0.005)
            .help("Strength of a synapse of each Poisson drive.");
        external_rates_hz: Vec<Vec<f64>> =
            Spec::new(json!([[58648.7, 6924.1]]), each(Kind::number(0.0..=1e8).list(1..=MAX_DRIVES)))
            .label("External rate", "ν").unit("Hz").slider(0.0..=100_000.0, 100.0)
            .help("Rate of the private Poisson input to a neuron of a row's population, with a column for each drive. One row holds for all.");
    }
    "Run" {
        dt_ms: f64 = resolution::dt_ms();
        bin_ms: f64 = resolution::bin_ms();
        max_lag_ms: f64 = resolution::max_lag_ms();
        duration_s: f64 = run_length::duration_s(20.0, 0.01);
        warmup_s: f64 = run_length::warmup_s(0.2);
        trials: u32 = run_length::trials(1);
    }
}

/// One population's own values.
#[derive(Clone, Debug, PartialEq)]
pub struct Population {
    pub size: u32,
    pub tau_m_ms: f64,
    pub tau_s_ms: f64,
    pub refractory_ms: f64,
    pub threshold_mv: f64,
    pub reset_mv: f64,
    pub dc_mv: f64,
    /// (J_x in mV, ν in Hz) of each Poisson drive.
    pub drives: Vec<(f64, f64)>,
}

/// The synapses onto one population from another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// K, the synapses onto one neuron: a whole number, or under `pairwise_poisson` their mean.
    pub indegree: f64,
    pub weight_mv: f64,
    pub delay_ms: f64,
}

impl Projection {
    /// Whether a spike has any effect through it.
    pub fn is_connected(&self) -> bool {
        self.indegree > 0.0 && self.weight_mv != 0.0
    }
}

/// The entry of population `a`.
fn entry<T>(list: &[T], a: usize) -> &T {
    &list[a.min(list.len() - 1)]
}

impl Parameters {
    /// The number of populations.
    pub fn count(&self) -> usize {
        self.populations.len()
    }

    pub fn neurons(&self) -> u32 {
        self.sizes.iter().sum()
    }

    /// Every (target, source), row by row.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.count();
        (0..count * count).map(move |k| (k / count, k % count))
    }

    pub fn population(&self, a: usize) -> Population {
        let rates = entry(&self.external_rates_hz, a).iter().copied();
        Population {
            size: self.sizes[a],
            tau_m_ms: *entry(&self.tau_m_ms, a),
            tau_s_ms: *entry(&self.tau_s_ms, a),
            refractory_ms: *entry(&self.refractory_ms, a),
            threshold_mv: *entry(&self.threshold_mv, a),
            reset_mv: *entry(&self.reset_mv, a),
            dc_mv: *entry(&self.dc_mv, a),
            drives: self.external_weights_mv.iter().copied().zip(rates).collect(),
        }
    }

    pub fn projection(&self, target: usize, source: usize) -> Projection {
        let chance = entry(&self.connection_probabilities, target)[source];
        let sources = f64::from(self.sizes[source]);
        Projection {
            indegree: match self.connection_rule {
                ConnectionRule::FixedIndegree => (chance * sources + 0.5).floor(),
                ConnectionRule::PairwisePoisson => -sources * libm::log1p(-chance),
            },
            weight_mv: entry(&self.weights_mv, target)[source],
            delay_ms: entry(&self.delays_ms, target)[source],
        }
    }

    /// The shortest and the longest delay, in steps, of synapses whose mean is `delay_ms`.
    pub fn delay_range(&self, delay_ms: f64) -> [u32; 2] {
        let end = |side: f64| delay_ms / self.dt_ms * (1.0 + side * DELAY_CUT * self.delay_spread);
        [-1.0, 1.0].map(|side| end(side).round().max(1.0) as u32)
    }

    /// (steps, probability) for each delay of that range: normal, redrawn below half a step, and
    /// rounded.
    pub fn delay_pmf(&self, delay_ms: f64) -> Vec<(u32, f64)> {
        let [min, max] = self.delay_range(delay_ms);
        if min == max {
            return vec![(min, 1.0)];
        }
        let below =
            |steps: f64| normal_cdf((steps * self.dt_ms / delay_ms - 1.0) / self.delay_spread);
        let between =
            |min: u32, max: u32| below(f64::from(max) + 0.5) - below(f64::from(min) - 0.5);
        let total = between(min, max);
        (min..=max).map(|steps| (steps, between(steps, steps) / total)).collect()
    }

    /// A population's colour in every figure. One excitatory and one inhibitory population keep
    /// the usual two.
    pub fn colour(&self, a: usize) -> Colour {
        let weights = |b: usize| self.weights_mv.iter().map(move |row| row[b]);
        let excites = |b| weights(b).all(|weight| weight >= 0.0);
        let inhibits = |b| !excites(b) && weights(b).all(|weight| weight <= 0.0);
        match self.count() {
            2 if excites(a) && inhibits(1 - a) => Colour::Excitatory,
            2 if inhibits(a) && excites(1 - a) => Colour::Inhibitory,
            _ => Colour::Category(WARM_AND_COOL[a]),
        }
    }

    /// The longest lag, in bins.
    pub fn max_lag_bins(&self) -> usize {
        steps_within(self.max_lag_ms, self.bin_ms) as usize
    }

    /// Where covariances are reported, from the most negative lag to the most positive.
    pub fn lags_ms(&self) -> Vec<f64> {
        let longest = self.max_lag_bins() as i64;
        grid::multiples(-longest..=longest, self.bin_ms)
    }

    pub fn check(&self) -> Result<(), Error> {
        self.check_names()?;
        self.check_shapes()?;
        for a in 0..self.count() {
            let Population { reset_mv: reset, threshold_mv: threshold, .. } = self.population(a);
            if reset >= threshold {
                let name = &self.populations[a];
                let message = format!(
                    "{reset} is not allowed; give less than the threshold_mv of {name}, {threshold}"
                );
                return Err(Error::new(path("reset_mv", &self.reset_mv, a), message));
            }
        }
        self.pairs().try_for_each(|(target, source)| self.check_projection(target, source))
    }

    fn check_names(&self) -> Result<(), Error> {
        for (a, name) in self.populations.iter().enumerate() {
            let fault = if !name.bytes().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit()) {
                "is not allowed; give lower-case letters and digits only"
            } else if self.populations[..a].contains(name) {
                "is used twice; give each population its own name"
            } else {
                continue;
            };
            return Err(Error::new(format!("populations[{a}]"), format!("{name:?} {fault}")));
        }
        Ok(())
    }

    fn check_shapes(&self) -> Result<(), Error> {
        let count = self.count();
        let refuse = |field: &str, found: usize, [one, many]: [&str; 2], wanted: String| {
            let noun = if found == 1 { one } else { many };
            Err(Error::new(field, format!("has {found} {noun}; give {wanted}")))
        };
        let (entries, rows) = (["entry", "entries"], ["row", "rows"]);
        let in_full = |count: usize, of: &str| format!("{count}, one for each of {of}");
        let or_one = || in_full(count, "populations, or one for all");
        if self.sizes.len() != count {
            return refuse("sizes", self.sizes.len(), entries, in_full(count, "populations"));
        }
        for (field, list) in [
            ("tau_m_ms", &self.tau_m_ms),
            ("tau_s_ms", &self.tau_s_ms),
            ("refractory_ms", &self.refractory_ms),
            ("threshold_mv", &self.threshold_mv),
            ("reset_mv", &self.reset_mv),
            ("dc_mv", &self.dc_mv),
        ] {
            if ![1, count].contains(&list.len()) {
                return refuse(field, list.len(), entries, or_one());
            }
        }
        let drives = self.external_weights_mv.len();
        for (field, matrix, columns, of) in [
            ("connection_probabilities", &self.connection_probabilities, count, "populations"),
            ("weights_mv", &self.weights_mv, count, "populations"),
            ("delays_ms", &self.delays_ms, count, "populations"),
            ("external_rates_hz", &self.external_rates_hz, drives, "external_weights_mv"),
        ] {
            if ![1, count].contains(&matrix.len()) {
                return refuse(field, matrix.len(), rows, or_one());
            }
            if let Some(row) = matrix.iter().position(|row| row.len() != columns) {
                let field = format!("{field}[{row}]");
                return refuse(&field, matrix[row].len(), entries, in_full(columns, of));
            }
        }
        Ok(())
    }

    fn check_projection(&self, target: usize, source: usize) -> Result<(), Error> {
        let field = |name, matrix: &[Vec<f64>]| format!("{}[{source}]", path(name, matrix, target));
        let projection = self.projection(target, source);
        let chance = entry(&self.connection_probabilities, target)[source];
        let others = f64::from(self.sizes[source] - u32::from(target == source));
        let fault = match self.connection_rule {
            ConnectionRule::FixedIndegree if projection.indegree > others => Some(format!(
                "{chance} asks for {} inputs from the {others} other neurons of {}; give at most {}",
                projection.indegree,
                self.populations[source],
                format::number(others / (others + 1.0))
            )),
            ConnectionRule::PairwisePoisson if chance >= 1.0 => {
                Some("1 needs infinitely many synapses under pairwise_poisson; give less".into())
            }
            _ => None,
        };
        if let Some(message) = fault {
            let field = field("connection_probabilities", &self.connection_probabilities);
            return Err(Error::new(field, message));
        }
        if !projection.is_connected() {
            return Ok(());
        }
        let (field, delay, dt) =
            (field("delays_ms", &self.delays_ms), projection.delay_ms, self.dt_ms);
        if delay < dt {
            let message = format!("{delay} is less than a step; give at least dt_ms, {dt}");
            return Err(Error::new(field, message));
        }
        if self.delay_spread == 0.0 {
            exact_steps((&field, delay), ("dt_ms", dt))?;
        }
        Ok(())
    }
}

/// The path of the entry or row that holds for population `a`, for a message.
pub fn path<T>(field: &str, list: &[T], a: usize) -> String {
    format!("{field}[{}]", a.min(list.len() - 1))
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;
    use crate::experiment::Experiment;
    use crate::models::lif_circuit::LifCircuit;
    use crate::testing::parameters;

    #[test]
    fn one_entry_or_row_holds_for_all() {
        let p = parameters(&LifCircuit, json!({ "tau_m_ms": [20, 10] }));
        assert_eq!(p.population(1), Population { size: 2000, tau_m_ms: 10.0, ..p.population(0) });
        assert_eq!(
            p.projection(1, 1),
            Projection { indegree: 200.0, weight_mv: -0.6, delay_ms: 3.0 }
        );
    }

    #[test]
    fn spread_delays_have_the_moments_of_a_rounded_normal() {
        let pmf = parameters(&LifCircuit, json!({ "delay_spread": 0.1 })).delay_pmf(3.0);
        let moment =
            |n| pmf.iter().map(|&(k, p)| p * libm::pow(f64::from(k) - 30.0, n)).sum::<f64>();
        assert!((moment(0.0) - 1.0).abs() < 1e-12 && moment(1.0).abs() < 1e-12);
        assert!((moment(2.0) - (9.0 + 1.0 / 12.0)).abs() < 2e-3);
    }

    #[test]
    fn what_does_not_fit_together_is_refused_by_its_place() {
        let refusal = |changes: Value| {
            Experiment::new(&LifCircuit, &changes, &json!([])).unwrap_err().to_string()
        };
        for (changes, start) in [
            (json!({ "populations": ["e", "L4"] }), "populations[1]: \"L4\" is not allowed"),
            (json!({ "populations": ["e", "e"] }), "populations[1]: \"e\" is used twice"),
            (json!({ "sizes": [100] }), "sizes: has 1 entry; give 2"),
            (json!({ "dc_mv": [1, 2, 3] }), "dc_mv: has 3 entries; give 2"),
            (json!({ "weights_mv": [[1, 2], [3]] }), "weights_mv[1]: has 1 entry; give 2"),
            (json!({ "external_weights_mv": [1] }), "external_rates_hz[0]: has 2 entries; give 1"),
            (json!({ "threshold_mv": [15, -1] }), "reset_mv[0]: 0 is not allowed"),
            (
                json!({ "connection_probabilities": [[0, 1]] }),
                "connection_probabilities[0][1]: 1 asks",
            ),
            (json!({ "delays_ms": [[3, 0.75]] }), "delays_ms[0][1]: 0.75 cannot be simulated"),
            (
                json!({ "delays_ms": [[0.05, 3]], "delay_spread": 1 }),
                "delays_ms[0][0]: 0.05 is less",
            ),
        ] {
            let found = refusal(changes);
            assert!(found.starts_with(start), "{found}");
        }
    }
}
