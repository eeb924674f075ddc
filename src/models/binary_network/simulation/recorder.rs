//! Gathers a trial's snapshots into sums, one whole cycle at a time.

use super::super::Parameters;
use super::super::estimate::{FOLDED, centre, folding};
use super::super::input::{self, Lattice};
use super::super::plane::{self, PATH_CYCLES, Plane};
use super::network::Network;
use crate::experiment::{Sums, Tally};

/// The sums of one time block. What is not recorded is empty.
struct Block {
    folded: Vec<f64>,
    cells: Vec<f64>,
    path: Vec<f64>,
    inputs: Vec<f64>,
}

pub struct Recorder {
    trial: u32,
    plane: Option<Plane>,
    lattice: Option<Lattice>,
    /// The cycles that are complete.
    cycles: u64,
    /// The active neurons of each population, at each phase of the open cycle so far.
    open: Vec<u32>,
    blocks: Vec<Block>,
}

impl Recorder {
    /// For a few dozen copies of a block.
    pub fn bytes(p: &Parameters) -> f64 {
        let folding = folding(p);
        500.0 * (folding.phases * folding.width() + 8000) as f64
    }

    pub fn new(p: &Parameters, trial: u32) -> Self {
        let (plane, lattice) = (Plane::new(p), Lattice::new(p));
        Self { trial, plane, lattice, cycles: 0, open: Vec::new(), blocks: Vec::new() }
    }

    /// Takes the snapshot of the next phase. If that completes a cycle, `opens_block` says whether
    /// the cycle is the first of a time block. Returns the work of reading the inputs.
    #[inline(never)]
    pub fn snapshot(
        &mut self,
        p: &Parameters,
        network: &Network,
        opens_block: impl FnOnce() -> bool,
    ) -> usize {
        self.open.extend(&network.active);
        if self.open.len() < p.count() * p.phase_bins as usize {
            return 0;
        }
        if opens_block() {
            self.blocks.push(Block {
                folded: folding(p).zeros(),
                cells: self.plane.as_ref().map(Plane::zeros).unwrap_or_default(),
                path: Vec::new(),
                inputs: self.lattice.as_ref().map(Lattice::zeros).unwrap_or_default(),
            });
        }
        let last = self.blocks.len() - 1;
        let centres: Vec<f64> = (0..p.count()).map(|a| centre(p, a)).collect();
        let counts = self.open.iter().zip(centres.iter().cycle());
        let centred: Vec<f64> =
            counts.map(|(&active, centre)| f64::from(active) - centre).collect();
        folding(p).add(&mut self.blocks[last].folded, &centred);
        if let Some(plane) = &self.plane {
            for active in self.open.chunks(p.count()) {
                plane.add(&mut self.blocks[last].cells, active);
                if self.trial == 0 && self.cycles < PATH_CYCLES {
                    self.blocks[0].path.extend([0, 1].map(|a| f64::from(active[a]) / p.size(a)));
                }
            }
        }
        self.open.clear();
        self.cycles += 1;
        let Some(lattice) = &self.lattice else { return 0 };
        network.inputs(0).for_each(|input| lattice.add(&mut self.blocks[last].inputs, input));
        4 * p.sizes[0] as usize
    }

    /// Empty until there are two cycles to compare.
    pub fn tally(&self) -> Tally {
        let sums = |block: &Block| {
            Sums::default()
                .with(FOLDED, &block.folded[..])
                .with(plane::CELLS, &block.cells[..])
                .with(plane::PATH, &block.path[..])
                .with(input::NODES, &block.inputs[..])
        };
        self.blocks.iter().filter(|_| self.cycles >= 2).map(sums).collect()
    }
}
