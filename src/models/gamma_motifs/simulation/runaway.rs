//! Tells a runaway, from which a network does not return, from a burst that passes.

use super::super::Parameters;
use crate::numerics::grid::steps_covering;

/// Rates are compared with `runaway_hz` over windows of this length.
const WINDOW_MS: f64 = 100.0;

/// A burst can fill one window, or straddle two.
const RUNAWAY_WINDOWS: u32 = 3;

pub fn window_steps(p: &Parameters) -> u64 {
    steps_covering(WINDOW_MS, p.run.dt_ms)
}

pub struct RunawayDetector {
    window: u64,
    /// Steps left in the present window.
    steps_left: u64,
    /// Each population's excitatory spikes in the present window, and the most that are calm.
    spikes: Vec<(u64, f64)>,
    /// The windows in a row in which some population was too fast, and the last such population.
    streak: Option<(u32, usize)>,
}

impl RunawayDetector {
    pub fn new(p: &Parameters) -> Self {
        let window = window_steps(p);
        let max_spikes = p.run.runaway_hz * window as f64 * p.run.dt_ms / 1e3;
        let spikes = p.populations.iter().map(|own| (0, max_spikes * f64::from(own.n_excitatory)));
        Self { window, steps_left: window, spikes: spikes.collect(), streak: None }
    }

    /// The cells of each group that fired in one step.
    pub fn record(&mut self, fired: &[Vec<u32>]) {
        for ((count, _), fired) in self.spikes.iter_mut().zip(fired.iter().step_by(2)) {
            *count += fired.len() as u64;
        }
        self.steps_left -= 1;
        if self.steps_left == 0 {
            let fast =
                self.spikes.iter().position(|&(count, max_spikes)| count as f64 > max_spikes);
            let before = self.streak.map_or(0, |(windows, _)| windows);
            (self.streak, self.steps_left) = (fast.map(|fast| (before + 1, fast)), self.window);
            self.spikes.iter_mut().for_each(|(count, _)| *count = 0);
        }
    }

    /// Whether no population was too fast in the last whole window.
    pub fn is_calm(&self) -> bool {
        self.streak.is_none()
    }

    /// The population that has run away, if one has.
    pub fn runaway(&self) -> Option<usize> {
        self.streak
            .filter(|&(windows, _)| windows >= RUNAWAY_WINDOWS)
            .map(|(_, population)| population)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::models::gamma_motifs::GammaMotifs;
    use crate::testing::parameters;

    #[test]
    fn a_burst_passes_and_a_third_fast_window_is_a_runaway() {
        let mut detector = RunawayDetector::new(&parameters(&GammaMotifs, json!({})));
        // Five of 300 cells in each step are 167 Hz, and four are 133 Hz.
        let states = [5, 5, 4, 5, 5, 5].map(|cells| {
            (0..1000).for_each(|_| detector.record(&[vec![], vec![0; 99], vec![0; cells], vec![]]));
            (detector.is_calm(), detector.runaway())
        });
        let (calm, fast) = ((true, None), (false, None));
        assert_eq!(states, [fast, fast, calm, fast, fast, (false, Some(1))]);
    }
}
