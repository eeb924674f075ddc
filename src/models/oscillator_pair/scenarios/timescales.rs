//! Fig. 7: the count correlation over frequency and noise, in short and in long windows.

use serde_json::json;

use super::super::Parameters;
use super::super::figures::{kind, map, shared_scale};
use super::super::theory::FINITE_WINDOWS;
use super::{FAMILY, FINITE_WINDOW, longer, plane, three_shapes};
use crate::experiment::{Grid, Point, Results, Scenario, Source, Step};
use crate::models::common::extent;
use crate::plot::{Axis, Figure};
use crate::text::format::number;

const DURATION: u32 = 50_000;

/// More rows of maps than this would bury the page.
const MOST_WINDOWS: usize = 4;

pub fn timescale_maps() -> Scenario {
    let [omegas, sigmas] = plane(8, 11);
    Scenario {
        id: "timescale-maps",
        question: "Does the switch between the types hold for every drive?",
        source: "Fig. 7",
        text: "Each cell is a simulation of its own, at one frequency and one strength of noise. \
               In a window of T = 1, under half an interval, Type II is the more correlated \
               everywhere. By T = 32 the order is reversed everywhere.\n\n\
               The maps of the difference come from the theory for finite windows, which goes \
               beyond the paper. The middle window and the limits of the maps are our choice.",
        equations: vec![FINITE_WINDOW, FAMILY],
        parameters: json!({ "duration": DURATION, "trials": 16, "windows": [1, 4, 32] }),
        sweep: json!([three_shapes(), omegas, sigmas]),
        slow_parts: Some(&[FINITE_WINDOWS]),
        sliders: &["input_correlation", "windows[1]"],
        readouts: &["rate", "cv_isi", "correlation_gain"],
        steps: vec![
            Step::new(
                "Triple the shared noise",
                "The same patterns stand out more clearly from the scatter.",
                json!({ "input_correlation": 0.3 }),
            ),
            Step::new(
                "Look at the windows in between",
                "Type I takes the lead under strong noise first, and under weak noise last.",
                json!({ "windows": [2, 8, 16] }),
            ),
        ],
        longer: longer(DURATION),
        figures,
        ..Scenario::default()
    }
}

fn correlation(point: &Point, source: Source, window: f64) -> f64 {
    point.from(source).read("count_correlation", window).0
}

fn figures(results: &Results) -> Vec<Figure> {
    let windows = results.point().parameters::<Parameters>().sorted_windows();
    let rows = (1..=MOST_WINDOWS).zip(windows).flat_map(|(row, window)| {
        simulated(&results.grid, row, window).chain([difference(&results.grid, row, window)])
    });
    rows.collect()
}

fn simulated(grid: &Grid, row: usize, window: f64) -> impl Iterator<Item = Figure> {
    // Theory arrives first, and gives the scale nearly its final reach while the cells fill in.
    let both = |point| [Source::Theory, Source::Simulation].map(|s| correlation(point, s, window));
    let scale =
        shared_scale(&format!("ρ_{{{}}}", number(window)), grid.points.iter().flat_map(both));
    (0..grid.shape[0]).map(move |shape| {
        let title = format!("{}, T = {}", kind(grid.at(&[shape])).0, number(window));
        let value =
            |[i, j]: [usize; 2]| correlation(grid.at(&[shape, i, j]), Source::Simulation, window);
        map((format!("window-{row}-shape-{}", shape + 1), title), grid, scale.clone(), value)
            .caption("Simulated, so the speckle is chance. The maps of one window share their colour scale.")
    })
}

/// How far the last shape is ahead of the first in one cell.
fn lead(grid: &Grid, [i, j]: [usize; 2], source: Source, window: f64) -> f64 {
    let of = |shape| correlation(grid.at(&[shape, i, j]), source, window);
    of(grid.shape[0] - 1) - of(0)
}

fn cells(grid: &Grid) -> impl Iterator<Item = [usize; 2]> {
    (0..grid.shape[1]).flat_map(|i| (0..grid.shape[2]).map(move |j| [i, j]))
}

fn difference(grid: &Grid, row: usize, window: f64) -> Figure {
    let [first, last] = [0, grid.shape[0] - 1].map(|shape| kind(grid.at(&[shape])).0);
    let value = |cell| lead(grid, cell, Source::Theory, window);
    let reach = extent(cells(grid).map(|cell| value(cell).abs()))[1].max(1e-6);
    let title = format!("{last} minus {first}, T = {}", number(window));
    let scale = Axis::new("Difference in ρ", "").range(-reach, reach);
    map((format!("window-{row}-difference"), title), grid, scale, value)
        .caption(format!("Theory, to first order in c. Above zero, {last} is the more correlated."))
}
