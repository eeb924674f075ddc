//! The scalars that theory and simulation both report, named and labelled in one place.

use crate::experiment::{Quantities, Quantity};

pub const NO_INPUT: &str = "there is no input, so the potentials do not fluctuate";
pub const NO_VOLLEYS: &str = "there are no volleys without shared, synchronous input";

#[derive(Clone, Copy, Debug)]
pub struct Scalar {
    pub name: &'static str,
    label: &'static str,
    unit: &'static str,
}

const fn scalar(name: &'static str, label: &'static str, unit: &'static str) -> Scalar {
    Scalar { name, label, unit }
}

pub const FREE_MEAN: Scalar = scalar("free_mean_mv", "Mean of the free potential", "mV");
pub const FREE_SD: Scalar = scalar("free_sd_mv", "SD of the free potential", "mV");
pub const INPUT_CORRELATION: Scalar = scalar("input_correlation", "Input correlation", "");
pub const RATE: Scalar = scalar("rate_hz", "Firing rate", "Hz");
pub const CV: Scalar = scalar("cv_isi", "CV of the intervals", "");
pub const CORRELATION: Scalar = scalar("output_correlation", "Correlation of counts", "");
pub const SYNCHRONY: Scalar = scalar("output_synchrony", "Output synchrony", "");
pub const RESPONSE: Scalar =
    scalar("volley_response_probability", "Chance that a volley fires a neuron", "");
pub const DRIVEN_RATE: Scalar =
    scalar("volley_driven_rate_hz", "Rate of spikes fired by volleys", "Hz");
pub const BETWEEN_MEAN: Scalar =
    scalar("between_volley_mean_mv", "Mean potential between volleys", "mV");
pub const BETWEEN_SD: Scalar =
    scalar("between_volley_sd_mv", "SD of the potential between volleys", "mV");
pub const KICK_GAIN: Scalar = scalar("kick_extra_spikes", "Extra spikes per kick", "");

impl Scalar {
    pub fn put(self, out: &mut Quantities, value: f64) {
        out.put(self.name, Quantity::scalar(self.label, self.unit, value));
    }

    /// With the `reason` to give if the value is undefined.
    pub fn put_or(self, out: &mut Quantities, value: f64, reason: &str) {
        out.put(self.name, Quantity::scalar(self.label, self.unit, value).or_undefined(reason));
    }
}
