//! Divides the input between a scheme's inner loop and the volleys that are delivered singly.

use super::super::input::Input;
use super::super::{Parameters, Protocol};
use crate::experiment::Error;
use crate::numerics::discrete::poisson;
use crate::text::format::{number, rounded};

/// Volleys up to this rate, in kHz, are always delivered one by one, and so can be seen.
const RARE_VOLLEY_RATE: f64 = 0.5;
/// The highest rate at which they can be.
const MAX_SINGLE_VOLLEY_RATE: f64 = 1000.0;
/// Larger volleys, or more of their spikes in a step, would make the schemes' tables too long.
const MAX_BULK_VOLLEY: u32 = 240;
const MAX_BULK_SPIKES: u32 = 2000;

/// Beyond this, 32-bit floats would resolve the decay from one input to the next too coarsely.
const MAX_EVENTS_PER_TAU: f64 = 200_000.0;
const MAX_EVENTS_PER_STEP: f64 = 1000.0;

#[derive(Clone, Debug)]
pub struct Drive {
    pub input: Input,
    /// The shared excitation that the scheme draws, as (spikes at once, rate).
    pub bulk: Vec<(u32, f64)>,
    /// The rate of the volleys that are delivered one by one instead.
    pub single_volleys: f64,
}

impl Drive {
    pub fn new(p: &Parameters) -> Self {
        let input = Input::new(p);
        let rate = input.volley_rate();
        if rate == 0.0 {
            return Self { input, bulk: vec![(1, input.shared[0])], single_volleys: 0.0 };
        }
        let sizes = input.volley_sizes().into_iter().filter(|size| size.0 > 0);
        let bulk = sizes.map(|(k, chance)| (k, rate * chance)).collect();
        let together = Self { input, bulk, single_volleys: 0.0 };
        let singly = rate <= RARE_VOLLEY_RATE
            || p.protocol == Protocol::Density
            || together.max_volley() > MAX_BULK_VOLLEY
            || together.max_spikes(p.dt_ms) > MAX_BULK_SPIKES;
        if singly { Self { input, bulk: Vec::new(), single_volleys: rate } } else { together }
    }

    fn max_volley(&self) -> u32 {
        self.bulk.last().map_or(0, |size| size.0)
    }

    pub fn bulk_rate(&self) -> f64 {
        self.bulk.iter().map(|size| size.1).sum()
    }

    /// A bound on the spikes of `bulk` in one step.
    pub fn max_spikes(&self, step: f64) -> u32 {
        poisson(self.bulk_rate() * step).last().map_or(0, |events| events.0) * self.max_volley()
    }

    /// The rate of all that the scheme draws for the pair.
    pub fn event_rate(&self) -> f64 {
        let Input { private, shared, .. } = self.input;
        2.0 * (private[0] + private[1]) + shared[1] + self.bulk_rate()
    }

    pub fn check(&self, p: &Parameters) -> Result<(), Error> {
        let (time, limit, span, remedy) = if p.dt_ms > 0.0 {
            (p.dt_ms, MAX_EVENTS_PER_STEP, "a step", "or dt_ms")
        } else {
            (p.tau_m_ms, MAX_EVENTS_PER_TAU, "tau_m_ms", "or n_inputs, or set a small dt_ms")
        };
        let events = self.event_rate() * time;
        if events > limit {
            let (rate, events) = (p.input_rate_hz, rounded(events, 3));
            let message = format!(
                "{rate} gives {events} input events in {span}, and the limit is {limit}; lower it {remedy}"
            );
            return Err(Error::new("input_rate_hz", message));
        }
        if self.single_volleys > MAX_SINGLE_VOLLEY_RATE {
            let (copy, volleys) = (number(p.copy_probability), rounded(self.single_volleys, 3));
            let message = format!(
                "{copy} gives {volleys} volleys a millisecond, and the limit here is {MAX_SINGLE_VOLLEY_RATE}; raise it, or give 0"
            );
            return Err(Error::new("copy_probability", message));
        }
        Ok(())
    }
}
