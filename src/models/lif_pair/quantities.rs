//! What the theory and the simulation report.

use crate::experiment::declaration::{curve, map, quantities, scalar};
use crate::experiment::{Spread, notes};

pub const NO_INPUT: &str = "there is no input, so the potentials do not fluctuate";
pub const NO_VOLLEYS: &str = "there are no volleys without shared, synchronous input";

const SINCE_VOLLEY: &str = "time since a volley (ms)";
const SINCE_KICK: &str = "time since the kick (ms)";
const POTENTIAL: &str = "potential (mV)";

quantities! {
    RATE = scalar("rate_hz", "Firing rate").unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one neuron.");
    CV = scalar("cv_isi", "CV of the intervals").at_least(0.0)
        .meaning("The standard deviation of the intervals between spikes over their mean: 0 for a clock, 1 for a Poisson process.");
    SYNCHRONY = scalar("output_synchrony", "Output synchrony").within(-1.0, 1.0)
        .meaning("The correlation of the two neurons' spike counts in short bins: 1 if they always fire together.");
    CORRELATION = scalar("output_correlation", "Correlation of counts").within(-1.0, 1.0)
        .meaning("The correlation of the two neurons' spike counts in long windows.");
    CROSS_CORRELATION = curve("cross_correlation", "Cross-correlation", "lag (ms)").within(-1.0, 1.0).can_overshoot()
        .meaning("The correlation of one neuron's count in a short bin with the other's, one lag later.");
    COVARIANCE = curve("covariance_hz2", "Covariance", "lag (ms)").unit("Hz²")
        .meaning("In the correlogram protocol, how much more often than by chance one neuron fires a lag before or after the other.");
    FIRST_TRAIN = curve("spike_times_1_ms", "Spike times of neuron 1", "spike").unit("ms").at_least(0.0).spread(Spread::Given)
        .meaning("In the correlogram protocol, the first 400 spikes of neuron 1 in the first trial.");
    SECOND_TRAIN = curve("spike_times_2_ms", "Spike times of neuron 2", "spike").unit("ms").at_least(0.0).spread(Spread::Given)
        .meaning("In the correlogram protocol, the first 400 spikes of neuron 2 in the first trial.");

    FREE_MEAN = scalar("free_mean_mv", "Mean of the free potential").unit("mV")
        .meaning("The mean of the potential that a neuron would have without a threshold.");
    FREE_SD = scalar("free_sd_mv", "SD of the free potential").unit("mV").at_least(0.0)
        .meaning("How widely the potential would swing without a threshold.");
    INPUT_CORRELATION = scalar("input_correlation", "Input correlation").within(-1.0, 1.0)
        .meaning("The correlation of the potentials that the two neurons would have without a threshold.");
    FRACTION_USED = scalar("effective_shared_fraction", "Shared fraction used").within(0.0, 1.0)
        .meaning("The fraction of inputs that both neurons receive, after any matching of the working point.");
    INPUT_RATE_USED = scalar("effective_input_rate_hz", "Input rate used").unit("Hz").at_least(0.0)
        .meaning("The rate of one input, after any matching of the working point.");

    VOLLEY_RATE = scalar("volley_rate_hz", "Rate of volleys").unit("Hz").at_least(0.0)
        .meaning("How often a group of the shared excitatory inputs fires at one instant.");
    RESPONSE = scalar("volley_response_probability", "Chance that a volley fires a neuron").within(0.0, 1.0)
        .meaning("The fraction of volleys that make a given neuron fire at once.");
    DRIVEN_RATE = scalar("volley_driven_rate_hz", "Rate of spikes fired by volleys").unit("Hz").at_least(0.0)
        .meaning("The part of a neuron's rate that falls at the instants of volleys.");
    BETWEEN_RATE = scalar("between_volley_rate_hz", "Rate without the volleys").unit("Hz").at_least(0.0)
        .meaning("The rate at which the rest of the input would fire a neuron if the volleys stopped.");
    BETWEEN_MEAN = scalar("between_volley_mean_mv", "Mean potential between volleys").unit("mV")
        .meaning("Where the potential settles long after a volley.");
    BETWEEN_SD = scalar("between_volley_sd_mv", "SD of the potential between volleys").unit("mV").at_least(0.0)
        .meaning("How widely the potential swings long after a volley.");
    BETWEEN_DENSITY = curve("between_volley_density", "Density between volleys", POTENTIAL).unit("1/mV").at_least(0.0)
        .meaning("How often the potential has each value, more than five time constants after a volley.");
    AFTER_MEAN = curve("after_volley_mean_mv", "Mean potential after a volley", SINCE_VOLLEY).unit("mV")
        .meaning("How the potential recovers from a volley, on average.");
    AFTER_DENSITY = map("after_volley_density", "Density after a volley", [SINCE_VOLLEY, POTENTIAL]).unit("1/mV").at_least(0.0).spread(Spread::Given)
        .meaning("How often the potential has each value, at each time after a volley.");

    KICK_GAIN = scalar("kick_extra_spikes", "Extra spikes per kick")
        .meaning("The spikes that one kick adds to a neuron's; negative if it takes some away.");
    EXTRA_SPIKES = curve("extra_spikes", "Extra spikes", "kick (mV)")
        .meaning("The spikes that one extra input adds to a neuron's, against the size of that input.");
    KICK_RESPONSE = curve("kick_response_hz", "Rate above baseline", SINCE_KICK).unit("Hz")
        .meaning("How a neuron's rate changes after a kick.");
    KICK_SPIKES_SO_FAR = curve("kick_spikes_so_far", "Extra spikes so far", SINCE_KICK)
        .meaning("The area under the response to a kick, up to each time.");
}

notes! {
    STRONG_CORRELATION = "strong-correlation";
    WEAK_VOLLEYS = "weak-volleys";
    LARGE_VOLLEYS = "large-volleys";
    FREQUENT_VOLLEYS = "frequent-volleys";
    LARGE_INPUTS = "large-inputs";
    UNBALANCED = "unbalanced";
    KICKS = "kicks";
}
