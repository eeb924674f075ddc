//! Figures over the drive: frequency ω across, and noise σ upwards (Figs 2, 3 and 7).

use super::super::{Parameters, quantities as q};
use super::prc::{noise_colour, shape};
use super::windows::window_axis;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{
    Dimensions, FigureInput, FigureKind, Point, Position, QuantitySpec, Source,
};
use crate::models::common::extent;
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Curve, Figure, Mark, Series, Shape};
use crate::text::format::number;

const DRIVE: [&str; 2] = ["omega", "sigma"];

const DIFFERENCE: &str = "Difference in correlation";

/// More rows of maps than this would bury the page.
const MAX_WINDOWS: usize = 4;

const QUANTITY: FigureOption<QuantitySpec> =
    option::quantity("quantity").help("The number to map; it must not be a curve.");
const SCALE_LABEL: FigureOption<Option<String>> = option::text("scale_label", "")
    .optional()
    .help("The name of the colour scale; by default the quantity's.");

pub static DRIVE_MAP: FigureKind = FigureKind::new(
    "drive-map",
    "Any number of the theory over frequency and noise, with a map for each shape if α is swept.",
    drive_map,
)
.sweeps(&DRIVE)
.options(&[QUANTITY.spec, SCALE_LABEL.spec]);

pub static WINDOW_MAPS: FigureKind = FigureKind::new(
    "window-maps",
    "The simulated count correlation over frequency and noise for each window and shape, and the theory's difference between the last shape and the first.",
    window_maps,
)
.sweeps(&DRIVE)
.needs(&[&q::CORRELATION]);

pub static DIFFERENCE_BY_WINDOW: FigureKind = FigureKind::new(
    "difference-by-window",
    "The theory's count correlation for the last shape less that for the first, against the window, with a line for each frequency and noise.",
    difference_by_window,
)
.sweeps(&DRIVE)
.needs(&[&q::CORRELATION]);

/// The cells of one shape's map.
struct Plane<'a> {
    omegas: Vec<f64>,
    sigmas: Vec<f64>,
    /// Row by row, with a row for each σ.
    cells: Vec<Position<'a>>,
}

impl<'a> Plane<'a> {
    /// One for each shape; none unless ω, σ and α move independently.
    fn all(here: Position<'a>) -> Vec<Self> {
        let pairs = [("omega", "sigma"), ("omega", "alpha"), ("sigma", "alpha")];
        if pairs.iter().any(|(a, b)| here.moves_with(a, b)) {
            return Vec::new();
        }
        here.each("alpha").into_iter().map(Self::through).collect()
    }

    fn through(start: Position<'a>) -> Self {
        let rising = |from: Position<'a>, path: &str| {
            let mut along = from.along(path);
            along.compact_sort_by(|a, b| a.number(path).total_cmp(&b.number(path)));
            along.dedup_by_key(|position| position.number(path));
            along
        };
        let [omegas, sigmas] =
            DRIVE.map(|path| rising(start, path).iter().map(|at| at.number(path)).collect());
        let rows = rising(start, "sigma").into_iter();
        Self { omegas, sigmas, cells: rows.flat_map(|row| rising(row, "omega")).collect() }
    }

    fn name(&self) -> String {
        shape(&self.cells[0]).0
    }

    fn values(&self, value: impl Fn(&Point) -> f64) -> Vec<f64> {
        self.cells.iter().map(|cell| value(cell)).collect()
    }

    fn map(&self, title: impl Into<String>, scale: Axis, z: Vec<f64>) -> Figure {
        let (x, y) = (self.omegas.clone(), self.sigmas.clone());
        Figure::titled(title, Axis::new("Frequency ω", ""), Axis::new("Noise σ", ""))
            .shape(Shape::Square)
            .with(Series::new("", Colour::Ink, Mark::Heat { x, y, z, scale }))
    }
}

/// A colour scale from `min` that reaches all these values, so that several maps can share it.
fn shared_scale(label: &str, min: f64, values: impl IntoIterator<Item = f64>) -> Axis {
    let [_, max] = extent(values);
    Axis { max: (max > min).then_some(max), ..Axis::new(label, "").from(min) }
}

fn drive_map(input: &FigureInput) -> Vec<Figure> {
    let (spec, planes) = (input.get(&QUANTITY), Plane::all(input.here));
    if spec.shape != Dimensions::Scalar {
        return Vec::new();
    }
    let label = input.get(&SCALE_LABEL).unwrap_or_else(|| spec.label.to_string());
    let values = |plane: &Plane| plane.values(|point| point.theory.value(&spec));
    if !input.here.sweeps("alpha") {
        let map =
            |plane: &Plane| plane.map(spec.label.as_ref(), Axis::new(&label, ""), values(plane));
        return planes.iter().map(|plane| map(plane).caption(spec.meaning).theory()).collect();
    }
    let all = || planes.iter().flat_map(values);
    let scale = shared_scale(&label, extent(all())[0].min(0.0), all());
    let caption = format!("{} The maps share one colour scale.", spec.meaning);
    let map = |(k, plane): (usize, &Plane)| {
        plane.map(plane.name(), scale.clone(), values(plane)).part(k + 1).caption(&caption).theory()
    };
    planes.iter().enumerate().map(map).collect()
}

fn window_maps(input: &FigureInput) -> Vec<Figure> {
    let planes = Plane::all(input.here);
    let windows = input.here.parameters::<Parameters>().sorted_windows();
    if windows.len() > MAX_WINDOWS {
        input.remark(format!("The shortest {MAX_WINDOWS} of {} windows are drawn.", windows.len()));
    }
    let windows = &windows[..windows.len().min(MAX_WINDOWS)];
    let mut maps = Vec::new();
    for (row, &window) in (1..).zip(windows) {
        let simulated = (1..).zip(simulated(&planes, window));
        maps.extend(simulated.map(|(k, map)| map.part(format!("{row}-shape-{k}"))));
        if let [first, .., last] = &planes[..] {
            maps.push(
                difference(first, last, window, windows).theory().part(format!("{row}-difference")),
            );
        }
    }
    maps
}

fn correlations(plane: &Plane, source: Source, window: f64) -> Vec<f64> {
    plane.values(|point| point.from(source).read(&q::CORRELATION, window).0)
}

fn simulated(planes: &[Plane], window: f64) -> Vec<Figure> {
    // Theory arrives first, and gives the scale nearly its final range while the cells fill in.
    let both = |plane| [Source::Theory, Source::Simulation].map(|s| correlations(plane, s, window));
    let label = format!("Correlation ρ_{{{}}}", number(window));
    let scale = shared_scale(&label, 0.0, planes.iter().flat_map(both).flatten());
    let map = |plane: &Plane| {
        let title = format!("{}, T = {}", plane.name(), number(window));
        plane.map(title, scale.clone(), correlations(plane, Source::Simulation, window)).caption(
            "Simulated, so the speckle is chance. The maps of one window share their colour scale.",
        )
    };
    planes.iter().map(map).collect()
}

/// The map for one `window`, on a colour scale that `all` share.
fn difference(first: &Plane, last: &Plane, window: f64, all: &[f64]) -> Figure {
    let leads = |window| -> Vec<f64> {
        let [of_first, of_last] = [first, last].map(|p| correlations(p, Source::Theory, window));
        of_last.iter().zip(of_first).map(|(last, first)| last - first).collect()
    };
    let max = extent(all.iter().flat_map(|&window| leads(window)).map(f64::abs))[1].max(1e-6);
    let title = format!("{} minus {}, T = {}", last.name(), first.name(), number(window));
    let scale = Axis::new(DIFFERENCE, "").range(-max, max);
    last.map(title, scale, leads(window)).caption(which_leads(last))
}

fn which_leads(last: &Plane) -> String {
    format!("Theory for little shared noise. Above zero, {} is the more correlated.", last.name())
}

fn difference_by_window(input: &FigureInput) -> Vec<Figure> {
    let [first, .., last] = &Plane::all(input.here)[..] else { return Vec::new() };
    // A colour for each third of the noises.
    let rows = first.sigmas.len().div_ceil(3);
    let mut cells = first.cells.iter().zip(&last.cells);
    let lines = |(index, sigmas): (usize, &[f64])| {
        let mut points = Vec::new();
        for (first, last) in cells.by_ref().take(sigmas.len() * first.omegas.len()) {
            let Curve { x, y, .. } = first.theory.curve(&q::CORRELATION);
            let lead = |(x, y): (f64, f64)| (x, last.theory.read(&q::CORRELATION, x).0 - y);
            points.extend(x.into_iter().zip(y).map(lead).chain([(f64::NAN, f64::NAN)]));
        }
        let label = match sigmas {
            [low, .., high] => format!("σ = {} to {}", number(*low), number(*high)),
            _ => format!("σ = {}", number(sigmas[0])),
        };
        Curve::from_iter(points).trace(label, noise_colour(index)).theory()
    };
    let title = format!("{} minus {}, for every drive", last.name(), first.name());
    vec![
        Figure::titled(title, window_axis(), Axis::new(DIFFERENCE, ""))
            .caption(format!("Each line is one frequency and one noise σ. {}", which_leads(last)))
            .with(first.sigmas.chunks(rows).enumerate().map(lines))
            .with(Series::horizontal("no difference", 0.0)),
    ]
}
