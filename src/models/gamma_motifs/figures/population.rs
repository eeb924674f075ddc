//! What single populations do (Figs 1 and 2).

use super::super::layout::INTERVAL_BIN_MS;
use super::super::{Parameters, quantities as q};
use super::parts::{
    MIN_POPULATIONS, against_frequency, colour, first_populations, population_axis,
    population_dots, regime, row,
};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind};
use crate::plot::{Axis, Colour, Curve, Figure, Marker};

const POPULATIONS: FigureOption<String> = option::choice("populations", &["pair", "leader", "all"])
    .help("Whose spectra: the leader's and the follower's, the leader's, or those of all, up to four.");

pub static SPECTRUM: FigureKind = FigureKind::new(
    "spectrum",
    "The power spectra of the populations' excitatory rates.",
    spectrum,
)
.options(&[POPULATIONS.spec]);

pub static SYNCHRONY: FigureKind = FigureKind::new(
    "synchrony",
    "Each population's relative synchrony, beside that of independent cells of the same rate.",
    synchrony,
)
.options(&[MIN_POPULATIONS.spec]);

pub static INTERVALS: FigureKind = FigureKind::new(
    "intervals",
    "The histogram of the intervals between the spikes of single cells of the leader.",
    intervals,
);

fn spectrum(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let mut shown = match input.get(&POPULATIONS).as_str() {
        "all" => first_populations(input, &p),
        "leader" => vec![p.pair()[0]],
        _ => p.pair().to_vec(),
    };
    shown.dedup();
    let series = |population: usize| {
        let label = format!("population {}: {}", population + 1, regime(&p, population));
        row(&input.here.simulation, &q::SPECTRA, population).joined(&label, colour(population))
    };
    vec![
        against_frequency(Axis::new("Power", "Hz").from(0.0))
            .caption("A rhythm shows as a peak. The sooner it loses its phase, the wider the peak.")
            .with(shown.into_iter().flat_map(series)),
    ]
}

fn synchrony(input: &FigureInput) -> Vec<Figure> {
    let (p, found) = (input.here.parameters::<Parameters>(), &input.here.simulation);
    if p.populations.len() < input.get(&MIN_POPULATIONS) {
        return Vec::new();
    }
    let rates = found.curve(&q::RATES_E);
    let independent = rates.x.iter().zip(&rates.y).zip(&p.populations).map(|((&x, hz), own)| {
        (x, 1.0 + 1e3 / (f64::from(own.n_excitatory) * hz * p.run.window_ms))
    });
    let independent = independent.collect::<Curve>().points("independent cells", Colour::Muted);
    vec![
        Figure::titled("Synchrony", population_axis(&p), Axis::new("Relative synchrony", "").from(0.0))
            .caption("How many times more spikes lie near a spike than if they were spread evenly. Even independent cells exceed 1, since the spike counts itself.")
            .with(independent.marker(Marker::Ring))
            .with(population_dots(found.curve(&q::SSI_QUOTIENTS))),
    ]
}

/// By default, up to where all but a hundredth of the intervals are counted.
fn intervals(input: &FigureInput) -> Vec<Figure> {
    let [leader, _] = input.here.parameters::<Parameters>().pair();
    let mut shares = input.here.simulation.curve(&q::INTERVALS);
    let mut below = 0.0;
    let bins = shares.y.iter().take_while(|&share| {
        below += share;
        below < 0.99
    });
    let usual = INTERVAL_BIN_MS * bins.count().max(9) as f64 + INTERVAL_BIN_MS;
    let [min, max] = input.x_range.unwrap_or([0.0, usual]);
    shares.x.iter_mut().for_each(|edge| *edge += 0.5 * INTERVAL_BIN_MS);
    let x = Axis::new("Interval", "ms").range(min, max);
    vec![
        Figure::titled(
            "Intervals of single cells",
            x,
            Axis::new("Share of intervals", "").from(0.0),
        )
        .caption("The times between two spikes of one excitatory cell.")
        .with(shares.between(min, max).bars("", colour(leader), INTERVAL_BIN_MS)),
    ]
}
