//! The cells of one type in one population, stepped by forward Euler:
//! V′ = −V/τ_m − (V − V_E) g_E − (V − V_I) g_I, with g_E′ = −g_E/τ_E and g_I′ = −g_I/τ_I.
//!
//! A refractory cell has V = NaN. No input moves it and it never reaches the threshold, so the loop
//! needs no branch and no counter for it.

use std::collections::VecDeque;

use wide::f32x4;

use super::super::parameters::Population;
use super::conductance::{BLOCK, Conductance, blocks, flush_to_zero, row_length};
use crate::numerics::cpu::with_avx2;
use crate::numerics::grid::steps_nearest;
use crate::numerics::random::Stream;

pub struct Cells {
    pub count: usize,
    potential: Vec<f32>,
    /// g_E and g_I.
    pub conductances: [Conductance; 2],
    /// The refractory cells, each with the first step in which it moves again.
    recoveries: VecDeque<(u64, u32)>,
    refractory: u64,
    /// What the leak leaves of V in a step.
    leak: f32,
    reversals: [f32; 2],
}

impl Cells {
    /// Excitation can be scheduled for `rows` steps.
    pub fn new(own: &Population, count: u32, rows: usize, dt: f64, stream: &mut Stream) -> Self {
        let mut potential: Vec<f32> = (0..count).map(|_| stream.uniform() as f32).collect();
        potential.resize(row_length(count), f32::NAN);
        Self {
            count: count as usize,
            potential,
            conductances: [(own.tau_e_ms, rows), (own.tau_i_ms, 0)]
                .map(|(tau, rows)| Conductance::new(count, tau, dt, rows)),
            recoveries: VecDeque::new(),
            refractory: steps_nearest(own.refractory_ms, dt),
            leak: (1.0 - dt / own.tau_m_ms) as f32,
            reversals: [own.reversal_e as f32, own.reversal_i as f32],
        }
    }

    /// Step number `now`. It leaves the cells that fire in `fired`, in order.
    #[inline(never)]
    pub fn step(&mut self, now: u64, fired: &mut Vec<u32>) {
        while let Some((_, cell)) = self.recoveries.pop_front_if(|recovery| recovery.0 == now) {
            self.potential[cell as usize] = 0.0;
        }
        fired.clear();
        with_avx2(
            #[inline(always)]
            || match self.conductances[0].pending.is_empty() {
                true => self.integrate::<false>(fired),
                false => self.integrate::<true>(fired),
            },
        );
        self.conductances.iter_mut().for_each(Conductance::decay);
        for &cell in fired.iter() {
            self.potential[cell as usize] = f32::NAN;
            self.recoveries.push_back((now + self.refractory + 1, cell));
        }
    }

    /// One pass also takes in the `SCHEDULED` excitation, which saves a load and a store for each cell.
    #[inline(always)]
    fn integrate<const SCHEDULED: bool>(&mut self, fired: &mut Vec<u32>) {
        let [excitation, inhibition] = &mut self.conductances;
        let (scale_e, scale_i) = (f32x4::splat(excitation.scale), f32x4::splat(inhibition.scale));
        let (reversal_e, reversal_i) =
            (f32x4::splat(self.reversals[0]), f32x4::splat(self.reversals[1]));
        let (leak, potential) = (f32x4::splat(self.leak), blocks(&mut self.potential));
        let (gain, (excitation, due)) = (f32x4::splat(excitation.gain), excitation.rotate());
        let excitation = &mut blocks(excitation)[..potential.len()];
        let due = &mut blocks(due)[..if SCHEDULED { potential.len() } else { 0 }];
        let inhibition = &blocks(&mut inhibition.values)[..potential.len()];
        for (block, potential) in potential.iter_mut().enumerate() {
            let mut above = [f32x4::ZERO; BLOCK / 4];
            for k in 0..BLOCK / 4 {
                let mut e = f32x4::from_array(excitation[block][k]);
                if SCHEDULED {
                    e += gain * f32x4::from_array(std::mem::take(&mut due[block][k]));
                    excitation[block][k] = e.to_array();
                }
                let e = e * scale_e;
                let i = f32x4::from_array(inhibition[block][k]) * scale_i;
                let v = f32x4::from_array(potential[k]);
                let v = v * leak + e * (reversal_e - v) + i * (reversal_i - v);
                (potential[k], above[k]) = (v.to_array(), v.simd_ge(f32x4::ONE));
            }
            if (above[0] | above[1] | above[2] | above[3]).any() {
                let mut lanes = (0..4).fold(0, |lanes, k| lanes | above[k].to_bitmask() << (4 * k));
                while lanes != 0 {
                    fired.push((block * BLOCK) as u32 + lanes.trailing_zeros());
                    lanes &= lanes - 1;
                }
            }
        }
    }

    pub fn flush_negligible(&mut self) {
        self.potential.iter_mut().for_each(|v| *v = flush_to_zero(*v));
    }

    /// Whether some cell's conductance is so large that Euler's step overshoots.
    pub fn overshoots(&self) -> bool {
        let [excitation, inhibition] = &self.conductances;
        (0..self.count).any(|cell| excitation.of(cell) + inhibition.of(cell) > self.leak)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::models::gamma_motifs::GammaMotifs;
    use crate::testing::parameters;

    fn one_cell() -> Cells {
        let own = &parameters(&GammaMotifs, json!({})).populations[0];
        Cells::new(own, 1, 1, 0.1, &mut Stream::new(1, [0; 3]))
    }

    #[test]
    fn a_cell_follows_eulers_rule() {
        let (mut cells, mut fired) = (one_cell(), Vec::new());
        let (mut v, mut e, mut i) = (0.2, 0.03, 0.02);
        let [excitation, inhibition] = &mut cells.conductances;
        (cells.potential[0], excitation.pending[0], inhibition.values[0]) = (0.2, 0.003, 0.002);
        // Long enough for both scales to be folded in, with a kick in every step.
        for now in 0..1000 {
            cells.step(now, &mut fired);
            v += 0.1 * (-v / 20.0 - (v - 14.0 / 3.0) * e - (v + 2.0 / 3.0) * i);
            (e, i) = (e * (1.0 - 0.1 / 2.0) + 1e-4, i * (1.0 - 0.1 / 4.0) + 1e-4);
            cells.conductances.iter_mut().for_each(|g| g.values[0] += 1e-5 * g.gain);
            assert!((f64::from(cells.potential[0]) - v).abs() < 1e-5 && fired.is_empty());
        }
    }

    #[test]
    fn a_strongly_driven_cell_pauses_for_exactly_the_refractory_time() {
        let (mut cells, mut fired) = (one_cell(), Vec::new());
        let fires = |&now: &u64| {
            cells.conductances[0].pending.fill(0.3);
            cells.step(now, &mut fired);
            fired == [0]
        };
        assert_eq!((0..50).filter(fires).collect::<Vec<_>>(), [0, 21, 42]);
    }
}
