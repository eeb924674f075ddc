//! Figs 3 and 4: the three ways in which a drive moves a covariance, in networks with real eigenvalues.

use serde_json::json;

use super::super::figures::spectrum::Spectrum;
use super::super::quantities::{Signal, TERMS};
use super::{ACTIVITY_RESPONSE, COVARIANCE_RESPONSE, NEURON, longer, miss, peak, peaks, predicted};
use crate::experiment::{Claim, Point, Results, Scenario, Step, Verdict};
use crate::models::common::exceeds_by;
use crate::plot::Figure;
use crate::text::format::rounded;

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

fn low_pass(results: &Results, figure: &'static str, name: &str) -> Claim {
    let falling =
        predicted(results, &format!("linear_{name}_amplitude")).y.is_sorted_by(|a, b| a >= b);
    let (leading, miss) = (results.point().theory.curve("eigenvalues_real").y, miss(results, name));
    let leading: Vec<_> =
        leading.iter().map(|value| rounded((value * 100.0).round() / 100.0, 6)).collect();
    Claim {
        figure,
        paper: "The activity follows the drive as a low-pass filter, with no resonance.",
        found: format!(
            "the eigenvalues are {}; the amplitude {}; the run lies within {:.1}% of the moment equations",
            leading.join(", "),
            if falling { "falls throughout" } else { "has a peak" },
            100.0 * miss
        ),
        verdict: Verdict::of(falling && miss < 0.05, falling),
    }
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
        claims: inhibitory_claims,
        ..Scenario::default()
    }
}

fn inhibitory_claims(results: &Results) -> Vec<Claim> {
    let theory = &results.point().theory;
    let phases = TERMS.map(|term| theory.read(&format!("covariance_i_i_{term}_phase_rad"), 1.0).0);
    let [direct, recurrent, variance] = phases.map(libm::cos);
    let (at, _) = peak(&Spectrum::new(results).susceptibility_amplitude("covariance_i_i"));
    let (total, miss) = (
        peaks(&predicted(results, "linear_covariance_i_i_amplitude")).len(),
        miss(results, "covariance_i_i"),
    );
    let sigma = theory.value("sigma_network_i");
    vec![
        Claim {
            figure: "3",
            paper: "The noise from the network is 10.2.",
            found: format!("{sigma:.3}"),
            verdict: Verdict::of((sigma - 10.2).abs() <= 0.05, false),
        },
        low_pass(results, "3A, B", "activity_i"),
        Claim {
            figure: "3D",
            paper: "For a slow drive the recurrent term is in phase with it, and the other two in antiphase.",
            found: format!(
                "at the lowest frequency the direct, recurrent and variance terms have the phases {:.2}, {:.2} and {:.2} rad",
                phases[0], phases[1], phases[2]
            ),
            verdict: Verdict::of(direct < -0.95 && recurrent > 0.95 && variance < -0.95, false),
        },
        Claim {
            figure: "3C",
            paper: "The two susceptibility terms together have a peak, but the whole response has none.",
            found: format!(
                "their sum peaks at {} Hz and the total has {total} peaks; the run lies within {:.0}% of the moment equations",
                rounded(at, 2),
                100.0 * miss
            ),
            verdict: Verdict::of(at.is_finite() && total == 0, at.is_finite()),
        },
    ]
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
        claims: balanced_claims,
        ..Scenario::default()
    }
}

fn balanced_claims(results: &Results) -> Vec<Claim> {
    let found = &results.point().simulation;
    let names = ["e_e", "e_i", "i_i"].map(|pair| format!("covariance_{pair}"));
    let positive =
        names.iter().map(|name| found.read(name, None)).all(|(c, error)| c > 3.0 * error);
    let [ee, ei, ii] = names.map(|name| found.quote(&name, None));
    let response = predicted(results, "linear_covariance_e_e_amplitude");
    let (at, height) = peak(&response);
    let measured = |point: &Point| point.simulation.read("covariance_e_e_amplitude", 1.0);
    let slow = measured(results.point());
    let seen = results.grid.points.iter().map(measured).any(|found| exceeds_by(3.0, found, slow));
    vec![
        low_pass(results, "4A, B", "activity_e"),
        Claim {
            figure: "4C",
            paper: "The covariances are positive.",
            found: format!("at the lowest frequency c_ee is {ee}, c_ei is {ei} and c_ii is {ii}"),
            verdict: Verdict::of(positive, false),
        },
        Claim {
            figure: "4C, D",
            paper: "The modulation of c_ee has a resonance.",
            found: format!(
                "linear theory peaks at {} Hz, only {:.0}% above its value for a slow drive; the run {} that peak",
                rounded(at, 2),
                100.0 * (height / response.y[0] - 1.0),
                if seen { "shows" } else { "does not resolve" }
            ),
            verdict: Verdict::of(at.is_finite() && seen, at.is_finite()),
        },
    ]
}
