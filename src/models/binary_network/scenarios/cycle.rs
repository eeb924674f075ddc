//! One network at one frequency: its activities and covariances through a cycle.

use serde_json::json;

use super::super::quantities::Signal;
use super::super::{Parameters, figures};
use super::{MOMENT_EQUATIONS, NEURON, longer};
use crate::experiment::{Results, Scenario, ScenarioEquation, Step};
use crate::plot::Figure;

const READOUTS: &[&str] = &[
    "resonance_hz",
    "activity_e",
    "activity_i",
    "covariance_e_e",
    "covariance_e_i",
    "covariance_i_i",
];

pub fn driven_network() -> Scenario {
    Scenario {
        id: "driven-network",
        question: "Do correlations lock to an ongoing oscillation?",
        source: "Table I",
        text: "About two thousand neurons, each either on or off, are all given the same sine wave. \
               Their mean activity follows it. So does the covariance of their fluctuations about \
               that mean, although the wave is the same in every cycle and cannot correlate anything \
               by itself.\n\n\
               The wave moves the neurons towards threshold and away again, and so changes how strongly \
               they pass each other's fluctuations on. Its amplitude here is our choice, about three \
               times the paper's, so that the effect shows within seconds.",
        equations: vec![NEURON, MOMENT_EQUATIONS],
        parameters: json!({ "drive_amplitude": 3, "duration_s": 25, "trials": 12, "theory": "moments" }),
        sliders: &["drive_amplitude", "drive_frequency_hz", "populations"],
        readouts: READOUTS,
        steps: vec![
            Step::new(
                "Drive at the resonance, 160 Hz",
                "The excitatory activity swings twice as far, and its covariance three times as \
                 far.",
                json!({ "drive_frequency_hz": 160 }),
            ),
            Step::new(
                "Switch the drive off",
                "The covariances stay, but no longer depend on the phase.",
                json!({ "drive_amplitude": 0 }),
            ),
        ],
        longer: longer(json!({ "duration_s": 225 })),
        figures: cycle_figures,
        ..Scenario::default()
    }
}

/// Panels for the first few populations; the report holds them all.
fn cycle_figures(results: &Results) -> Vec<Figure> {
    let (point, p) = (results.point(), results.point().parameters::<Parameters>());
    let shown: Vec<usize> =
        p.locals().chain((0..p.count()).filter(|&a| p.external[a])).take(3).collect();
    let telling = |signal: &Signal| match *signal {
        Signal::Activity(a) => shown.contains(&a) && !p.external[a],
        Signal::Covariance(a, b) => {
            shown.contains(&a) && shown.contains(&b) && !(p.external[a] && p.external[b])
        }
    };
    let cycles =
        Signal::all(&p).filter(telling).map(|signal| figures::over_a_cycle(point, &p, signal));
    cycles.chain([figures::eigenvalues(point)]).collect()
}

pub fn limit_cycle() -> Scenario {
    Scenario {
        id: "limit-cycle",
        question: "What do the fluctuations about a driven cycle look like?",
        source: "Fig. 7",
        text: "A strong drive takes the two activities round a loop. No single cycle follows \
               it: at each phase the network is somewhere in a small cloud, whose size and tilt \
               are the covariances.\n\n\
               Independent neurons would give upright clouds. These lean, because excitation \
               and inhibition covary, and they swell and shrink on the way round. The noise \
               level of 20 follows the paper's caption, and puts the resonance next to the \
               drive.",
        equations: vec![
            MOMENT_EQUATIONS,
            ScenarioEquation {
                tex: r"\delta^{\mathsf T} (c + D)^{-1}\, \delta = 1",
                meaning: "An error ellipse: the departures δ from the mean activities that lie one standard deviation away.",
            },
        ],
        parameters: json!({
            "sigma_noise": [20, 20], "drive_amplitude": 6, "theory": "moments",
            "record_plane": true, "duration_s": 25, "trials": 12,
        }),
        sliders: &["drive_amplitude", "drive_frequency_hz"],
        readouts: READOUTS,
        steps: vec![
            Step::new(
                "Weaken the drive to 1",
                "The loop shrinks into its own cloud, and linear theory finds it.",
                json!({ "drive_amplitude": 1 }),
            ),
            Step::new(
                "Halve the noise",
                "The neurons respond more steeply. The loop bends, and linear theory misses it by more.",
                json!({ "sigma_noise": [10, 10] }),
            ),
        ],
        longer: longer(json!({ "duration_s": 225 })),
        figures: |results| {
            let (point, p) = (results.point(), results.point().parameters::<Parameters>());
            let panels = [figures::occupation, figures::path, figures::ellipses];
            let plane = (p.count() > 1).then(|| panels.map(|panel| panel(point, &p)));
            plane.into_iter().flatten().chain(cycle_figures(results)).collect()
        },
        ..Scenario::default()
    }
}
