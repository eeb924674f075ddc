//! The graph: its populations, their regimes, its edges and the pair to measure.

use serde_json::{Value, json};

use super::Population;
use crate::experiment::Values;
use crate::experiment::parameters::{Kind, Spec, flag, integer, number, parameters};

pub const MAX_POPULATIONS: usize = 32;
const NUMBERS: std::ops::RangeInclusive<u64> = 1..=MAX_POPULATIONS as u64;

/// Its ends count from 1.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub connectivity: f64,
    pub transmission_ms: f64,
}

impl std::fmt::Display for Edge {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} → {}", self.from, self.to)
    }
}

/// The paper gives no values for its synchronised regimes. These were fitted to its rates, peak
/// frequency and correlations.
pub fn built_in_regimes() -> Value {
    json!({
        "normal": {},
        "synched": {
            "delay_ee_min_ms": 0.8, "delay_ee_max_ms": 1.8,
            "tau_i_ms": 4.2, "weight_ei": 0.059, "drive": 2.55,
        },
        "very_synched": {
            "delay_ee_min_ms": 0.6, "delay_ee_max_ms": 1.4,
            "tau_i_ms": 4.5, "weight_ei": 0.068, "drive": 3.15,
        },
    })
}

fn edge() -> Kind {
    let end = |name| Spec::new(Value::Null, Kind::integer(NUMBERS)).named(name);
    let fields = vec![
        end("from").label("From", "").help("The population whose excitatory cells send."),
        end("to").label("To", "").help("The population that receives."),
        number(0.075, 0.0..=1.0)
            .named("connectivity")
            .label("Connectivity", "p")
            .slider(0.0..=0.2, 0.005)
            .help("The share of the target's excitation that comes along this edge."),
        number(1.0, 0.0..=100.0)
            .named("transmission_ms")
            .label("Transmission time", "δ")
            .unit("ms")
            .slider(0.0..=15.0, 0.1)
            .help("How much later than a local spike one along this edge arrives."),
    ];
    Kind::Record { fields, partial: false }
}

fn regimes() -> Kind {
    let changes = Kind::Record { fields: Population::specs(), partial: true };
    Kind::Named { item: Box::new(changes), most: MAX_POPULATIONS }
}

parameters! {
    "Motif" {
        populations: Vec<String> =
            Spec::new(json!(["normal", "normal"]), Kind::Text { longest: 40 }.list(1..=MAX_POPULATIONS))
            .label("Populations", "")
            .help("The regime of each population. They are numbered from 1.");
        edges: Vec<Edge> = Spec::new(
                json!([{ "from": 1, "to": 2, "connectivity": 0.075, "transmission_ms": 1 }]),
                edge().list(0..=MAX_POPULATIONS * MAX_POPULATIONS),
            )
            .label("Edges", "")
            .help("Excitation from one population to another. It replaces as much Poisson drive.");
        regimes: Values = Spec::new(built_in_regimes(), regimes())
            .label("Regimes", "")
            .help("A regime is a named set of changes to a population. The two synched ones make it more synchronous; they are calibrated, not the authors'. A built-in regime that is left out keeps its usual values.");
        measure_from: usize = integer(1, NUMBERS)
            .label("Measure from", "")
            .help("The population that leads at positive lags.");
        measure_to: usize = integer(2, NUMBERS)
            .label("Measure to", "")
            .help("The population that follows. It may be the same one.");
        all_pairs: bool = flag(false)
            .label("Measure all pairs", "")
            .help("Also correlates every population with every other, for up to 16 of them.");
    }
}
