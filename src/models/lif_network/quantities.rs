//! What the theory and the simulation report.

use crate::experiment::declaration::{curve, quantities, scalar};
use crate::experiment::{Quantities, QuantitySpec, notes};
use crate::plot::Curve;

/// The slow part: the theory of `lif-circuit`, applied to this network.
pub const FULL_THEORY: &str = "full";

const LAG: &str = "lag (ms)";
const BRANCH: &str = "branch k";

quantities! {
    RATE = scalar("rate_hz", "Firing rate").unit("Hz").at_least(0.0)
        .meaning("Spikes per second of one neuron, averaged over all neurons.");
    FANO_FACTOR = scalar("fano_factor", "Fano factor").at_least(0.0).can_overshoot()
        .meaning("The variance of a neuron's spike count over its mean; 1 for a Poisson process.");
    AUTOCOVARIANCE = curve("autocovariance_hz2", "Autocovariance", LAG).unit("Hz²")
        .meaning("How a neuron's firing covaries with its own, one lag later.");

    CORRELATION_EE = integral(scalar("correlation_ee", "Integral correlation, excitatory pair"))
        .meaning("The area of c_{ee} over that of the autocovariance: how two excitatory neurons' counts correlate in long windows.");
    CORRELATION_EI = integral(scalar("correlation_ei", "Integral correlation, mixed pair"))
        .meaning("The same for an excitatory and an inhibitory neuron.");
    CORRELATION_II = integral(scalar("correlation_ii", "Integral correlation, inhibitory pair"))
        .meaning("The same for two inhibitory neurons.");

    COVARIANCE_EE = curve("covariance_ee_hz2", "Covariance c_{ee}", LAG).unit("Hz²")
        .meaning("How much more often than by chance two excitatory neurons fire one lag apart.");
    COVARIANCE_EI = curve("covariance_ei_hz2", "Covariance c_{ei}", LAG).unit("Hz²")
        .meaning("The covariance of an excitatory and an inhibitory neuron. At a positive lag the inhibitory one fired first.");
    COVARIANCE_IE = curve("covariance_ie_hz2", "Covariance c_{ie}", LAG).unit("Hz²")
        .meaning("The mirror image of c_{ei}. At a positive lag the excitatory neuron fired first.");
    COVARIANCE_II = curve("covariance_ii_hz2", "Covariance c_{ii}", LAG).unit("Hz²")
        .meaning("How much more often than by chance two inhibitory neurons fire one lag apart.");
    EE_MINUS_II = curve("covariance_ee_minus_ii_hz2", "c_{ee} − c_{ii}", LAG).unit("Hz²")
        .meaning("The difference between the two kinds of like pair, in which common input cancels.");
    IE_MINUS_EI = curve("covariance_ie_minus_ei_hz2", "c_{ie} − c_{ei}", LAG).unit("Hz²")
        .meaning("The asymmetry of a mixed pair's covariance, in which common input cancels.");
    COMMON_INPUT = curve("common_input_hz2", "Common input", LAG).unit("Hz²")
        .meaning("The part of every covariance that comes from the input that both neurons receive.");
    ECHO_E = curve("echo_e_hz2", "Echo of an excitatory spike", LAG).unit("Hz²")
        .meaning("The part of a covariance that is the network's response to an excitatory neuron's own spike.");
    ECHO_I = curve("echo_i_hz2", "Echo of an inhibitory spike", LAG).unit("Hz²")
        .meaning("The part of a covariance that is the network's response to an inhibitory neuron's own spike.");

    CURRENTS_EE = curve("current_covariance_ee_mv2", "Covariance of excitatory currents", LAG).unit("mV²")
        .meaning("The covariance of the excitatory currents that two neurons receive from the network.");
    CURRENTS_EI = curve("current_covariance_ei_mv2", "Covariance of excitatory with inhibitory current", LAG).unit("mV²")
        .meaning("The covariance of one neuron's excitatory current with another's inhibitory one, which comes first at a positive lag.");
    CURRENTS_IE = curve("current_covariance_ie_mv2", "Covariance of inhibitory with excitatory current", LAG).unit("mV²")
        .meaning("The covariance of one neuron's inhibitory current with another's excitatory one, which comes first at a positive lag.");
    CURRENTS_II = curve("current_covariance_ii_mv2", "Covariance of inhibitory currents", LAG).unit("mV²")
        .meaning("The covariance of the inhibitory currents that two neurons receive from the network.");
    CURRENTS_TOTAL = curve("current_covariance_total_mv2", "Covariance of total currents", LAG).unit("mV²")
        .meaning("The covariance of the whole currents that two neurons receive from the network: the sum of the other four.");

    EXTERNAL_RATE_E = scalar("external_rate_e_hz", "Poisson drive, excitatory").unit("Hz").at_least(0.0)
        .meaning("The rate of excitatory input from outside that holds the neurons at their working point.");
    EXTERNAL_RATE_I = scalar("external_rate_i_hz", "Poisson drive, inhibitory").unit("Hz").at_least(0.0)
        .meaning("The rate of inhibitory input from outside that holds the neurons at their working point.");
    EFFECTIVE_WEIGHT_E = scalar("effective_weight_e", "Effective weight w_{e}")
        .meaning("The extra spikes that one excitatory input causes in its target.");
    EFFECTIVE_WEIGHT_I = scalar("effective_weight_i", "Effective weight w_{i}")
        .meaning("The extra spikes that one inhibitory input causes in its target; a negative number.");
    FEEDBACK = scalar("feedback", "Feedback L")
        .meaning("The extra spikes in the whole network that one extra spike causes directly.");
    RINGING_DELAY = scalar("ringing_delay_ms", "Delay at which ringing starts").unit("ms").at_least(0.0)
        .meaning("Beyond this delay, a swing of the rate overshoots before it dies away.");
    HOPF_DELAY = scalar("hopf_delay_ms", "Hopf delay").unit("ms").at_least(0.0)
        .meaning("Beyond this delay, the network oscillates by itself.");
    HOPF_FREQUENCY = scalar("hopf_frequency_hz", "Frequency at the Hopf point").unit("Hz").at_least(0.0)
        .meaning("The frequency at which that oscillation starts.");
    POLE_GROWTH = curve("pole_real_per_s", "Growth rate", BRANCH).unit("1/s")
        .meaning("How fast each mode of the rate grows; a negative mode dies away.");
    POLE_FREQUENCY = curve("pole_frequency_hz", "Frequency", BRANCH).unit("Hz")
        .meaning("The frequency of each mode of the rate.");
    FULL_POLE_GROWTH = curve("full_pole_real_per_s", "Growth rate, full theory", "rank").unit("1/s").slow(FULL_THEORY)
        .meaning("How fast each resonance of the theory with nothing fitted grows, the least damped first.");
    FULL_POLE_FREQUENCY = curve("full_pole_frequency_hz", "Frequency, full theory", "rank").unit("Hz").slow(FULL_THEORY)
        .meaning("The frequency of each of those resonances.");

    IMPULSE_RESPONSE = curve("impulse_response_hz", "Rate above baseline", "time (ms)").unit("Hz")
        .meaning("How a neuron's rate changes after one extra input.");
    IMPULSE_GAIN = scalar("impulse_gain", "Extra spikes per impulse")
        .meaning("The area of the impulse response.");
    FITTED_TAU = scalar("fitted_tau_e_ms", "Fitted τ_{e}").unit("ms").at_least(0.0)
        .meaning("The decay time of the exponential that fits the impulse response best.");
}

notes! {
    UNSTABLE = "unstable";
    STALE_FIT = "stale-fit";
    OWN_FIT = "own-fit";
    FEEDBACK_OVERRIDDEN = "feedback-overridden";
    SLOW_SYNAPSES = "slow-synapses";
    LARGE_INPUTS = "large-inputs";
    SILENT_NEURONS = "silent-neurons";
    SHORT_RUN = "short-run";
    FULL_THEORY_IN_DOUBT = "full-theory";
}

/// It is a ratio of two areas, so nothing holds its estimate within the range of a correlation.
const fn integral(spec: QuantitySpec) -> QuantitySpec {
    spec.within(-1.0, 1.0).can_overshoot()
}

/// The pairs of populations: ee, ei, ie and ii.
pub const PAIRS: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];
pub static COVARIANCES: [&QuantitySpec; 4] =
    [&COVARIANCE_EE, &COVARIANCE_EI, &COVARIANCE_IE, &COVARIANCE_II];
pub static CURRENTS: [&QuantitySpec; 4] = [&CURRENTS_EE, &CURRENTS_EI, &CURRENTS_IE, &CURRENTS_II];
/// Each with the two places in [`PAIRS`] that it is the difference of.
pub static DIFFERENCES: [(&QuantitySpec, usize, usize); 2] =
    [(&EE_MINUS_II, 0, 3), (&IE_MINUS_EI, 2, 1)];
/// Each with its two populations.
pub static CORRELATIONS: [(&QuantitySpec, usize, usize); 3] =
    [(&CORRELATION_EE, 0, 0), (&CORRELATION_EI, 0, 1), (&CORRELATION_II, 1, 1)];

/// Those that the full theory gives too, each under the name of its [`twin`].
pub fn twinned() -> impl Iterator<Item = &'static QuantitySpec> {
    let others = [&RATE, &FANO_FACTOR, &AUTOCOVARIANCE, &EE_MINUS_II, &IE_MINUS_EI];
    (others.into_iter().chain(CORRELATIONS.map(|(spec, ..)| spec)))
        .chain(COVARIANCES.into_iter().chain(CURRENTS).chain([&CURRENTS_TOTAL, &IMPULSE_RESPONSE]))
}

/// The same quantity in the full theory, as in `full_rate_hz`.
pub fn twin(spec: &QuantitySpec) -> QuantitySpec {
    let mut twin = spec.labelled(format!("{}, full theory", spec.label)).slow(FULL_THEORY);
    twin.name = format!("full_{}", spec.name).into();
    twin
}

/// The covariances of spikes in Hz² and of currents in mV², in the order of [`PAIRS`].
pub fn add_covariances(
    out: &mut Quantities,
    lags: &[f64],
    spikes: [Vec<f64>; 4],
    currents: [Vec<f64>; 4],
) {
    let mut add =
        |spec: &QuantitySpec, values| out.add(spec.curve(Curve::new(lags.to_vec(), values)));
    for (spec, first, second) in DIFFERENCES {
        add(spec, spikes[first].iter().zip(&spikes[second]).map(|(a, b)| a - b).collect());
    }
    add(&CURRENTS_TOTAL, (0..lags.len()).map(|k| currents.iter().map(|c| c[k]).sum()).collect());
    let specs = COVARIANCES.into_iter().chain(CURRENTS);
    specs.zip(spikes.into_iter().chain(currents)).for_each(|(spec, values)| add(spec, values));
}
