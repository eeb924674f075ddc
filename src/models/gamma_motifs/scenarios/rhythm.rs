//! Fig. 1 and the supplement: one population on its own.

use serde_json::{Value, json};

use super::super::{Parameters, figures};
use super::{CELL, SYNCHRONY, more_networks};
use crate::experiment::{Point, Results, Scenario, ScenarioEquation, Source, Step};
use crate::plot::{Axis, Colour, Curve, Figure, Series};

fn alone() -> Value {
    json!({ "populations": ["normal"], "edges": [], "measure_to": 1, "trials": 10 })
}

pub fn gamma_rhythm() -> Scenario {
    Scenario {
        id: "gamma-rhythm",
        question: "How do irregular cells make a rhythm?",
        source: "Fig. 1",
        text: "Nothing here is periodic: 300 excitatory and 100 inhibitory cells get steady random \
               input. When a few excitatory cells happen to fire, they recruit others, until \
               inhibition catches up and silences them all. Once it fades, the next event can start.\n\n\
               Events come about 60 times a second, but each takes only a small, changing share of \
               the cells. The rhythm belongs to the population, and no single cell shows it well.",
        equations: vec![CELL, SYNCHRONY],
        parameters: alone(),
        sliders: &["drive", "tau_i_ms", "release_probability"],
        readouts: &[
            "leader_rate_hz",
            "leader_ssi_quotient",
            "peak_frequency_hz",
            "event_size_percent",
        ],
        steps: vec![
            Step::new(
                "Slow the recurrent excitation by 1 ms",
                "Inhibition now arrives first and cuts each event short. The peak of the spectrum \
                 falls to a tenth of its height.",
                json!({ "delay_ee_min_ms": 2, "delay_ee_max_ms": 3.3 }),
            ),
            Step::new(
                "Make every synapse reliable",
                "The rate halves, and the spikes bunch into sharper, slower events.",
                json!({ "release_probability": 1 }),
            ),
        ],
        longer: more_networks(50),
        figures: |results| {
            let point = results.point();
            let leader = point.parameters::<Parameters>().pair()[0];
            vec![
                events(point, leader),
                figures::intervals(point),
                figures::spectra(point, [leader]),
            ]
        },
        ..Scenario::default()
    }
}

fn events(point: &Point, leader: usize) -> Figure {
    let quoted = [(0.0, 10.0), (500.0, 10.0), (500.0, 15.0), (0.0, 15.0)];
    figures::events(point, leader, "events", "The size of the events")
        .caption("Each bar is the share of the excitatory cells that fire within 5 ms. Even a large event leaves most of them out.")
        .with(quoted.into_iter().collect::<Curve>().region("quoted size", Colour::Muted))
}

pub fn gamma_drive() -> Scenario {
    Scenario {
        id: "gamma-drive",
        question: "Does the rhythm need a stimulus?",
        source: "Supplement",
        text: "A stimulus is modelled as faster random (Poisson) input. In the background \
               state, with a drive of 1, cells fire a few times a second and their weak rhythm \
               is slower than gamma.\n\n\
               At the paper's drive of 2.25 the excitatory cells fire at 15 Hz, as in visual \
               cortex under a stimulus, and a gamma peak stands out. The drives between and \
               beyond are our choice.",
        equations: vec![
            CELL,
            ScenarioEquation {
                tex: r"\lambda_E = c\, \lambda_E^0, \quad \lambda_I = \tfrac{c + 1}{2}\, \lambda_I^0",
                meaning: "The drive c speeds up the input to both types of cell, but more so to the excitatory ones.",
            },
        ],
        parameters: alone(),
        sweep: json!([{ "drive": [1, 1.4, 1.8, 2.25, 2.7] }]),
        showcase: &[3],
        sliders: &["weight_ei", "ambient_hz"],
        readouts: &["leader_rate_hz", "leader_ssi_quotient", "peak_frequency_hz"],
        steps: vec![
            Step::new(
                "Remove the ambient input",
                "In the background the excitatory rate drops by a quarter and the inhibitory by \
                 half. The driven rates hardly move.",
                json!({ "ambient_hz": 0 }),
            ),
            Step::new(
                "Drive it harder",
                "The rates go on rising, but the gamma peak fades again.",
                json!({ "drive": [1, 2.25, 2.7, 3.2] }),
            ),
        ],
        longer: more_networks(40),
        figures: |results| vec![rates(results), spectra(results)],
        ..Scenario::default()
    }
}

fn rates(results: &Results) -> Figure {
    let leader = results.point().number("measure_from");
    let series = |name, label, colour| -> [Series; 2] {
        results
            .grid
            .curve((0, &[]), "drive", Source::Simulation, name, leader)
            .joined(label, colour)
    };
    let caption = "Inhibitory cells fire about three times as fast as excitatory ones.";
    Figure::new(
        "rates",
        "Rate against drive",
        Axis::new("Drive c", ""),
        Axis::new("Rate", "Hz").from(0.0),
    )
    .caption(figures::with_runaways(caption, &results.grid.points))
    .with(series("rate_e_hz", "excitatory", Colour::Excitatory))
    .with(series("rate_i_hz", "inhibitory", Colour::Inhibitory))
    .with(figures::quoted([(1.0, 2.5), (1.0, 7.5), (2.25, 15.0)]))
}

fn spectra(results: &Results) -> Figure {
    let points = &results.grid.points;
    let series = points.iter().enumerate().flat_map(|(index, point)| {
        let label = format!("c = {}", point.number("drive"));
        point
            .simulation
            .curve("power_spectrum_hz")
            .joined(&label, Colour::step(index, points.len()))
    });
    let mut figure = figures::against_frequency();
    figure.y = Axis::new("Power", "Hz").log();
    figure
        .caption("The peak grows and moves into the gamma band as the drive rises to 2.25.")
        .with(series)
}
