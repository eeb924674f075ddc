//! The paper's one piece of theory, its Eq. (5): what it takes for an edge to bring the share p of
//! a cell's excitation. The Poisson drive gives up as much, so the total stays the same.

use super::Parameters;
use super::estimate::numbered;
use super::parameters::{Edge, Indegree, Population, TYPES};
use crate::experiment::{Error, Quantities, Quantity};
use crate::plot::Curve;
use crate::text::format::rounded;

/// The standard deviation of an edge's in-degree, per unit of connectivity.
const SCATTER: [f64; 2] = [30.0, 90.0];

const CELLS: [&str; 2] = ["excitatory", "inhibitory"];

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
fn most_connectivity(own: &Population) -> f64 {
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
        let (before, most) =
            (incoming[edge.to - 1], most_connectivity(&p.populations[edge.to - 1]));
        incoming[edge.to - 1] += edge.connectivity;
        if incoming[edge.to - 1] > most * (1.0 + 1e-12) {
            return refuse(format!(
                "brings the connectivity into population {} to {}, but its drive can give up only {}; give at most {}",
                edge.to,
                rounded(incoming[edge.to - 1], 6),
                rounded_down(most),
                rounded_down(most - before)
            ));
        }
        let pool = p.populations[edge.from - 1].n_excitatory;
        let laws = [0, 1].map(|kind| edge_indegree(p, edge, kind));
        let widest = (laws[0].mean + laws[0].sd).max(laws[1].mean + laws[1].sd);
        if laws.iter().any(|law| law.most() > pool) {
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

pub fn findings(p: &Parameters) -> Quantities {
    let (mut out, edges) = (Quantities::default(), &p.motif.edges);
    for kind in 0..2 {
        let inputs = edges.iter().map(|edge| edge_indegree(p, edge, kind).mean).collect();
        let label = format!("Inputs of an {} cell along an edge", CELLS[kind]);
        let inputs = Quantity::curve(label, "", "edge", Curve::new(numbered(edges.len()), inputs));
        out.put(format!("edge_indegree_{}", TYPES[kind]), inputs);

        let rates = (0..p.populations.len()).map(|index| external_hz(p, index, kind)).collect();
        let rates = Curve::new(numbered(p.populations.len()), rates);
        let label = format!("Poisson drive left to an {} cell", CELLS[kind]);
        let rates = Quantity::curve(label, "Hz", "population", rates);
        out.put(format!("external_rate_{}_hz", TYPES[kind]), rates);
    }
    if p.uses_calibrated_regime() {
        out.note_without_id(
            "The synched and very synched regimes are calibrated to the paper's results. They are \
             not the authors' values, which the paper does not give.",
        );
    }
    let local = p.populations.iter().flat_map(|own| own.indegrees().into_iter().flatten());
    let along = edges.iter().flat_map(|edge| [0, 1].map(|kind| edge_indegree(p, edge, kind)));
    if local.chain(along).any(|law| law.mean - law.sd < -0.5) {
        out.note_without_id(
            "An in-degree has more scatter than mean. Negative draws count as zero, so cells get \
             more inputs on average than were asked for.",
        );
    }
    out
}
