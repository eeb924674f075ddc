//! The correlation of the leader with the other populations (Figs 3a, 7 and 10).

use super::super::{Parameters, quantities as q};
use super::parts::{
    MIN_POPULATIONS, NUMBERS, against_lag, chance, colour, peak_axis, population_axis,
    population_dots, remark_runaways, row, rows,
};
use super::quoted::{self, QUOTED};
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, FigureKind};
use crate::plot::{Colour, Curve, Dash, Figure, Marker, Series};

/// More single trials than this would hide their mean.
const MAX_TRACES: usize = 10;
const MAX_FOLLOWERS: usize = 7;

const COMPARE: FigureOption<Option<usize>> = option::whole("compare", 1, NUMBERS)
    .optional()
    .help("Another population, whose correlation with the leader is added as a dotted line.");

pub static PAIR: FigureKind = FigureKind::new(
    "pair-correlation",
    "The correlation of the leader with the follower against lag: single networks, their mean, and chance.",
    pair,
)
.options(&[COMPARE.spec, QUOTED.spec])
.fallback();

pub static BY_POPULATION: FigureKind = FigureKind::new(
    "correlation-by-population",
    "The correlation with the leader against lag, with a curve for each other population.",
    by_population,
)
.options(&[QUOTED.spec]);

pub static PEAK_BY_POPULATION: FigureKind = FigureKind::new(
    "peak-by-population",
    "The peak correlation of each other population with the leader, beside chance.",
    peak_by_population,
)
.options(&[MIN_POPULATIONS.spec, QUOTED.spec]);

fn pair(input: &FigureInput) -> Vec<Figure> {
    let (p, found) = (input.here.parameters::<Parameters>(), &input.here.simulation);
    let [leader, follower] = p.pair();
    let title = match leader == follower {
        true => format!("Population {} with itself", leader + 1),
        false => format!("Population {} after population {}", follower + 1, leader + 1),
    };
    let trials = rows(found, &q::CORRELATION_BY_TRIAL).into_iter().take(MAX_TRACES);
    let level = found.value(&q::PAIR_CHANCE);
    remark_runaways(input, &[input.here]);
    let other = input.get(&COMPARE).map(|number| {
        if number > p.populations.len() {
            input.remark(format!("There is no population {number} to compare with."));
        }
        let curve = row(found, &q::CORRELATIONS, number - 1);
        curve
            .line(format!("population {number}"), colour(number - 1))
            .dash(Dash::Dotted)
            .simulated()
    });
    let stated = |motif, to| quoted::for_motif(input, &p, motif) && p.motif.measure_to == to;
    vec![
        against_lag(title)
            .caption("At a positive lag the leader fires first. Chance is the peak that unrelated rhythms would give in one trial.")
            .with(trials.map(|curve| curve.trace("single networks", Colour::Muted).faint()))
            .with(chance(Curve::of(vec![0.0, 30.0], |_| level)))
            .with(found.curve(&q::CORRELATION).band(format!("population {}, mean", follower + 1), colour(follower)))
            .with(other)
            .with(stated(quoted::PAIR, 2).then(|| quoted::points([(3.75, 0.35)])))
            .with(stated(quoted::TWO_PATHS, 3).then(|| Series::vertical("in the paper: 5–5.5 ms", 5.25))),
    ]
}

fn by_population(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    let (leader, followers) = (p.pair()[0], p.populations.len() - 1);
    if followers == 0 {
        return Vec::new();
    } else if followers > MAX_FOLLOWERS {
        input.remark(format!("The first {MAX_FOLLOWERS} of {followers} are drawn."));
    }
    let curves = rows(&input.here.simulation, &q::CORRELATIONS).into_iter().enumerate();
    let others = curves.filter(|&(population, _)| population != leader).take(MAX_FOLLOWERS);
    // Two and three times the response time that the paper quotes.
    let stated = [("paper: 2 links", 7.5), ("3 links", 11.25)]
        .map(|(label, lag)| Series::vertical(label, lag));
    vec![
        against_lag(format!("Each population after population {}", leader + 1))
            .caption("At a positive lag the leader fires first.")
            .with(others.map(|(k, curve)| curve.band(format!("population {}", k + 1), colour(k))))
            .with(stated.into_iter().filter(|_| quoted::for_motif(input, &p, quoted::CHAIN))),
    ]
}

fn peak_by_population(input: &FigureInput) -> Vec<Figure> {
    let p: Parameters = input.here.parameters();
    if p.populations.len() < input.get(&MIN_POPULATIONS).max(2) {
        return Vec::new();
    }
    let leader = p.motif.measure_from;
    let others = |spec| input.here.simulation.curve(spec).filter(|x, _, _| x != leader as f64);
    let title = format!("Peak correlation with population {leader}");
    remark_runaways(input, &[input.here]);
    vec![
        Figure::titled(title, population_axis(&p), peak_axis())
            .caption("A maximum over lags is positive even by chance, so compare each dot with its ring.")
            .with(others(&q::CHANCES).points("chance", Colour::Muted).marker(Marker::Ring))
            .with(population_dots(others(&q::PEAKS)))
            .with(quoted::for_motif(input, &p, quoted::CHAIN).then(|| quoted::points([(2.0, 0.35)]))),
    ]
}
