//! The spikes of one population that are still on their way.

use std::ops::Range;

pub struct History {
    /// The oldest first. Neurons are numbered within the population, and steps wrap around.
    neurons: Vec<u32>,
    steps: Vec<u32>,
    /// How many spikes have been dropped from the front.
    dropped: u64,
    /// For each recent step, as a ring: the spikes of all steps before it.
    starts: Vec<u64>,
    /// The open step.
    step: u64,
}

impl History {
    pub fn new(max_delay: u32) -> Self {
        let starts = vec![0; (max_delay as usize + 2).next_power_of_two()];
        Self { neurons: Vec::new(), steps: Vec::new(), dropped: 0, starts, step: 0 }
    }

    pub fn extend(&mut self, neurons: &[u32]) {
        self.neurons.extend_from_slice(neurons);
        self.steps.resize(self.neurons.len(), self.step as u32);
    }

    pub fn end_step(&mut self) {
        self.step += 1;
        let slot = self.slot(self.step);
        self.starts[slot] = self.dropped + self.neurons.len() as u64;
        let expired = self.start(self.step + 1);
        if expired > 256 + self.neurons.len() / 2 {
            self.neurons.drain(..expired);
            self.steps.drain(..expired);
            self.dropped += expired as u64;
        }
    }

    #[inline(always)]
    fn slot(&self, step: u64) -> usize {
        step as usize & (self.starts.len() - 1)
    }

    #[inline(always)]
    fn start(&self, step: u64) -> usize {
        (self.starts[self.slot(step)] - self.dropped) as usize
    }

    /// The neurons that fired these `delays` before `step`, and the step of each. The steps in
    /// question must have ended.
    #[inline(always)]
    pub fn before(&self, step: u64, delays: Range<u32>) -> [&[u32]; 2] {
        let start = |delay: u32| self.start((step + 1).saturating_sub(delay.into()));
        let range = start(delays.end)..start(delays.start);
        [&self.neurons[range.clone()], &self.steps[range]]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spike_is_found_at_its_delays_however_many_have_expired() {
        let mut history = History::new(6);
        for step in 0..2000u32 {
            let expected: Vec<u32> = (step.saturating_sub(6)..step.saturating_sub(1)).collect();
            assert_eq!(history.before(step.into(), 2..7), [&expected[..]; 2]);
            history.extend(&[step]);
            history.end_step();
        }
        assert!(history.neurons.len() < 600);
    }
}
