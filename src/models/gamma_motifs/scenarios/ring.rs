//! Fig. 11: a ring in which every population drives every other.

use serde_json::{Value, json};

use super::super::estimate::ring_distance;
use super::super::{Parameters, figures};
use super::{CORRELATION, EDGE, best_lag, more_networks};
use crate::estimators::rhythm::gamma::peak_height;
use crate::experiment::{Point, Scenario, Step};
use crate::plot::{Axis, Colour, Curve, Figure, Marker, Series};

const SIZE: usize = 8;

/// The connectivity at distances 1 to 4.
const CONNECTIVITY: [f64; 4] = [0.04, 0.02, 0.01, 0.005];

/// The edges up to a distance of `reach`, with spikes that take `ms_per_step` for each step.
fn ring(reach: usize, ms_per_step: usize) -> Value {
    let edge = |pair: usize| {
        let (from, to) = (pair / SIZE, pair % SIZE);
        let steps =
            Some(ring_distance(from, to, SIZE)).filter(|steps| (1..=reach).contains(steps))?;
        Some(json!({
            "from": from + 1, "to": to + 1,
            "connectivity": CONNECTIVITY[steps - 1], "transmission_ms": ms_per_step * steps,
        }))
    };
    (0..SIZE * SIZE).filter_map(edge).collect()
}

pub fn gamma_ring() -> Scenario {
    Scenario {
        id: "gamma-ring",
        question: "How does correlation fall with distance in a sheet of cortex?",
        source: "Fig. 11",
        text: "Eight populations on a ring stand for patches of one cortical layer. Each drives all \
               the others; with every step round the ring, the connectivity halves and the spikes \
               take 3 ms longer.\n\n\
               Pairs one and two steps apart are the best correlated, and the best lag grows with \
               distance. Further apart, the peak of one pair in one run is little more than chance.",
        equations: vec![EDGE, CORRELATION],
        parameters: json!({ "populations": vec!["normal"; SIZE], "edges": ring(4, 3), "all_pairs": true }),
        sliders: &["edges", "edge_delay_scale"],
        readouts: &[
            "pair_peak_correlation",
            "pair_chance_correlation",
            "response_time_ms",
            "leader_rate_hz",
        ],
        steps: vec![
            Step::new(
                "Connect neighbours only",
                "Neighbours gain, and pairs two steps apart fall to about chance without their own edge.",
                json!({ "edges": ring(1, 3) }),
            ),
            Step::new(
                "Let each step take 5 ms",
                "A round trip between neighbours now takes a whole cycle, and their correlation grows.",
                json!({ "edges": ring(4, 5) }),
            ),
        ],
        longer: more_networks(20),
        figures: |results| panels(results.point()),
        ..Scenario::default()
    }
}

/// The curves of all ordered pairs, grouped by their distance from 1 up.
fn by_distance(point: &Point) -> Vec<Vec<Curve>> {
    let size = point.parameters::<Parameters>().populations.len();
    let mut groups = vec![Vec::new(); size / 2 + 1];
    for (pair, curve) in
        figures::rows(&point.simulation, "all_correlations").into_iter().enumerate()
    {
        groups[ring_distance(pair / size, pair % size, size)].push(curve);
    }
    groups.split_off(1)
}

fn means(point: &Point) -> Vec<Curve> {
    figures::rows(&point.simulation, "distance_correlations")
}

/// The best lag and the correlation there.
fn top(curve: &Curve) -> (f64, f64) {
    (best_lag(curve), peak_height(&curve.y))
}

fn panels(point: &Point) -> Vec<Figure> {
    let caption = "Each small circle is one ordered pair, averaged over the networks. A pair may peak a whole cycle away from its group.";
    let mut pairs = Figure::new(
        "pairs",
        "Every pair's peak",
        Axis::new("Best lag", "ms").range(-1.0, 31.0),
        figures::peak_axis(),
    )
    .caption(figures::with_runaways(caption, [point]))
    .with(Series::horizontal(
        "chance in one run",
        point.simulation.value("pair_chance_correlation"),
    ));
    let mut curves = figures::against_lag("distances", "The mean over pairs at each distance")
        .caption(
            "The peaks move to later lags, but their height does not fall steadily with distance.",
        );
    for (index, (group, mean)) in by_distance(point).iter().zip(means(point)).enumerate() {
        let (label, colour) = (format!("distance {}", index + 1), Colour::Category(index));
        pairs.series.push(
            group.iter().map(top).collect::<Curve>().points(&label, colour).marker(Marker::Ring),
        );
        curves.series.push(mean.band(&label, colour));
    }
    vec![pairs, curves]
}
