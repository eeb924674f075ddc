//! What the theory and the simulation report. `<a>` and `<b>` are the names of populations.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use super::Parameters;
use crate::experiment::declaration::{curve, map, quantities, scalar};
use crate::experiment::{Error, QuantitySpec, Spread, notes};
use crate::numerics::linear;

/// The one part of the slow theory: the moment equations and, if it is recorded, the input.
pub const SLOW: &str = "moments";

const TIME: &str = "time (cycles)";

quantities! {
    // These are slow when `theory` picks the moment equations.
    ACTIVITY = scalar("activity_<a>", "Activity m_{<a>}").within(0.0, 1.0).slow(SLOW)
        .meaning("The fraction of a population's neurons that are active, averaged over the cycle.");
    ACTIVITY_CYCLE = curve("activity_<a>_cycle", "Activity m_{<a>} over a cycle", TIME).within(0.0, 1.0).slow(SLOW)
        .meaning("The fraction of a population's neurons that are active at each phase of the drive.");
    ACTIVITY_AMPLITUDE = amplitude("activity_<a>_amplitude", "Activity m_{<a>}, amplitude").within(0.0, 1.0).slow(SLOW)
        .meaning("How far the activity swings at the drive's frequency (harmonic 1) and at twice that (harmonic 2).");
    ACTIVITY_PHASE = phase("activity_<a>_phase_rad", "Activity m_{<a>}, phase").slow(SLOW)
        .meaning("The phase of each harmonic of the activity; negative if it lags the drive, and 0 if its amplitude is 0.");

    COVARIANCE = scalar("covariance_<a>_<b>", "Covariance c_{<a><b>}").within(-0.25, 0.25).can_overshoot().slow(SLOW)
        .meaning("How much more often than by chance two neurons, one of each population, are active together; averaged over the cycle.");
    COVARIANCE_CYCLE = curve("covariance_<a>_<b>_cycle", "Covariance c_{<a><b>} over a cycle", TIME).within(-0.25, 0.25).can_overshoot().slow(SLOW)
        .meaning("The covariance of two neurons at each phase of the drive, about their means at that phase.");
    COVARIANCE_AMPLITUDE = amplitude("covariance_<a>_<b>_amplitude", "Covariance c_{<a><b>}, amplitude").slow(SLOW)
        .meaning("How far the covariance swings at the drive's frequency (harmonic 1) and at twice that (harmonic 2).");
    COVARIANCE_PHASE = phase("covariance_<a>_<b>_phase_rad", "Covariance c_{<a><b>}, phase").slow(SLOW)
        .meaning("The phase of each harmonic of the covariance; negative if it lags the drive, and 0 if its amplitude is 0.");

    DIRECT_AMPLITUDE = amplitude("covariance_<a>_<b>_direct_amplitude", "Covariance c_{<a><b>}, direct term, amplitude")
        .meaning("In linear theory, the swing of the covariance that arises because the drive changes how steeply the neurons respond.");
    DIRECT_PHASE = phase("covariance_<a>_<b>_direct_phase_rad", "Covariance c_{<a><b>}, direct term, phase")
        .meaning("The phase of the direct term.");
    RECURRENT_AMPLITUDE = amplitude("covariance_<a>_<b>_recurrent_amplitude", "Covariance c_{<a><b>}, recurrent term, amplitude")
        .meaning("In linear theory, the swing of the covariance that arises because the network's own response changes how steeply the neurons respond.");
    RECURRENT_PHASE = phase("covariance_<a>_<b>_recurrent_phase_rad", "Covariance c_{<a><b>}, recurrent term, phase")
        .meaning("The phase of the recurrent term.");
    VARIANCE_AMPLITUDE = amplitude("covariance_<a>_<b>_variance_amplitude", "Covariance c_{<a><b>}, variance term, amplitude")
        .meaning("In linear theory, the swing of the covariance that arises because each neuron's own variance follows its activity.");
    VARIANCE_PHASE = phase("covariance_<a>_<b>_variance_phase_rad", "Covariance c_{<a><b>}, variance term, phase")
        .meaning("The phase of the variance term.");

    THRESHOLD = scalar("threshold_<a>", "Threshold θ_{<a>}")
        .meaning("The input above which a neuron turns on. It is set to give the target activity.");
    SIGMA_NETWORK = scalar("sigma_network_<a>", "Noise from the network, σ_{<a>}").at_least(0.0)
        .meaning("The standard deviation that a neuron's input from the network would have if its sources were independent.");
    SIGMA_TOTAL = scalar("sigma_total_<a>", "Total noise σ_{<a>}").at_least(0.0)
        .meaning("The standard deviation of a neuron's whole input, with the covariances of its sources and its private noise.");
    RESONANCE = scalar("resonance_hz", "Resonance").unit("Hz").at_least(0.0)
        .meaning("The highest frequency at which the activities ring after a push; 0 if they do not ring.");
    EIGENVALUES_REAL = curve("eigenvalues_real", "Re λ", "eigenvalue")
        .meaning("The real parts of the effective coupling's eigenvalues. The nearer one is to 1, the longer a fluctuation lasts.");
    EIGENVALUES_IMAGINARY = curve("eigenvalues_imaginary", "Im λ", "eigenvalue")
        .meaning("The imaginary parts of the effective coupling's eigenvalues. A fluctuation rings at the frequency Im λ / (2πτ).");

    OCCUPATION = map("occupation_density", "Occupation density", ["second activity", "first activity"]).at_least(0.0)
        .meaning("If the plane is recorded, how often the first two populations have each pair of activities.");
    PATH = curve("path_<a>", "Activity m_{<a>}", TIME).within(0.0, 1.0).spread(Spread::Given)
        .meaning("If the plane is recorded, a population's activity through the first ten cycles of one run.");

    INPUT_DENSITY = density("input_density", "Density of the input")
        .meaning("If the input is recorded, how often a neuron of the first population receives each summed input from the network.");
    INPUT_GAUSSIAN = density("input_gaussian", "Gaussian of the input")
        .meaning("The Gaussian with the mean and variance of that input, which the theory puts in its place.");
    INPUT_GAP = gap("input_gap_percent", "Largest gap to the Gaussian, input")
        .meaning("The largest difference between the density of the input and its Gaussian.");
    NOISY_INPUT_DENSITY = density("noisy_input_density", "Density of the input with noise")
        .meaning("If the input is recorded, the density of the summed input once the private noise is added.");
    NOISY_INPUT_GAUSSIAN = density("noisy_input_gaussian", "Gaussian of the input with noise")
        .meaning("The Gaussian with the mean and variance of the input and the private noise together.");
    NOISY_INPUT_GAP = gap("noisy_input_gap_percent", "Largest gap to the Gaussian, input with noise")
        .meaning("The largest difference between the density of the input with noise and its Gaussian.");
}

notes! {
    STRONG_DRIVE = "strong-drive";
    LARGE_WEIGHTS = "large-weights";
    UNUSED_INPUTS = "unused-inputs";
    NO_PERIODIC_SOLUTION = "no-periodic-solution";
    SHORT_RUN = "short-run";
    NO_PLANE = "no-plane";
    OUTSIDE_PLANE = "outside-plane";
    NO_INPUT = "no-input";
    LOCAL_SOURCES = "local-sources";
}

const fn amplitude(name: &'static str, label: &'static str) -> QuantitySpec {
    curve(name, label, "harmonic").at_least(0.0)
}

const fn phase(name: &'static str, label: &'static str) -> QuantitySpec {
    curve(name, label, "harmonic").unit("rad").within(-PI, PI).spread(Spread::Circular)
}

const fn density(name: &'static str, label: &'static str) -> QuantitySpec {
    curve(name, label, "input").at_least(0.0).slow(SLOW)
}

const fn gap(name: &'static str, label: &'static str) -> QuantitySpec {
    scalar(name, label).unit("% of its peak").at_least(0.0).slow(SLOW)
}

/// The terms of a covariance's linear response, each with its amplitude and its phase.
pub static TERMS: [(&str, [&QuantitySpec; 2]); 3] = [
    ("direct", [&DIRECT_AMPLITUDE, &DIRECT_PHASE]),
    ("recurrent", [&RECURRENT_AMPLITUDE, &RECURRENT_PHASE]),
    ("variance", [&VARIANCE_AMPLITUDE, &VARIANCE_PHASE]),
];

/// Each theory is also reported under its own prefix, whichever of them `theory` picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    None,
    Linear,
    Moments,
}

impl Prefix {
    /// A quantity of an activity or a covariance, under this prefix.
    pub fn on(self, mut spec: QuantitySpec) -> QuantitySpec {
        let prefix;
        (prefix, spec.slow_part, spec.meaning) = match self {
            Self::None => return spec,
            Self::Linear => {
                ("linear_", None, "The value in linear theory, which holds for a weak drive.")
            }
            Self::Moments => (
                "moments_",
                Some(SLOW),
                "The value from the moment equations, which hold for any drive.",
            ),
        };
        spec.name = format!("{prefix}{}", spec.name).into();
        spec
    }
}

/// Something that follows the drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Activity(usize),
    Covariance(usize, usize),
}

/// The quantities of one signal.
pub struct SignalSpecs {
    pub mean: QuantitySpec,
    pub cycle: QuantitySpec,
    /// The amplitude and the phase.
    pub mode: [QuantitySpec; 2],
}

impl SignalSpecs {
    pub fn all(&self) -> [&QuantitySpec; 4] {
        [&self.mean, &self.cycle, &self.mode[0], &self.mode[1]]
    }
}

impl Signal {
    /// The activities, then the covariances as a packed matrix: the order of every list of signals.
    pub fn all(p: &Parameters) -> impl Iterator<Item = Self> + use<> {
        let covariances = linear::pairs(p.count()).map(|(a, b)| Self::Covariance(a, b));
        (0..p.count()).map(Self::Activity).chain(covariances)
    }

    /// Its two populations; for an activity, the same one twice.
    pub fn populations(self) -> [usize; 2] {
        match self {
            Self::Activity(a) => [a, a],
            Self::Covariance(a, b) => [a, b],
        }
    }

    /// The member of a family that belongs to this signal's populations.
    pub fn member(self, p: &Parameters, family: &QuantitySpec) -> QuantitySpec {
        let [first, second] = self.subscripts(p);
        let label = family.of(&[&first, &second]).label;
        family.of(&self.populations().map(|a| p.populations[a].as_str())).labelled(label)
    }

    pub fn specs(self, p: &Parameters, prefix: Prefix) -> SignalSpecs {
        let families = match self {
            Self::Activity(_) => [&ACTIVITY, &ACTIVITY_CYCLE, &ACTIVITY_AMPLITUDE, &ACTIVITY_PHASE],
            Self::Covariance(..) => {
                [&COVARIANCE, &COVARIANCE_CYCLE, &COVARIANCE_AMPLITUDE, &COVARIANCE_PHASE]
            }
        };
        let [mean, cycle, amplitude, phase] = families.map(|f| prefix.on(self.member(p, f)));
        SignalSpecs { mean, cycle, mode: [amplitude, phase] }
    }

    /// The amplitude and the phase of each of the [`TERMS`]; none for an activity.
    pub fn terms(self, p: &Parameters) -> Vec<[QuantitySpec; 2]> {
        let terms = TERMS.iter().filter(|_| matches!(self, Self::Covariance(..)));
        terms.map(|(_, mode)| mode.map(|family| self.member(p, family))).collect()
    }

    fn subscripts(self, p: &Parameters) -> [String; 2] {
        let [a, b] = self.populations().map(|a| shown(p, a));
        match self {
            Self::Activity(_) => [a, String::new()],
            _ if a.chars().count() + b.chars().count() > 2 => [a + ",", b],
            _ => [a, b],
        }
    }

    /// As in `m_{e}` or `c_{ei}`.
    pub fn symbol(self, p: &Parameters) -> String {
        let letter = if matches!(self, Self::Activity(_)) { 'm' } else { 'c' };
        format!("{letter}_{{{}}}", self.subscripts(p).concat())
    }

    /// As in `Activity m_{e}`.
    pub fn label(self, p: &Parameters) -> String {
        self.specs(p, Prefix::None).mean.label.into()
    }
}

/// A population's name for a label, with braces that cannot be taken for a subscript's.
pub fn shown(p: &Parameters, a: usize) -> String {
    p.populations[a].replace('{', "｛").replace('}', "｝")
}

pub fn declared(p: &Parameters) -> Vec<QuantitySpec> {
    let mut all = Vec::new();
    for prefix in [Prefix::None, Prefix::Linear, Prefix::Moments] {
        all.extend(
            Signal::all(p).flat_map(|signal| signal.specs(p, prefix).all().map(Clone::clone)),
        );
    }
    all.extend(Signal::all(p).flat_map(|signal| signal.terms(p)).flatten());
    for family in [&THRESHOLD, &SIGMA_NETWORK, &SIGMA_TOTAL] {
        all.extend(p.locals().map(|a| Signal::Activity(a).member(p, family)));
    }
    all.extend((0..p.count().min(2)).map(|a| Signal::Activity(a).member(p, &PATH)));
    all.extend(DECLARED.iter().copied().filter(|spec| !spec.name.contains('<')).cloned());
    all
}

/// Refuses populations whose quantities could not be told apart by name.
pub fn check_names(p: &Parameters) -> Result<(), Error> {
    let refuse = |a: usize, why: String| {
        let message = format!("{:?} {why}; give another name", p.populations[a]);
        Err(Error::new(format!("populations[{a}]"), message))
    };
    if let Some(a) = (0..p.count()).find(|&a| p.populations[..a].contains(&p.populations[a])) {
        return refuse(a, "is used twice".into());
    }
    let mut seen = BTreeSet::new();
    for signal in Signal::all(p) {
        let (own, terms) = (signal.specs(p, Prefix::None), signal.terms(p));
        for spec in own.all().into_iter().chain(terms.iter().flatten()) {
            if let Some(name) = seen.replace(spec.name.clone()) {
                let why = format!("would give two quantities the name {name:?}");
                return refuse(signal.populations()[1], why);
            }
        }
    }
    Ok(())
}
