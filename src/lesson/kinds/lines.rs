//! What the two kinds share: a line for each quantity and for each free point of the sweep.

use crate::experiment::option::{self, FigureOption};
use crate::experiment::{FigureInput, Position, QuantitySpec, Source};
use crate::plot::{Axis, Colour, Figure};

const MAX_POINTS: usize = 8;

pub const QUANTITY: FigureOption<Vec<QuantitySpec>> =
    option::quantity("quantity").list().help("What to draw: one quantity, or several of one unit.");
pub const LABELS: FigureOption<Vec<String>> =
    option::text("labels", "").list().help("The name of each quantity in the legend.");
pub const COLOURS: FigureOption<Vec<String>> =
    option::choice("colours", &["ink", "excitatory", "inhibitory", "mixed", "muted"])
        .list()
        .help("The colour of each quantity, by what it means.");
pub const SHOW: FigureOption<String> = option::choice("show", &["both", "theory", "simulation"])
    .help("Whether to draw the theory, the simulation or both.");

pub struct Line<'a> {
    pub position: Position<'a>,
    pub spec: QuantitySpec,
    pub label: String,
    pub colour: Colour,
}

pub fn shows(input: &FigureInput, source: Source) -> bool {
    input.get(&SHOW) != if source == Source::Theory { "simulation" } else { "theory" }
}

/// Empty axes named after the quantities, and the lines that start from `start`.
pub fn frame<'a>(input: &FigureInput, x: Axis, start: Position<'a>) -> (Figure, Vec<Line<'a>>) {
    let (specs, labels, colours) = (input.get(&QUANTITY), input.get(&LABELS), input.get(&COLOURS));
    let (paths, mut positions) = (start.free_paths(), start.all());
    let points = positions.len();
    positions.truncate(MAX_POINTS);
    let ordered = paths.len() == 1 && specs.len() == 1 && start.get(paths[0]).is_number();
    let mut lines = Vec::new();
    for (q, spec) in specs.iter().enumerate() {
        let name = labels.get(q).cloned().or((specs.len() > 1).then(|| spec.label.to_string()));
        for (k, &position) in positions.iter().enumerate() {
            let place = paths.iter().map(|path| (input.describe)(path, position.get(path)));
            let label = name.clone().into_iter().chain(place).collect::<Vec<_>>().join(", ");
            let colour = match colours.get(q) {
                Some(name) => colour(name),
                None if points * specs.len() == 1 => Colour::Ink,
                None if ordered => Colour::step(k, positions.len()),
                None => Colour::Category(lines.len()),
            };
            lines.push(Line { position, spec: spec.clone(), label, colour });
        }
    }
    let title = specs.iter().map(|spec| spec.label.as_ref()).collect::<Vec<_>>().join(", ");
    let y = Axis::new(shared_words(&specs), specs[0].unit);
    if points > MAX_POINTS {
        input.remark(format!("The first {MAX_POINTS} of {points} points of the sweep are drawn."));
    }
    (Figure::titled(title, x, y), lines)
}

/// The words that all the labels start with, as "Covariance" for c_ee and c_ii.
fn shared_words(specs: &[QuantitySpec]) -> String {
    let shared = |&(k, word): &(usize, &str)| {
        specs.iter().all(|spec| spec.label.split(' ').nth(k) == Some(word))
    };
    let words = specs[0].label.split(' ').enumerate().take_while(shared).map(|(_, word)| word);
    let words = words.collect::<Vec<_>>().join(" ");
    if words.is_empty() { "Value".into() } else { words.trim_end_matches(',').into() }
}

/// Repeats in the caption why values that are drawn at `positions` are not to be trusted.
pub fn remark_on_caveats(input: &FigureInput, positions: &[Position], spec: &QuantitySpec) {
    for (source, name) in [(Source::Theory, "theory"), (Source::Simulation, "simulation")] {
        let caveats = positions.iter().filter_map(|at| at.point().from(source).get(spec)?.caveat());
        for why in caveats.filter(|_| shows(input, source)).flat_map(|all| all.split("; ")) {
            input.remark(format!("Some values of the {name} are in doubt: {why}."));
        }
    }
}

/// Says which marks are which, of those that the figure has.
pub fn caption(theory: bool, simulation: bool) -> &'static str {
    match (theory, simulation) {
        (true, false) => "The line is theory.",
        (false, true) => "The points are the simulation, with one standard error.",
        _ => "Theory is a line; the simulation is points with one standard error.",
    }
}

fn colour(name: &str) -> Colour {
    match name {
        "excitatory" => Colour::Excitatory,
        "inhibitory" => Colour::Inhibitory,
        "mixed" => Colour::Mixed,
        "muted" => Colour::Muted,
        _ => Colour::Ink,
    }
}
