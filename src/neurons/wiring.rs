//! Random wiring with a given in-degree.

use crate::numerics::random::Stream;

/// Draws the `indegree` distinct sources of one neuron from a population of `size`, every set being
/// equally likely. `own`, the neuron's place if it belongs to that population, is never drawn.
///
/// `connect` records a source and says whether it was new, so the caller's own table is the set.
#[inline]
pub fn draw_sources(
    stream: &mut Stream,
    indegree: u32,
    size: u32,
    own: Option<u32>,
    mut connect: impl FnMut(u32) -> bool,
) {
    let (others, skipped) = own.map_or((size, size), |own| (size - 1, own));
    stream.subset(indegree, others, |other| connect(other + u32::from(other >= skipped)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chi_squared::assert_follows;

    #[test]
    fn every_set_of_other_neurons_is_equally_likely() {
        let mut stream = Stream::new(1, [0; 3]);
        for (own, sets) in [(None, 10.0), (Some(0), 6.0), (Some(2), 6.0), (Some(4), 6.0)] {
            let allowed = |set: u32| set.count_ones() == 2 && own.is_none_or(|k| set >> k & 1 == 0);
            let pmf: Vec<f64> = (0..32).map(|set| f64::from(allowed(set)) / sets).collect();
            assert_follows(&pmf, 20_000, || {
                let mut set = 0;
                draw_sources(&mut stream, 2, 5, own, |source| {
                    let new = set >> source & 1 == 0;
                    set |= 1 << source;
                    new
                });
                set
            });
        }
    }
}
