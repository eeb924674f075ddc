//! The private Poisson inputs of a population's neurons, with exact counts.

use super::design::PopulationDesign;
use super::hash::below;
use crate::numerics::discrete::{Alias, Table, joint, poisson};
use crate::numerics::random::Stream;

/// Added to every input, so that an undriven current never decays to a subnormal number, which
/// some processors take a hundred times as long to multiply.
pub const INPUT_FLOOR: f32 = 1e-20;

/// Below this many events for a neuron in a step, it is quicker to draw events than neurons.
const MAX_SPARSE_EVENTS: f64 = 0.8;

pub enum Drive {
    /// The distribution of what all drives together add to one current.
    Dense(Table<f32>),
    /// For each drive, what an event adds, and the distribution of a partition's events. Spread at
    /// random over its neurons, they make independent Poisson counts.
    Sparse(Vec<(f32, Alias<u32>)>),
}

impl Drive {
    /// For partitions of `span` neurons.
    pub fn new(own: &PopulationDesign, span: u32) -> Self {
        if own.drives.iter().map(|drive| drive.1).sum::<f64>() < MAX_SPARSE_EVENTS {
            let sparse = |&(weight, events): &(f64, f64)| {
                (own.constants.jump(weight), Alias::new(&poisson(events * f64::from(span))))
            };
            return Self::Sparse(own.drives.iter().map(sparse).collect());
        }
        let mut pmf = vec![(0.0, 1.0)];
        for &(weight, events) in &own.drives {
            pmf = joint(&pmf, &poisson(events), |sum, count| sum + weight * f64::from(count));
        }
        let jump = |(weight, chance)| (own.constants.jump(weight) + INPUT_FLOOR, chance);
        Self::Dense(Table::new(&pmf.into_iter().map(jump).collect::<Vec<_>>()))
    }

    /// Sets `input`, which has that span, to what one step brings.
    pub fn fill(&self, stream: &mut Stream, input: &mut [f32]) {
        match self {
            Self::Dense(table) => table.fill(stream, input),
            Self::Sparse(drives) => {
                fill_floor(input);
                for (jump, events) in drives {
                    scatter(events.draw(stream), *jump, stream, input);
                }
            }
        }
    }
}

#[inline(never)]
fn fill_floor(input: &mut [f32]) {
    let (blocks, rest) = input.as_chunks_mut::<16>();
    blocks.fill([INPUT_FLOOR; 16]);
    rest.fill(INPUT_FLOOR);
}

#[inline(never)]
fn scatter(events: u32, jump: f32, stream: &mut Stream, input: &mut [f32]) {
    // A local copy lets the generator's state stay in registers.
    let (mut local, span) = (stream.clone(), input.len());
    for _ in 0..events / 2 {
        let bits = local.bits();
        input[below(bits as u32, span)] += jump;
        input[below((bits >> 32) as u32, span)] += jump;
    }
    if events % 2 == 1 {
        input[below(local.bits() as u32, span)] += jump;
    }
    *stream = local;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::neurons::lif::LifConstants;
    use crate::numerics::chi_squared::assert_follows;

    #[test]
    fn neighbours_get_independent_poisson_counts_from_both_drives() {
        let constants =
            LifConstants { tau_m_ms: 1.0, tau_s_ms: 1.0, threshold_mv: 1.0, reset_mv: 0.0 };
        for means in [[0.5, 0.2], [0.9, 0.2]] {
            let drives = vec![(1.0, means[0]), (32.0, means[1])];
            let own =
                PopulationDesign { size: 7, constants, refractory: 0, drives, inputs: vec![] };
            let (drive, mut stream) = (Drive::new(&own, 7), Stream::new(1, [0; 3]));
            let class = |first: u32, second: u32| (2 * first.min(3) + second.min(1)) as usize;
            let one = joint(&poisson(means[0]), &poisson(means[1]), class);
            let mut pmf = [0.0; 64];
            joint(&one, &one, |a, b| 8 * a + b).into_iter().for_each(|(k, p)| pmf[k] += p);
            assert_follows(&pmf, 200_000, || {
                let mut input = [0.0; 7];
                drive.fill(&mut stream, &mut input);
                let [a, b] = [5, 6].map(|k| class(input[k] as u32 % 32, input[k] as u32 / 32));
                8 * a + b
            });
        }
    }
}
