//! What connects one group of cells to another, before any synapse is drawn.
//!
//! A group is the cells of one type in one population; its number is 2 × population + type.

use super::super::parameters::{Indegree, Population};
use super::super::{Parameters, theory};
use crate::numerics::grid::steps_nearest;

#[derive(Clone, Copy, Debug)]
pub struct Pathway {
    pub source: usize,
    pub target: usize,
    /// Cells in the source, and in the target.
    pub sizes: [u32; 2],
    pub indegree: Indegree,
    /// Each synapse draws its delay uniformly from this range.
    pub delays_ms: [f64; 2],
    /// What a spike adds to a conductance.
    pub kick: f32,
    pub release_probability: f64,
}

/// What an input of this weight adds to a conductance that is kept multiplied by the step.
pub fn kick(weight: f64, tau_ms: f64, dt: f64) -> f32 {
    (weight / tau_ms * dt) as f32
}

impl Pathway {
    /// Those within each population, then those along each edge. Empty ones are left out.
    pub fn all(p: &Parameters) -> Vec<Self> {
        let mut all = Vec::new();
        for (index, own) in p.populations.iter().enumerate() {
            let kinds = [[0, 0], [0, 1], [1, 0], [1, 1]];
            all.extend(kinds.map(|kinds| Self::local(own, index, kinds, p.run.dt_ms)));
        }
        for edge in &p.motif.edges {
            let (own, delta) = (&p.populations[edge.to - 1], edge.transmission_ms);
            for kind in 0..2 {
                let local = Self::local(own, edge.to - 1, [kind, 0], p.run.dt_ms);
                let delay = |local: f64| match kind {
                    0 => own.edge_delay_scale * (delta + local),
                    _ => own.edge_delay_scale * delta + local,
                };
                all.push(Self {
                    source: 2 * (edge.from - 1),
                    sizes: [p.populations[edge.from - 1].n_excitatory, local.sizes[1]],
                    indegree: theory::edge_indegree(p, edge, kind),
                    delays_ms: local.delays_ms.map(delay),
                    ..local
                });
            }
        }
        all.retain(|pathway| pathway.indegree.max() > 0);
        all
    }

    fn local(own: &Population, index: usize, [target, source]: [usize; 2], dt: f64) -> Self {
        let ranged = [own.delay_ee_min_ms, own.delay_ee_max_ms];
        Self {
            source: 2 * index + source,
            target: 2 * index + target,
            sizes: [own.sizes()[source], own.sizes()[target]],
            indegree: own.indegrees()[target][source],
            delays_ms: if [target, source] == [0, 0] { ranged } else { [own.delay_ms; 2] },
            kick: kick(own.weights()[target][source], [own.tau_e_ms, own.tau_i_ms][source], dt),
            release_probability: own.release_probability,
        }
    }

    /// The conductance that it opens.
    #[inline]
    pub fn kind(&self) -> usize {
        self.source % 2
    }

    /// The shortest delay in steps.
    pub fn latency(&self, dt: f64) -> u64 {
        steps_nearest(self.delays_ms[0], dt)
    }

    /// The steps for which its kicks must be scheduled; none if all its delays are the same.
    pub fn ring_rows(&self, dt: f64) -> usize {
        let spread = (steps_nearest(self.delays_ms[1], dt) - self.latency(dt)) as usize;
        if spread == 0 { 0 } else { spread + 1 }
    }

    /// At most this many synapses are drawn.
    pub fn max_synapses(&self) -> f64 {
        f64::from(self.indegree.max()) * f64::from(self.sizes[1])
    }
}
