//! Fig. 3: one population drives another.

use serde_json::json;

use super::super::{Parameters, figures};
use super::{CELL, CORRELATION, EDGE, best_lag, is_motif, more_networks};
use crate::experiment::{Point, Scenario, Step};
use crate::plot::{Axis, Figure};

pub fn gamma_response() -> Scenario {
    Scenario {
        id: "gamma-response",
        question: "How closely does one gamma rhythm follow another?",
        source: "Fig. 3",
        text: "Each population of 400 cells makes its own irregular gamma rhythm, of about 60 \
               cycles a second. The first supplies just 7.5% of the second's excitation, and \
               yet their rates are well correlated: a rhythm has no fixed phase, so a nudge is \
               enough to move it.\n\n\
               The spikes need 1 ms to cross, but the second population answers after about 4 \
               ms, because its own event, a brief bout of joint firing, has to build up. Edit \
               the graph to try any other motif, or pattern of connections.",
        equations: vec![CELL, EDGE, CORRELATION],
        parameters: json!({ "trials": 20 }),
        sliders: &["edges", "drive", "window_ms"],
        readouts: &[
            "pair_peak_correlation",
            "pair_chance_correlation",
            "response_time_ms",
            "leader_rate_hz",
            "follower_rate_hz",
            "peak_frequency_hz",
            "runaway_trials",
        ],
        steps: vec![
            Step::new(
                "Cut the edge",
                "Both rhythms go on, and the peak correlation falls to the level of chance.",
                json!({ "edges[0].connectivity": 0 }),
            ),
            Step::new(
                "Let the spikes travel for 5 ms",
                "The whole curve moves about 4 ms to the right and keeps its height.",
                json!({ "edges[0].transmission_ms": 5 }),
            ),
            Step::new(
                "Make the source very synched",
                "Sharper events pull harder, and the correlation rises to about 0.5.",
                json!({ "populations[0]": "very_synched" }),
            ),
        ],
        longer: more_networks(100),
        figures: |results| panels(results.point()),
        ..Scenario::default()
    }
}

/// The lag of the first trough, taken as the lowest point within 20 ms.
fn trough_ms(point: &Point) -> f64 {
    best_lag(&point.simulation.curve("correlation").between(0.0, 20.0).scaled(-1.0))
}

/// These also present any motif of the user's own.
fn panels(point: &Point) -> Vec<Figure> {
    let p: Parameters = point.parameters();
    let [leader, follower] = p.pair();
    let quoted = is_motif(point, &[[1, 2]]) && follower == 1;
    let caption = "At a positive lag the leader fires first. The first peak is the response, and the next is one cycle later. Chance is the peak that unrelated rhythms would give in one trial.";
    let mut panels = vec![
        figures::by_trial(point, caption).with(quoted.then(|| figures::quoted([(3.75, 0.35)]))),
        figures::spectra(
            point,
            [leader].into_iter().chain((follower != leader).then_some(follower)),
        ),
    ];
    if p.populations.len() > 2 {
        let caption =
            "A maximum over lags is positive even by chance, so compare each dot with its ring.";
        panels.extend([figures::by_population(point, caption), figures::synchrony(point)]);
    }
    if leader != follower {
        let response = point.simulation.value("response_time_ms");
        panels.extend(
            [
                (
                    "unshifted",
                    "As they happen",
                    0.0,
                    "Look for the leader's peaks just ahead of the follower's.",
                ),
                (
                    "aligned",
                    "Shifted by the response time",
                    response,
                    "Many events now line up, though the rhythms part from time to time.",
                ),
                (
                    "antiphase",
                    "Shifted to the trough",
                    trough_ms(point),
                    "Half a cycle further on, peaks meet gaps.",
                ),
            ]
            .map(|(id, title, shift, caption)| {
                figures::excerpt(
                    point,
                    id,
                    title,
                    Axis::new("Time", "ms").range(0.0, 300.0),
                    &[(leader, 0.0), (follower, shift)],
                )
                .caption(caption)
            }),
        );
    }
    panels
}
