//! The synapses of one pathway: drawn cell by cell, and stored by source. A spike waits out the
//! pathway's shortest delay in a queue.

use std::collections::VecDeque;

use super::super::parameters::Indegree;
use super::conductance::Conductance;
use super::pathway::Pathway;
use super::release::Release;
use super::targets::Targets;
use crate::neurons::wiring::draw_sources;
use crate::numerics::grid::steps_nearest;
use crate::numerics::random::Stream;

pub struct Synapses {
    pub pathway: Pathway,
    dt: f64,
    latency: u64,
    targets: Targets,
    /// For each source, one more than the last target that chose it.
    chosen_by: Vec<u32>,
    /// The targets that have their inputs.
    wired: u32,
    release: Release,
    /// Sources that have fired, with the step in which their spike arrives.
    in_transit: VecDeque<(u64, u32)>,
}

impl Synapses {
    pub fn new(pathway: Pathway, dt: f64) -> Self {
        let sources = pathway.sizes[0] as usize;
        Self {
            pathway,
            dt,
            latency: pathway.latency(dt),
            targets: Targets::new(&pathway, dt),
            chosen_by: vec![0; sources],
            wired: 0,
            release: Release::new(pathway.release_probability),
            in_transit: VecDeque::new(),
        }
    }

    pub fn is_wired(&self) -> bool {
        self.wired == self.pathway.sizes[1]
    }

    /// Draws the inputs of the next target, and returns their number. Delays have their own stream.
    pub fn wire_cell(&mut self, [stream, delays]: &mut [Stream; 2]) -> u32 {
        let Pathway { source, target, sizes, indegree, delays_ms: [min_delay, max_delay], .. } =
            self.pathway;
        let cell = self.wired;
        let own = (source == target).then_some(cell);
        let count = draw_indegree(indegree, stream);
        self.wired += 1;
        draw_sources(stream, count, sizes[0], own, |partner| {
            let partner = partner as usize;
            let new = std::mem::replace(&mut self.chosen_by[partner], self.wired) != self.wired;
            if new {
                let delay = min_delay + delays.uniform() * (max_delay - min_delay);
                let extra_delay = steps_nearest(delay.min(max_delay), self.dt) - self.latency;
                self.targets.connect(partner, cell as usize, extra_delay as usize);
            }
            new
        });
        count
    }

    /// A spike of `source` in step `now`.
    #[inline]
    pub fn send(&mut self, now: u64, source: u32) {
        self.in_transit.push_back((now + self.latency, source));
    }

    /// Delivers the spikes that arrive in step `now`, and returns the work done.
    #[inline]
    pub fn deliver(&mut self, now: u64, onto: &mut Conductance, stream: &mut Stream) -> usize {
        let mut work = 0;
        while let Some((_, source)) = self.in_transit.pop_front_if(|spike| spike.0 == now) {
            let draw_released = || self.release.draw(stream);
            work += self.targets.deliver(source as usize, self.pathway.kick, onto, draw_released);
        }
        work
    }
}

/// By rejection from a uniform distribution within the cut-off.
fn draw_indegree(indegree: Indegree, stream: &mut Stream) -> u32 {
    loop {
        let z = 2.0 * stream.uniform() - 1.0;
        if stream.uniform() < libm::exp(-0.5 * z * z) {
            return indegree.at(z).min(indegree.max());
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::models::gamma_motifs::GammaMotifs;
    use crate::numerics::chi_squared::assert_follows;
    use crate::testing::parameters;

    #[test]
    fn an_indegree_is_redrawn_beyond_one_deviation_and_not_clipped() {
        let below = |k: f64| libm::erf(((k - 5.0) / 3.0).clamp(-1.0, 1.0) / 2f64.sqrt());
        let term =
            |k: u8| (below(f64::from(k) + 0.5) - below(f64::from(k) - 0.5)) / (2.0 * below(8.0));
        let (indegree, mut stream) = (Indegree { mean: 5.0, sd: 3.0 }, Stream::new(1, [0; 3]));
        let exact: Vec<f64> = (0..12).map(term).collect();
        assert_follows(&exact, 100_000, || draw_indegree(indegree, &mut stream) as usize);
    }

    #[test]
    fn partners_are_distinct_others_and_delays_are_uniform() {
        let pathway = Pathway::all(&parameters(&GammaMotifs, json!({})))[0];
        let mut synapses = Synapses::new(pathway, 0.1);
        let mut streams = [1, 2].map(|seed| Stream::new(seed, [0; 3]));
        let inputs: Vec<u32> = (0..300).map(|_| synapses.wire_cell(&mut streams)).collect();
        assert!(synapses.is_wired() && inputs.iter().all(|count| (65..=95).contains(count)));
        let Targets::Lists { offsets, row_length, .. } = &synapses.targets else {
            panic!("delays differ")
        };
        let row = *row_length as u32;
        for (source, places) in (0..).zip(offsets) {
            let cells: Vec<u32> = places.iter().map(|place| place % row).collect();
            assert!(cells.is_sorted_by(|a, b| a < b) && !cells.contains(&source));
        }
        let mut places = offsets.concat();
        assert_eq!(places.len() as u32, inputs.iter().sum::<u32>());
        // Rounding gives the two ends of 1 to 2.3 ms half a step each.
        let pmf: Vec<f64> = (0..14).map(|k| if k % 13 == 0 { 0.5 } else { 1.0 } / 13.0).collect();
        assert_follows(&pmf, places.len(), || (places.pop().unwrap() / row) as usize);
    }
}
