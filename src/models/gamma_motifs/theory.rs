//! The paper's one piece of theory, its Eq. (5): what it takes for an edge to bring the share p of
//! a cell's excitation. The Poisson drive gives up as much, so the total stays the same.

use super::Parameters;
use super::parameters::{Edge, Indegree, Population};
use super::quantities::{self as q, numbered};
use crate::experiment::{Error, Quantities};
use crate::plot::Curve;
use crate::text::format::rounded;

/// The standard deviation of an edge's in-degree, per unit of connectivity.
const SCATTER: [f64; 2] = [30.0, 90.0];

/// All the excitation of one type of cell, as a rate of inputs of its own excitatory weight.
fn total_hz(own: &Population, kind: usize) -> f64 {
    let ambient = share(own.ambient_hz * own.weight_ambient, 1.0 / own.weights()[kind][0]);
    let local = own.release_probability * own.nominal_rate_hz * own.indegrees()[kind][0].mean;
    ambient + own.drive_hz()[kind] + local
}

/// A product in which no share is nothing, even of an infinite total.
fn share(part: f64, total: f64) -> f64 {
    if part == 0.0 { 0.0 } else { part * total }
}

/// The inputs that a cell of this type gets along an edge.
pub fn edge_indegree(p: &Parameters, edge: &Edge, kind: usize) -> Indegree {
    let target = &p.populations[edge.to - 1];
    let per_input = target.release_probability * target.nominal_rate_hz;
    Indegree {
        mean: share(edge.connectivity, total_hz(target, kind)) / per_input,
        sd: SCATTER[kind] * edge.connectivity,
    }
}

/// The Poisson drive that the edges into a population leave to a cell of this type.
pub fn external_hz(p: &Parameters, population: usize, kind: usize) -> f64 {
    let own = &p.populations[population];
    let incoming = p.motif.edges.iter().filter(|edge| edge.to == population + 1);
    let taken = share(incoming.map(|edge| edge.connectivity).sum(), total_hz(own, kind));
    (own.drive_hz()[kind] - taken).max(0.0)
}

/// The most connectivity that may enter a population.
fn max_connectivity(own: &Population) -> f64 {
    let of = |kind| share(own.drive_hz()[kind], 1.0 / total_hz(own, kind));
    of(0).min(of(1))
}

/// Blames the first edge that asks for more than its target or its source can give.
pub fn check(p: &Parameters) -> Result<(), Error> {
    let mut incoming = vec![0.0; p.populations.len()];
    for (index, edge) in p.motif.edges.iter().enumerate() {
        let refuse = |message| {
            let message = format!("{} on the edge {edge} {message}", edge.connectivity);
            Err(Error::new(format!("edges[{index}].connectivity"), message))
        };
        let (before, max) = (incoming[edge.to - 1], max_connectivity(&p.populations[edge.to - 1]));
        incoming[edge.to - 1] += edge.connectivity;
        if incoming[edge.to - 1] > max * (1.0 + 1e-12) {
            return refuse(format!(
                "brings the connectivity into population {} to {}, but its drive can give up only {}; give at most {}",
                edge.to,
                rounded(incoming[edge.to - 1], 6),
                rounded_down(max),
                rounded_down(max - before)
            ));
        }
        let pool = p.populations[edge.from - 1].n_excitatory;
        let indegrees = [0, 1].map(|kind| edge_indegree(p, edge, kind));
        let widest = (indegrees[0].mean + indegrees[0].sd).max(indegrees[1].mean + indegrees[1].sd);
        if indegrees.iter().any(|indegree| indegree.max() > pool) {
            return refuse(format!(
                "asks for up to {} inputs from {pool} excitatory cells; give at most {}",
                widest.round(),
                rounded_down(edge.connectivity * f64::from(pool) / widest)
            ));
        }
    }
    Ok(())
}

/// A limit to quote, which is itself allowed.
fn rounded_down(limit: f64) -> f64 {
    (1e3 * limit.max(0.0)).floor() / 1e3
}

/// Whether draws below zero, which count as zero, raise the mean.
fn is_too_wide(indegree: Indegree) -> bool {
    indegree.mean - indegree.sd < -0.5
}

pub fn quantities(p: &Parameters) -> Quantities {
    let (mut out, edges) = (Quantities::default(), &p.motif.edges);
    let mut too_wide =
        p.populations.iter().flat_map(|own| own.indegrees().into_iter().flatten()).any(is_too_wide);
    for kind in 0..2 {
        let indegrees = || edges.iter().map(|edge| edge_indegree(p, edge, kind));
        let means = indegrees().map(|indegree| indegree.mean).collect();
        out.add(q::EDGE_INDEGREES[kind].curve(Curve::new(numbered(edges.len()), means)));
        if indegrees().any(is_too_wide) {
            too_wide = true;
            out.caveat(q::EDGE_INDEGREES[kind], "it has more scatter than mean, so cells get more");
        }
        let rates = (0..p.populations.len()).map(|index| external_hz(p, index, kind)).collect();
        out.add(q::EXTERNAL_RATES[kind].curve(Curve::new(numbered(p.populations.len()), rates)));
    }
    if p.uses_calibrated_regime() {
        out.note(
            q::CALIBRATED_REGIME,
            "The synched and very synched regimes are calibrated to the paper's results. They are \
             not the authors' values, which the paper does not give.",
        );
    }
    if too_wide {
        out.note(
            q::WIDE_INDEGREE,
            "An in-degree has more scatter than mean. Negative draws count as zero, so cells get \
             more inputs on average than were asked for.",
        );
    }
    out
}
