//! Fig. 8: two independent sources drive one target.

use serde_json::json;

use super::super::{Parameters, figures};
use super::{CORRELATION, EDGE, edges, more_networks};
use crate::estimators::counts::PairMoments;
use crate::experiment::{Point, Results, Scenario, Step};
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Shape};

const ENDS: [[usize; 2]; 2] = [[1, 3], [2, 3]];

/// About three cycles: the stretch over which the target is matched with each source.
const STRETCH_MS: f64 = 50.0;

pub fn two_sources() -> Scenario {
    Scenario {
        id: "two-sources",
        question: "Can one population follow two independent sources?",
        source: "Fig. 8a",
        text: "Two sources that know nothing of each other drive one target. It stays \
               correlated with both, nearly as well as with one alone: a single source only \
               ever held it for part of the time.\n\n\
               If one source is more synchronous, that one wins. The values of the synched \
               regime are our calibration, not the authors'.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({
            "populations": vec!["normal"; 3], "edges": edges(&ENDS),
            "measure_to": 3, "all_pairs": true, "trials": 20,
        }),
        sweep: json!([{ "populations[1]": ["normal", "synched"] }]),
        sliders: &["edges[0].connectivity", "edges[1].connectivity"],
        readouts: &["pair_peak_correlation", "pair_chance_correlation", "follower_rate_hz"],
        steps: vec![
            Step::new(
                "Double the first source's share",
                "Strength makes up for synchrony, and both clouds move to the right and down.",
                json!({ "edges[0].connectivity": 0.15 }),
            ),
            Step::new(
                "Cut the second source off",
                "The clouds merge: a little above 0.3 with the first source, and chance with the second.",
                json!({ "edges[1].connectivity": 0 }),
            ),
        ],
        longer: Some(Step::new(
            "Record for 32 s",
            "The clouds shrink to the differences between networks.",
            json!({ "duration_s": 32 }),
        )),
        figures: |results| vec![scatter(results)],
        ..Scenario::default()
    }
}

/// For each trial, the peak correlation of the follower with the first and the second population.
fn peaks(point: &Point) -> Curve {
    let p: Parameters = point.parameters();
    let (count, target) = (p.populations.len(), p.pair()[1]);
    let trials = figures::rows(&point.simulation, "all_peaks_by_trial").into_iter();
    let both: Curve =
        trials.filter_map(|trial| Some((trial.y[target], *trial.y.get(count + target)?))).collect();
    both.filter(|x, y, _| x.is_finite() && y.is_finite())
}

fn scatter(results: &Results) -> Figure {
    let points = &results.grid.points;
    let clouds = points.iter().enumerate().map(|(index, point)| {
        let regime = figures::regime(point.get("populations[1]").as_str().unwrap_or_default());
        peaks(point).points(format!("source 2 {regime}"), Colour::Category(index))
    });
    let highest = points.iter().map(peaks).flat_map(|cloud| [cloud.x, cloud.y].concat());
    let top = 0.1 * (10.0 * highest.fold(0.45, f64::max) + 0.2).ceil();
    let axis =
        |source| Axis::new(format!("Peak correlation with source {source}"), "").range(0.0, top);
    let level = results.point().simulation.value("pair_chance_correlation");
    let caption =
        "Each dot is one network. Above the diagonal, the target prefers the second source.";
    Figure::new("two-correlations", "The target's correlation with each source", axis(1), axis(2))
        .shape(Shape::Square)
        .caption(figures::with_runaways(caption, points))
        .with(Curve::of(vec![0.0, top], |x| x).line("", Colour::Muted).dash(Dash::Dotted))
        .with(figures::chance(Curve::new(vec![level, level, top], vec![top, level, level])))
        .with(clouds)
        .with(
            points
                .iter()
                .any(|point| super::is_motif(point, &[[1, 3], [2, 3]]))
                .then(|| figures::quoted([(0.3, 0.3)])),
        )
}

pub fn source_switching() -> Scenario {
    Scenario {
        id: "source-switching",
        question: "Does a target switch between its sources?",
        source: "Fig. 8b",
        text: "All three populations are synched, so their events are easy to see. The sources \
               drift in and out of step. While they disagree, the target cannot match both, and \
               it keeps to one for a few cycles.\n\n\
               The paper shows this by eye; the running correlation over 50 ms is our addition. \
               It is half a second of one network, so try other seeds. The values of the \
               synched regime are our calibration, not the authors'.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({ "populations": vec!["synched"; 3], "edges": edges(&ENDS), "measure_to": 3 }),
        sliders: &["edges"],
        readouts: &[
            "pair_peak_correlation",
            "response_time_ms",
            "follower_rate_hz",
            "runaway_trials",
        ],
        steps: vec![
            Step::new(
                "Cut the second source off",
                "The target keeps to the first. Any match with the second is now coincidence.",
                json!({ "edges[1].connectivity": 0 }),
            ),
            Step::new(
                "Weaken the first source",
                "The target now keeps mostly to the second.",
                json!({ "edges[0].connectivity": 0.025 }),
            ),
        ],
        longer: more_networks(20),
        figures: |results| switching_panels(results.point()),
        ..Scenario::default()
    }
}

/// The correlation of a source with the shifted follower, over a sliding stretch of the excerpt.
fn running_match(point: &Point, source: usize) -> Curve {
    let (window, shift) = (point.number("window_ms"), point.simulation.value("response_time_ms"));
    let leader = figures::excerpt_rate(point, source, window, 0.0);
    let target = point.parameters::<Parameters>().pair()[1];
    let follower = figures::excerpt_rate(point, target, window, shift);
    let follower =
        follower.between(leader.x.first().map_or(0.0, |first| first - 0.1), f64::INFINITY);
    let points =
        leader.x.iter().take_while(|&&time| time < leader.x[0] + STRETCH_MS).count().max(1);
    let stretches = leader.y.windows(points).zip(follower.y.windows(points)).zip(&leader.x);
    let matched = stretches.step_by(4).map(|((a, b), start)| {
        let mut moments = PairMoments::default();
        a.iter().zip(b).for_each(|(&a, &b)| moments.add(a, b));
        (start + 0.5 * STRETCH_MS, moments.correlation())
    });
    matched.collect()
}

fn switching_panels(point: &Point) -> Vec<Figure> {
    let (target, shift) =
        (point.parameters::<Parameters>().pair()[1], point.simulation.value("response_time_ms"));
    let time = Axis::new("Time", "ms").range(0.0, 500.0);
    let with_source = |source: usize| {
        let (id, title) =
            (format!("source-{}", source + 1), format!("The target and source {}", source + 1));
        figures::excerpt(point, &id, &title, time.clone(), &[(source, 0.0), (target, shift)])
            .caption("Look for runs of a few cycles in which the peaks coincide.")
    };
    let matches = (0..2)
        .map(|k| running_match(point, k).trace(figures::shifted_name(k, 0.0), figures::colour(k)));
    let running = Figure::new(
        "running-correlation",
        "Which source it matches",
        time.clone(),
        Axis::new("Correlation", "").range(-1.0, 1.0),
    )
    .caption("Where one curve is high and the other low, the target has taken a side.")
    .shape(Shape::Strip);
    vec![with_source(0), with_source(1), running.with(matches)]
}
