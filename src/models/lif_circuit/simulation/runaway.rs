//! Tells a runaway, in which a circuit's own excitation holds it at a high rate, from a burst that
//! passes and from neurons that are only driven hard. A runaway would take a hundred times as long
//! to simulate as the state that was meant.

use super::network::Design;

/// A population is fast above this rate, or above this share of the highest that it can reach.
const FAST_KHZ: f64 = 0.2;
const FAST_SHARE: f64 = 0.75;
/// A window lasts at least this long, and long enough for inhibition to arrive and act.
const MIN_WINDOW_MS: f64 = 10.0;
/// A burst can fill one window, or straddle two.
const RUNAWAY_WINDOWS: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Runaway {
    pub population: usize,
    pub rate_hz: f64,
    /// Since the start of the warm-up.
    pub time_ms: f64,
}

pub struct RunawayDetector {
    design: Design,
    window: u64,
    /// Each population's spikes in the open window.
    spikes: Vec<usize>,
    /// The windows in a row in which some population held itself at a high rate.
    streak: u32,
}

impl RunawayDetector {
    pub fn new(design: &Design) -> Self {
        let mut window_ms = MIN_WINDOW_MS;
        for own in &design.populations {
            for input in &own.inputs {
                let delays = (input.min_delay..).zip(&input.delay_pmf);
                let mean: f64 = delays.map(|(steps, chance)| f64::from(steps) * chance).sum();
                let reach = (mean + f64::from(own.refractory)) * design.dt_ms;
                window_ms = window_ms.max(reach + own.constants.tau_s_ms);
            }
        }
        let (window, spikes) =
            ((window_ms / design.dt_ms).round(), vec![0; design.populations.len()]);
        Self { design: design.clone(), window: window as u64, spikes, streak: 0 }
    }

    /// Takes the neurons of each population that fired in a step.
    pub fn record(&mut self, step: u64, fired: &[&[u32]]) -> Option<Runaway> {
        self.spikes.iter_mut().zip(fired).for_each(|(count, fired)| *count += fired.len());
        if !(step + 1).is_multiple_of(self.window) {
            return None;
        }
        let Design { populations, dt_ms, .. } = &self.design;
        let window_ms = self.window as f64 * dt_ms;
        let rate = |a: usize| self.spikes[a] as f64 / (f64::from(populations[a].size) * window_ms);
        let is_held = |&a: &usize| {
            let (own, constants) = (&populations[a], populations[a].constants);
            let ceiling = 1.0 / (f64::from(own.refractory + 1) * dt_ms);
            let inputs =
                own.inputs.iter().map(|from| from.indegree * from.weight_mv * rate(from.source));
            rate(a) > FAST_KHZ.min(FAST_SHARE * ceiling)
                && self.excites_itself(a)
                && constants.tau_m_ms * inputs.sum::<f64>()
                    > constants.threshold_mv - constants.reset_mv
        };
        let held = (0..populations.len()).find(is_held).map(|a| Runaway {
            population: a,
            rate_hz: 1e3 * rate(a),
            time_ms: (step + 1) as f64 * dt_ms,
        });
        self.spikes.fill(0);
        self.streak = if held.is_some() { self.streak + 1 } else { 0 };
        held.filter(|_| self.streak >= RUNAWAY_WINDOWS)
    }

    /// Whether a loop of excitatory synapses leads from a population back to it.
    fn excites_itself(&self, population: usize) -> bool {
        let (mut reached, mut queue) = (vec![false; self.spikes.len()], vec![population]);
        while let Some(target) = queue.pop() {
            for from in
                self.design.populations[target].inputs.iter().filter(|from| from.weight_mv > 0.0)
            {
                if !std::mem::replace(&mut reached[from.source], true) {
                    queue.push(from.source);
                }
            }
        }
        reached[population]
    }
}
