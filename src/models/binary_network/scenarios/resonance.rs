//! Figs 5, 6, 9 and 10: the network of Table I, whose complex eigenvalues make it resonate.

use serde_json::json;

use super::super::figures::spectrum::Spectrum;
use super::super::quantities::Signal;
use super::{ACTIVITY_RESPONSE, COVARIANCE_RESPONSE, MOMENT_EQUATIONS, longer};
use crate::experiment::{Results, Scenario, Step};
use crate::plot::Figure;

fn across_frequencies() -> Scenario {
    Scenario {
        sweep: json!([{ "drive_frequency_hz": [10, 20, 40, 60, 80, 110, 160, 210, 280, 400, 600, 1000] }]),
        refine: Scenario::refinement(0, 8, true),
        showcase: &[6],
        sliders: &["drive_amplitude", "tau_ms"],
        ..Scenario::default()
    }
}

fn more_noise(effect: &str) -> Step {
    Step::new(
        "Double the noise",
        format!(
            "The neurons respond less steeply, and the resonance falls from 158 to 83 Hz. {effect}"
        ),
        json!({ "sigma_noise": [20, 20] }),
    )
}

pub fn activities() -> Scenario {
    Scenario {
        id: "activity-resonance",
        question: "Which frequency does a cortical network prefer?",
        source: "Fig. 5",
        text: "Excitation recruits inhibition, which then shuts it off. With the cortical \
               connectivity of the paper's Table I that loop has a frequency of its own, and a \
               drive near it moves the network most.\n\n\
               Linear theory gives only the first harmonic: the swing at the drive's own \
               frequency. Since the neurons' response is curved, the drive also shifts the mean \
               and adds a second harmonic, at twice that frequency. Those two need the moment \
               equations. The paper says only that the drive is about a tenth of the noise; we \
               take 1. It gives no size for its external population, which we leave out.",
        equations: vec![ACTIVITY_RESPONSE, MOMENT_EQUATIONS],
        parameters: json!({ "duration_s": 10, "trials": 10 }),
        readouts: &["activity_e", "activity_i"],
        steps: vec![
            more_noise("Its peak flattens."),
            Step::new(
                "Drive four times as hard",
                "The second harmonic grows far more than the first, and linear theory starts to miss.",
                json!({ "drive_amplitude": 4 }),
            ),
        ],
        longer: longer(json!({ "duration_s": 90 })),
        figures: |results| {
            let spectrum = Spectrum::new(results);
            let mut signals = [0, 1].map(|k| Signal::Activity(spectrum.local(k))).to_vec();
            signals.dedup();
            let first = spectrum.harmonic(&signals, 1, "Both activities swing most near the resonance. Solid lines are the moment equations, and dots the run.");
            let second = spectrum.harmonic(
                &signals,
                2,
                "A few per cent of the first harmonic at most, and absent from linear theory.",
            );
            let means = spectrum.means(
                &signals,
                "The drive hardly moves the mean. Linear theory says that it does not move at all.",
            );
            let orders = signals.iter().map(|&signal| spectrum.orders(signal));
            first.into_iter().chain(second).chain(orders).chain([means]).collect()
        },
        ..across_frequencies()
    }
}

/// What the scenarios for the three kinds of pair share.
fn pairs(with_more_noise: &str) -> Scenario {
    Scenario {
        equations: vec![COVARIANCE_RESPONSE, MOMENT_EQUATIONS],
        parameters: json!({ "drive_amplitude": 3, "duration_s": 15, "trials": 10 }),
        steps: vec![
            Step::new(
                "Use the paper's weak drive, 1",
                "The first harmonic keeps its shape at a third of the size, and the second sinks \
                 into the noise.",
                json!({ "drive_amplitude": 1 }),
            ),
            more_noise(with_more_noise),
        ],
        longer: longer(json!({ "duration_s": 135 })),
        ..across_frequencies()
    }
}

/// For the `first`-th and `second`-th local populations.
fn pair_figures(results: &Results, first: usize, second: usize) -> Vec<Figure> {
    let spectrum = Spectrum::new(results);
    let signal = Signal::Covariance(spectrum.local(first), spectrum.local(second));
    let panels = [
        spectrum.harmonic(&[signal], 1, "The peak lies between the activity's resonance and twice that frequency."),
        spectrum.terms(signal, "The direct and recurrent terms work against each other for a slow drive, and make the peak for a faster one."),
        spectrum.harmonic(&[signal], 2, "It grows as the square of the drive. Rings are amplitudes that noise alone could give."),
        [
            spectrum.means(&[signal], "The drive shifts the mean, most above the resonance. A gap at every frequency is the mean-field theory's own error."),
            spectrum.orders(signal),
        ],
    ];
    panels.into_iter().flatten().collect()
}

pub fn excitatory_pairs() -> Scenario {
    Scenario {
        id: "covariance-resonance",
        question: "At which frequency do correlations lock most strongly?",
        source: "Fig. 6",
        text: "A covariance is a product of two fluctuations, and each of them rings at the network's \
               resonance. So it can resonate at twice that frequency, while the activity that drives it \
               resonates at the frequency itself. Both are broad here, and merge into one peak.\n\n\
               This is the covariance of two excitatory neurons. The drive of 3 is our choice, three times \
               the paper's, so that the second harmonic shows in a short run.",
        readouts: &["covariance_e_e"],
        figures: |results| pair_figures(results, 0, 0),
        ..pairs("The covariance's peak follows it down.")
    }
}

pub fn inhibitory_pairs() -> Scenario {
    Scenario {
        id: "inhibitory-pair-resonance",
        question: "Do inhibitory pairs lock in the same way?",
        source: "Fig. 9",
        text: "Two inhibitory neurons covary negatively, since each helps to silence the other. The drive \
               deepens and relieves that in turn, most of all at a frequency well above the activity's \
               resonance.\n\n\
               The drive of 3 is our choice, three times the paper's. The run's mean covariance is less \
               negative than either theory's, and a longer run does not close that gap.",
        readouts: &["covariance_i_i"],
        figures: |results| pair_figures(results, 1, 1),
        ..pairs("Near there the three terms now cancel, and leave a notch.")
    }
}

pub fn mixed_pairs() -> Scenario {
    Scenario {
        id: "mixed-pair-resonance",
        question: "How does a drive move the covariance of excitation and inhibition?",
        source: "Fig. 10",
        text: "Inhibition tracks excitation, so an excitatory and an inhibitory neuron covary positively. \
               The drive makes that tracking tighter in one part of its cycle and looser in another.\n\n\
               The drive of 3 is our choice, three times the paper's. The run's mean covariance is higher \
               than either theory's, and a longer run does not close that gap.",
        readouts: &["covariance_e_i"],
        figures: |results| pair_figures(results, 0, 1),
        ..pairs("The covariance's peak follows it down.")
    }
}
