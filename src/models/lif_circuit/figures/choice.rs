//! Which populations a figure shows. A reader may rename or remove those that a lesson names, so an
//! unknown name is no fault: the caption says that it is left out.

use super::super::Parameters;
use crate::experiment::FigureInput;
use crate::experiment::option::{self, FigureOption};
use crate::text::format;

pub const POPULATIONS: FigureOption<Vec<String>> =
    option::text("populations", "").list().help("The names of the populations; by default all.");

pub const PAIRS: FigureOption<Vec<String>> = option::text("pairs", "").list().help(
    "Pairs of populations, each as two names joined by _. By default each population with itself, and the mixed pair if there are two.",
);

pub fn populations(input: &FigureInput, p: &Parameters) -> Vec<usize> {
    let chosen = known(input, input.get(&POPULATIONS), &|name| Some((place(p, name)?, 0)));
    if chosen.is_empty() {
        (0..p.count()).collect()
    } else {
        chosen.iter().map(|one| one.0).collect()
    }
}

pub fn pairs(input: &FigureInput, p: &Parameters) -> Vec<(usize, usize)> {
    let chosen = known(input, input.get(&PAIRS), &|pair| {
        let (first, second) = pair.split_once('_')?;
        place(p, first).zip(place(p, second))
    });
    let usual = p.pairs().filter(|(a, b)| a == b || (p.count() == 2 && a < b));
    if chosen.is_empty() { usual.collect() } else { chosen }
}

fn place(p: &Parameters, name: &str) -> Option<usize> {
    p.populations.iter().position(|own| own.eq_ignore_ascii_case(name))
}

/// Each once, in the order given.
fn known(
    input: &FigureInput,
    names: Vec<String>,
    find: &dyn Fn(&str) -> Option<(usize, usize)>,
) -> Vec<(usize, usize)> {
    let mut chosen = Vec::new();
    for name in names {
        match find(&name) {
            Some(found) if chosen.contains(&found) => {}
            Some(found) => chosen.push(found),
            None => {
                input.remark(format!("This circuit has no “{}” to show.", format::shorten(&name)))
            }
        }
    }
    chosen
}
