//! Figs 5, 6, 9 and 10: the network of Table I, whose complex eigenvalues make it resonate.

use serde_json::json;

use super::super::figures::spectrum::{CLEAR, Spectrum};
use super::super::quantities::Signal;
use super::{
    ACTIVITY_RESPONSE, COVARIANCE_RESPONSE, MOMENT_EQUATIONS, longer, miss, peak, peaks, predicted,
};
use crate::experiment::{Claim, Results, Scenario, Step, Verdict};
use crate::plot::Figure;
use crate::text::format::rounded;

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
        claims: activity_claims,
        ..across_frequencies()
    }
}

fn activity_claims(results: &Results) -> Vec<Claim> {
    let (point, names) = (results.point(), ["e", "i"]);
    let sigma = names.map(|a| point.theory.value(&format!("sigma_network_{a}")));
    let tops = names.map(|a| peak(&predicted(results, &format!("linear_activity_{a}_amplitude"))));
    let rates = tops.map(|(_, height)| 1e3 * height / point.number("tau_ms"));
    let near = |factor: f64| {
        rates
            .iter()
            .zip([0.8, 4.9])
            .all(|(rate, quoted)| (rate / (factor * quoted) - 1.0).abs() < 0.1)
    };
    let resonance = point.theory.value("resonance_hz");
    let miss = miss(results, "activity_e").max(miss(results, "activity_i"));
    let amplitudes = results.grid.points.iter().flat_map(|point| {
        names.map(|a| {
            [1.0, 2.0].map(|n| point.simulation.read(&format!("activity_{a}_amplitude"), n))
        })
    });
    let clear = amplitudes.filter(|[_, (second, error)]| *second > CLEAR * error);
    let ratio = clear.map(|[first, second]| second.0 / first.0).fold(0.0, f64::max);
    vec![
        Claim {
            figure: "5",
            paper: "The noise from the network is 2.8 for e and 4.6 for i.",
            found: format!("{:.3} and {:.3}, without an external population", sigma[0], sigma[1]),
            verdict: Verdict::of((sigma[0] - 2.8).abs().max((sigma[1] - 4.6).abs()) <= 0.05, false),
        },
        Claim {
            figure: "5C",
            paper: "Complex eigenvalues give the activities a resonance.",
            found: format!(
                "they give {resonance:.0} Hz; m_e peaks near {:.0} Hz and m_i near {:.0} Hz; the run lies within {:.1}% of the moment equations",
                tops[0].0,
                tops[1].0,
                100.0 * miss
            ),
            verdict: Verdict::of(
                tops.iter().all(|top| (top.0 / resonance - 1.0).abs() < 0.2) && miss < 0.05,
                resonance > 0.0,
            ),
        },
        Claim {
            figure: "5C",
            paper: "The rates m/τ are modulated by up to 0.8 Hz (e) and 4.9 Hz (i).",
            found: format!(
                "{:.2} and {:.2} Hz with h = 1; the quoted values fit the Fourier coefficient, which is half the amplitude, or h = 0.5",
                rates[0], rates[1]
            ),
            verdict: Verdict::of(near(1.0), near(2.0)),
        },
        Claim {
            figure: "5B, E",
            paper: "The second harmonic is small.",
            found: format!(
                "at most {:.0}% of the first, where the run can measure it",
                100.0 * ratio
            ),
            verdict: Verdict::of(ratio < 0.15, ratio < 0.3),
        },
    ]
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

fn pair_claims(results: &Results, figure: &'static str, name: &str) -> Vec<Claim> {
    let (point, response) =
        (results.point(), predicted(results, &format!("linear_{name}_amplitude")));
    let (resonance, (at, height)) = (point.theory.value("resonance_hz"), peak(&response));
    let maxima = peaks(&response);
    let near = |target: f64| maxima.iter().any(|peak| (peak.0 / target - 1.0).abs() < 0.2);
    let places: Vec<_> = maxima.iter().map(|peak| rounded(peak.0, 2)).collect();
    let depth = height
        / point.number("drive_amplitude")
        / point.theory.value(&format!("linear_{name}")).abs();
    vec![
        Claim {
            figure,
            paper: "The modulation resonates near the activity's resonance and near twice that frequency.",
            found: format!(
                "those are {resonance:.0} and {:.0} Hz, and linear theory peaks only near {} Hz; the run lies within {:.0}% of the moment equations",
                2.0 * resonance,
                places.join(" and "),
                100.0 * miss(results, name)
            ),
            verdict: Verdict::of(
                near(resonance) && near(2.0 * resonance),
                (0.8..2.4).contains(&(at / resonance)),
            ),
        },
        Claim {
            figure,
            paper: "The modulation is of the order of the stationary covariance.",
            found: format!("with h = 1, linear theory's peak is {:.0}% of it", 100.0 * depth),
            verdict: Verdict::of(depth > 0.3, depth > 0.1),
        },
    ]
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
        claims: |results| pair_claims(results, "6", "covariance_e_e"),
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
        claims: |results| pair_claims(results, "9", "covariance_i_i"),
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
        claims: |results| pair_claims(results, "10", "covariance_e_i"),
        ..pairs("The covariance's peak follows it down.")
    }
}
