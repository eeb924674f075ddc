//! The populations, with the summed weight of each projection onto one neuron.

use super::Parameters;
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let names: Vec<&str> = p.populations.iter().map(String::as_str).collect();
    let weight = |to, from| {
        let projection = p.projection(to, from);
        projection.indegree * projection.weight_mv
    };
    let is_driven = |a| p.population(a).drives.iter().any(|(weight, rate)| weight * rate != 0.0);
    Sketch::populations(&names, &weight)
        .private("noise", &is_driven)
        .shared("steady", &|a| p.population(a).dc_mv != 0.0)
}
