//! All the cells and synapses of one trial.
//!
//! A step moves every potential, tests the threshold and only then adds the step's kicks. So a
//! spike of step n with a delay of d steps first moves a potential in step n + d + 1.

use super::super::parameters::RAMP_MS;
use super::super::{Parameters, theory};
use super::cells::Cells;
use super::conductance::row_length;
use super::drive::Drive;
use super::pathway::{Pathway, kick};
use super::synapses::Synapses;
use crate::numerics::grid::steps_nearest;
use crate::numerics::random::Stream;

/// Steps between two clearings of negligible values.
const FLUSH_INTERVAL: u64 = 256;

struct CellGroup {
    cells: Cells,
    /// The stimulus, then the ambient input.
    drives: [Drive; 2],
    /// The stimulus's kick once the ramp is over.
    full_kick: f32,
    /// The places in `synapses` of the pathways that start here.
    outgoing: Vec<usize>,
}

pub struct Network {
    groups: Vec<CellGroup>,
    synapses: Vec<Synapses>,
    /// How many of `synapses` are complete.
    wired: usize,
    wiring: [Stream; 2],
    noise: Stream,
    ramp: u64,
    /// The cells of each group that fired in the last step, in order.
    pub fired: Vec<Vec<u32>>,
    /// Whether Euler's step was seen to overshoot.
    pub overshot: bool,
}

/// The steps for which a group's excitation must be scheduled.
fn ring_rows(pathways: &[Pathway], group: usize, dt: f64) -> usize {
    let incoming = pathways.iter().filter(|pathway| pathway.target == group);
    incoming.map(|pathway| pathway.ring_rows(dt)).max().unwrap_or(0)
}

impl Network {
    /// The memory it needs, even if every cell fires as fast as it can.
    pub fn bytes(p: &Parameters, pathways: &[Pathway]) -> f64 {
        let dt = p.run.dt_ms;
        let sizes = p.populations.iter().flat_map(|own| own.sizes()).enumerate();
        let rows =
            |(group, size)| (ring_rows(pathways, group, dt) + 20) as f64 * row_length(size) as f64;
        let pathway = |pathway: &Pathway| {
            let interval = steps_nearest(p.populations[pathway.source / 2].refractory_ms, dt) + 1;
            let in_transit = (pathway.latency(dt) / interval + 1) as f64;
            8.0 * pathway.max_synapses() + f64::from(pathway.sizes[0]) * (48.0 + 32.0 * in_transit)
        };
        4.0 * sizes.map(rows).sum::<f64>() + pathways.iter().map(pathway).sum::<f64>()
    }

    /// Without synapses as yet; `stream` gives an independent stream for each purpose.
    pub fn new(p: &Parameters, stream: impl Fn(u32) -> Stream) -> Self {
        let (pathways, dt, mut noise) = (Pathway::all(p), p.run.dt_ms, stream(0));
        let group = |group: usize| {
            let (own, kind) = (&p.populations[group / 2], group % 2);
            let size = own.sizes()[kind];
            let drives = [
                (theory::external_hz(p, group / 2, kind), own.weights()[kind][0]),
                (own.ambient_hz, own.weight_ambient),
            ]
            .map(|(hz, weight)| Drive::new(size, hz * dt / 1e3, kick(weight, own.tau_e_ms, dt)));
            CellGroup {
                cells: Cells::new(own, size, ring_rows(&pathways, group, dt), dt, &mut noise),
                full_kick: drives[0].kick,
                drives,
                outgoing: (0..pathways.len()).filter(|&k| pathways[k].source == group).collect(),
            }
        };
        let groups: Vec<CellGroup> = (0..2 * p.populations.len()).map(group).collect();
        Self {
            fired: vec![Vec::new(); groups.len()],
            groups,
            synapses: pathways.iter().map(|&pathway| Synapses::new(pathway, dt)).collect(),
            wired: 0,
            wiring: [stream(1), stream(2)],
            noise,
            ramp: steps_nearest(RAMP_MS, dt),
            overshot: false,
        }
    }

    /// Draws the inputs of one more cell and returns their number, or `None` once all are drawn.
    #[inline(never)]
    pub fn wire(&mut self) -> Option<u32> {
        let synapses = self.synapses.get_mut(self.wired)?;
        let drawn = synapses.wire_cell(&mut self.wiring);
        self.wired += usize::from(synapses.is_wired());
        Some(drawn)
    }

    /// Step number `now`. It returns the work done: cells, drive events and synapses visited.
    #[inline(never)]
    pub fn step(&mut self, now: u64) -> usize {
        self.ramp_and_flush(now);
        let mut work = 0;
        for (CellGroup { cells, outgoing, .. }, fired) in
            self.groups.iter_mut().zip(&mut self.fired)
        {
            cells.step(now, fired);
            work += 50 + cells.count;
            for &cell in fired.iter() {
                outgoing.iter().for_each(|&pathway| self.synapses[pathway].send(now, cell));
            }
        }
        work + self.drive() + self.deliver(now)
    }

    #[inline(never)]
    fn drive(&mut self) -> usize {
        // A local copy lets the generator's state stay in registers.
        let (mut noise, mut work) = (self.noise.clone(), 0);
        for CellGroup { cells, drives, .. } in &mut self.groups {
            for drive in drives {
                work += drive.deliver(&mut cells.conductances[0], &mut noise) as usize;
            }
        }
        self.noise = noise;
        work
    }

    #[inline(never)]
    fn deliver(&mut self, now: u64) -> usize {
        let mut work = 0;
        for synapses in &mut self.synapses {
            let cells = &mut self.groups[synapses.pathway.target].cells;
            work += synapses.deliver(
                now,
                &mut cells.conductances[synapses.pathway.kind()],
                &mut self.noise,
            );
        }
        work
    }

    fn ramp_and_flush(&mut self, now: u64) {
        if now <= self.ramp {
            for group in self.groups.iter_mut().step_by(2) {
                group.drives[0].kick = group.full_kick * (now as f32 / self.ramp as f32);
            }
        }
        if now.is_multiple_of(FLUSH_INTERVAL) {
            for CellGroup { cells, .. } in &mut self.groups {
                cells.flush_negligible();
                self.overshot |= cells.overshoots();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::models::gamma_motifs::GammaMotifs;
    use crate::testing::parameters;

    /// The steps in which the second population's two groups first fire, after the first
    /// population's excitatory cells all fired in step 30. One input is enough to fire a cell.
    fn first_responses(scale: f64, transmission_ms: f64) -> [Option<u64>; 2] {
        let p = parameters(
            &GammaMotifs,
            json!({
                "edges": [{ "from": 1, "to": 2, "connectivity": 1, "transmission_ms": transmission_ms }],
                "edge_delay_scale": scale, "delay_ee_min_ms": 2, "delay_ee_max_ms": 2.4,
                "indegree_ee": 0, "indegree_ei": 0, "indegree_ie": 0, "indegree_ii": 0,
                "indegree_sd_ee": 0, "indegree_sd_ei": 0, "indegree_sd_ie": 0, "indegree_sd_ii": 0,
                "weight_ee": 1, "weight_ie": 1, "release_probability": 1, "ambient_hz": 0,
            }),
        );
        let mut network = Network::new(&p, |purpose| Stream::new(1, [0, 0, purpose]));
        while network.wire().is_some() {}
        for group in &mut network.groups {
            group.drives = [(); 2].map(|()| Drive::new(1, 0.0, 0.0));
        }
        let mut first = [None; 2];
        for now in 0..200 {
            let excitation = &mut network.groups[0].cells.conductances[0];
            excitation.values.fill(f32::from(now == 30) * excitation.gain);
            network.step(now);
            for (first, fired) in first.iter_mut().zip(&network.fired[2..]) {
                *first = first.or((!fired.is_empty()).then_some(now));
            }
        }
        first
    }

    #[test]
    fn a_spike_acts_one_step_after_its_delay() {
        assert_eq!(first_responses(1.0, 3.0), [Some(30 + 50 + 1), Some(30 + 40 + 1)]);
        assert_eq!(first_responses(0.5, 3.0), [Some(30 + 25 + 1), Some(30 + 25 + 1)]);
        assert_eq!(first_responses(0.0, 3.0), [Some(30 + 1), Some(30 + 10 + 1)]);
    }
}
