//! A run as text: its scalars, theory beside simulation, and its notes.

use std::collections::BTreeSet;

use super::super::table::Table;
use crate::experiment::{Point, Progress, Readout, Run};
use crate::text::format::{plain, quote};

const MAX_ROWS: usize = 40;
const MAX_SWEPT_QUANTITIES: usize = 3;

pub fn text(run: &mut Run) -> String {
    let progress = run.progress();
    let (experiment, mut notes) = (run.experiment.clone(), run.report().notes);
    // The report has no figures, so it does not say which of a lesson's were left out.
    let on_figures: Vec<_> = run.view().notes.into_iter().filter(|n| !notes.contains(n)).collect();
    notes.extend(on_figures);
    let (lesson, points) = (experiment.outline(), &run.results().grid.points);
    let mut text =
        format!("{}\n{}, seed {}\n\n", plain(&lesson.question), lesson.model, experiment.seed);
    if !progress.done {
        text +=
            &format!("Incomplete: {}. These are the results so far.\n\n", stopped_at(&progress));
    }
    if experiment.sweep.is_empty() {
        text += &single(&points[0]);
    } else {
        let paths: Vec<&str> = experiment.sweep.paths().concat();
        text += &swept(points, &paths, experiment.readouts());
    }
    for (step, answer) in &experiment.answers {
        text += &format!(
            "\nPrediction for “{}”: {}\n",
            plain(step),
            answer.as_str().unwrap_or_default()
        );
    }
    text.extend(notes.iter().map(|note| format!("\nNote: {}\n", plain(note))));
    text + "\nCurves are in the report: add --json, or --out DIR for figures too.\n"
}

/// How far an unfinished run came.
pub fn stopped_at(progress: &Progress) -> String {
    if progress.fraction < 1.0 {
        format!("the run was stopped at {}% of its simulation", (100.0 * progress.fraction).floor())
    } else {
        "the run was stopped before its theory was finished".into()
    }
}

/// Every scalar, those that were simulated first.
fn readouts(point: &Point) -> Vec<Readout> {
    let names: BTreeSet<&String> =
        point.theory.quantities.keys().chain(point.simulation.quantities.keys()).collect();
    let mut all: Vec<_> = names
        .iter()
        .filter_map(|name| Readout::new(name, &point.theory, &point.simulation))
        .collect();
    all.sort_by_key(|readout| (readout.simulation.is_none(), readout.theory.is_none()));
    all
}

fn single(point: &Point) -> String {
    let mut table = Table::new(["quantity", "theory", "simulation", "unit"]);
    let mut reasons = String::new();
    for Readout { name, unit, theory, simulation, reason, .. } in readouts(point) {
        reasons.extend(reason.map(|reason| format!("\n{name}: {}.", plain(&reason))));
        table.row([name, theory.unwrap_or_default(), simulation.unwrap_or_default(), unit]);
    }
    table.aligned() + &reasons + if reasons.is_empty() { "" } else { "\n" }
}

/// A row for each point, with the `preferred` scalars first.
fn swept(points: &[Point], paths: &[&str], preferred: &[String]) -> String {
    // A run that was stopped may not have reached its first point.
    let simulated = points.iter().find(|point| !point.simulation.quantities.is_empty());
    let mut shown = readouts(simulated.unwrap_or(&points[0]));
    shown.sort_by_key(|readout| {
        preferred.iter().position(|name| *name == readout.name).unwrap_or(usize::MAX)
    });
    shown.truncate(MAX_SWEPT_QUANTITIES);
    let mut header: Vec<String> = paths.iter().map(|&path| path.into()).collect();
    for readout in &shown {
        header.extend(readout.simulation.as_ref().map(|_| readout.name.clone()));
        let alone = || format!("{} (theory)", readout.name);
        header.extend(
            readout
                .theory
                .as_ref()
                .map(|_| readout.simulation.as_ref().map_or_else(alone, |_| "theory".into())),
        );
    }
    let mut table = Table::new(header);
    for point in points.iter().take(MAX_ROWS) {
        let mut row: Vec<String> = paths.iter().map(|path| quote(point.get(path))).collect();
        for first in &shown {
            let here = Readout::new(&first.name, &point.theory, &point.simulation);
            let (simulation, theory) =
                here.map_or((None, None), |here| (here.simulation, here.theory));
            row.extend(first.simulation.as_ref().map(|_| simulation.unwrap_or_default()));
            row.extend(first.theory.as_ref().map(|_| theory.unwrap_or_default()));
        }
        table.row(row);
    }
    let here =
        |point: &Point, name: &str| Readout::new(name, &point.theory, &point.simulation)?.reason;
    let reason = |first: &Readout| {
        let reasons: BTreeSet<String> =
            points.iter().take(MAX_ROWS).filter_map(|p| here(p, &first.name)).collect();
        reasons.iter().map(|why| format!("\n{}: {}.\n", first.name, plain(why))).collect::<String>()
    };
    let reasons: String = shown.iter().map(reason).collect();
    let more = points.len().saturating_sub(MAX_ROWS);
    table.aligned()
        + &if more > 0 { format!("… and {more} more points\n") } else { String::new() }
        + &reasons
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_that_a_file_asks_for_is_not_left_out_in_silence() {
        let notes = |figure: &str| {
            let file = format!("+++\nmodel = \"gamma-motifs\"\n{figure}\n+++");
            text(&mut Run::new(file.parse().unwrap(), None).unwrap()).matches("left out").count()
        };
        assert_eq!(notes("[[figure]]\nkind = \"rate-excerpt\"\nsource = 3"), 1);
        // The figures that it borrows from the model's first lesson are not its concern.
        assert_eq!(notes(""), 0);
    }
}
