//! Figs 3 and 4: the three ways in which a drive moves a covariance, in networks with real eigenvalues.

use serde_json::json;

use super::super::figures::spectrum::Spectrum;
use super::super::quantities::Signal;
use super::{ACTIVITY_RESPONSE, COVARIANCE_RESPONSE, NEURON, longer};
use crate::experiment::{Results, Scenario, Step};
use crate::plot::Figure;

/// The first local population. The captions are for its activity, its covariance and the terms.
fn figures(results: &Results, captions: [&str; 3]) -> Vec<Figure> {
    let spectrum = Spectrum::new(results);
    let a = spectrum.local(0);
    let (activity, covariance) = (Signal::Activity(a), Signal::Covariance(a, a));
    let panels = [
        spectrum.harmonic(&[activity], 1, captions[0]),
        spectrum.harmonic(&[covariance], 1, captions[1]),
        spectrum.terms(covariance, captions[2]),
    ];
    panels.into_iter().flatten().collect()
}

pub fn inhibitory_network() -> Scenario {
    Scenario {
        id: "three-terms",
        question: "By what routes does a drive reach the covariance?",
        source: "Fig. 3",
        text: "In a network of inhibitory neurons alone there are three. The drive moves each \
               neuron along its gain curve (activity against input), and so directly changes \
               the slope there, its susceptibility. The network's inhibition answers the drive, \
               and changes it back. And as the activity swings, so does each neuron's own \
               variance.\n\n\
               A slow drive is almost cancelled by the inhibition, so the first two terms \
               nearly cancel too. A fast one outruns it. The paper gives neither τ nor the \
               drive's amplitude; 10 ms and 3 are our choices.",
        equations: vec![NEURON, ACTIVITY_RESPONSE, COVARIANCE_RESPONSE],
        parameters: json!({
            "populations": ["i"], "sizes": [5000], "external": [false], "target_activities": [0.3],
            "connection_probabilities": [[0.1]], "weights": [[-1]], "sigma_noise": [10.247],
            "tau_ms": 10, "drive_amplitude": 3, "duration_s": 50,
        }),
        sweep: json!([{ "drive_frequency_hz": [10, 20, 50, 100, 200, 300, 500, 1000, 2000] }]),
        refine: Scenario::refinement(0, 8, true),
        showcase: &[2],
        sliders: &["drive_amplitude", "target_activities[0]", "sigma_noise[0]"],
        readouts: &["activity_i", "covariance_i_i"],
        steps: vec![
            Step::new(
                "Make 70% of the neurons active",
                "More activity now lowers the slope of the gain curve and the variance, so all \
                 three terms change sign.",
                json!({ "target_activities[0]": 0.7 }),
            ),
            Step::new(
                "Raise the noise to 40",
                "The feedback weakens, and the activity stops following at a lower frequency.",
                json!({ "sigma_noise[0]": 40 }),
            ),
        ],
        longer: longer(json!({ "duration_s": 450 })),
        figures: |results| {
            figures(
                results,
                [
                    "Feedback makes the network quick: it follows frequencies far above the 1/(2πτ) of one neuron.",
                    "The covariance follows as a low-pass filter too, although one of its parts does not.",
                    "The direct and recurrent terms nearly cancel for a slow drive, so their sum has a peak.",
                ],
            )
        },
        ..Scenario::default()
    }
}

pub fn balanced_network() -> Scenario {
    let (reach, weights) = ([0.2; 3], [0.05524, -0.11048, 0.05524]);
    Scenario {
        id: "balanced-drive",
        question: "Can a covariance resonate when the activity does not?",
        source: "Fig. 4",
        text: "Here 24,576 neurons share 80 million synapses. Excitatory and inhibitory neurons \
               hear the same mix of inputs, a third of it from an external population, so the \
               eigenvalues of the effective coupling are real and the activity has no \
               resonance.\n\n\
               In theory the covariance has a mild one: the direct and recurrent terms stop \
               cancelling before they fade. The paper gives no weights, noise, τ or drive for \
               this figure, so those are our choices. The drive is strong, to lift a small \
               effect out of the noise.",
        equations: vec![NEURON, ACTIVITY_RESPONSE, COVARIANCE_RESPONSE],
        parameters: json!({
            "populations": ["e", "i", "x"], "sizes": [8192, 8192, 8192], "external": [false, false, true],
            "target_activities": [0.11, 0.11, 0.25], "sigma_noise": [0.5, 0.5, 0],
            "connection_probabilities": [reach, reach, [0, 0, 0]], "weights": [weights, weights, [0, 0, 0]],
            "tau_ms": 10, "drive_amplitude": 1.5, "duration_s": 20,
        }),
        sweep: json!([{ "drive_frequency_hz": [15, 50, 120, 250, 500, 1000] }]),
        refine: Scenario::refinement(0, 12, true),
        showcase: &[1],
        sliders: &["drive_amplitude", "tau_ms"],
        readouts: &["activity_e", "covariance_e_e", "covariance_e_i", "covariance_i_i"],
        steps: vec![
            Step::new(
                "Raise the noise to 5",
                "The feedback weakens, and the peak of the covariance goes.",
                json!({ "sigma_noise": [5, 5, 0] }),
            ),
            Step::new(
                "Drive weakly, at 0.2",
                "The two theories draw together, but the swing of the simulated covariance is \
                 mostly lost in noise.",
                json!({ "drive_amplitude": 0.2 }),
            ),
        ],
        longer: longer(json!({ "trials": 9 })),
        figures: |results| {
            figures(
                results,
                [
                    "With real eigenvalues, the activity only falls off as the drive gets faster.",
                    "The theory has a low peak. It is too small to be sure of in a short run.",
                    "As the recurrent term fades and turns, it no longer cancels the direct one.",
                ],
            )
        },
        ..Scenario::default()
    }
}
