//! Independent Poisson input to every cell of a group, at a cost that grows with the events.
//!
//! A Poisson number of events is spread uniformly over the group, which gives each cell its own
//! Poisson count. An event takes 16 random bits. Each cell owns equally many of their values, the
//! few left over hit no cell, and the total rate is raised to make up for those.

use super::conductance::Conductance;
use crate::numerics::cpu::unrolled;
use crate::numerics::discrete::{Alias, poisson};
use crate::numerics::random::Stream;

const VALUES: u32 = 1 << 16;

pub struct Drive {
    cells: usize,
    events: Alias<u32>,
    /// Multiplying by this and dropping 32 bits divides by the values that a cell owns.
    reciprocal: u64,
    /// What an event adds to a conductance.
    pub kick: f32,
}

impl Drive {
    /// `mean` is the events that one of the `cells` gets in a step.
    pub fn new(cells: u32, mean: f64, kick: f32) -> Self {
        let owned = VALUES / cells;
        Self {
            cells: cells as usize,
            events: Alias::new(&poisson(mean * f64::from(VALUES) / f64::from(owned))),
            reciprocal: (1u64 << 32).div_ceil(owned.into()),
            kick,
        }
    }

    /// Adds one step's events to the conductances, and returns their number.
    #[inline(always)]
    pub fn deliver(&self, onto: &mut Conductance, stream: &mut Stream) -> u32 {
        let (kick, conductances) = (self.kick * onto.gain, &mut onto.values[..self.cells]);
        let events = self.events.draw(stream);
        let mut add_event = |bits: u64, kick: f32| {
            let cell = (bits & 0xffff).wrapping_mul(self.reciprocal) >> 32;
            if let Some(conductance) = conductances.get_mut(cell as usize) {
                *conductance += kick;
            }
        };
        for _ in 0..events / 4 {
            let bits = stream.bits();
            (0..4).for_each(|k| add_event(bits >> (16 * k), kick));
        }
        // Three more are always added, some without effect, which is quicker than a branch.
        const IS_DUE: [[f32; 3]; 4] = [[0.0; 3], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0; 3]];
        let (bits, is_due) = (stream.bits(), &IS_DUE[events as usize % 4]);
        unrolled!(for k in [0, 1, 2] {
            add_event(bits >> (16 * k), kick * is_due[k])
        });
        events
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;
    use crate::numerics::discrete::joint;

    #[test]
    fn the_first_and_the_last_cell_get_independent_poisson_counts() {
        let pmf = joint(&poisson(0.6), &poisson(0.6), |a, b| (32 * a + b) as usize);
        let mut exact = vec![0.0; 32 * 32];
        pmf.iter().for_each(|&(outcome, chance)| exact[outcome] = chance);
        let mut stream = Stream::new(1, [0; 3]);
        // With 9400 cells, one value in seven hits none.
        for (cells, draws) in [(2, 100_000), (300, 50_000), (9400, 6000)] {
            let drive = Drive::new(cells, 0.6, 1.0);
            assert_follows(&exact, draws, || {
                let mut counts = Conductance::new(cells, 1.0, 1.0, 0);
                drive.deliver(&mut counts, &mut stream);
                (32.0 * counts.of(0) + counts.of(cells as usize - 1)) as usize
            });
        }
    }
}
