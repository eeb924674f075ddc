//! Heat maps over the drive: frequency ω across, and noise σ upwards (Figs 2, 3 and 7).

use super::super::{Parameters, quantities as q};
use super::prc::shape;
use crate::experiment::option::{self, FigureOption};
use crate::experiment::{
    Dimensions, FigureInput, FigureKind, Point, Position, QuantitySpec, Source,
};
use crate::models::common::extent;
use crate::numerics::sort::CompactSort;
use crate::plot::{Axis, Colour, Figure, Mark, Series, Shape};
use crate::text::format::number;

const DRIVE: [&str; 2] = ["omega", "sigma"];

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
    let mut maps = Vec::new();
    for (row, window) in (1..=MAX_WINDOWS).zip(windows) {
        let simulated = (1..).zip(simulated(&planes, window));
        maps.extend(simulated.map(|(k, map)| map.part(format!("{row}-shape-{k}"))));
        if let [first, .., last] = &planes[..] {
            maps.push(difference(first, last, window).theory().part(format!("{row}-difference")));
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
    let label = format!("ρ_{{{}}}", number(window));
    let scale = shared_scale(&label, 0.0, planes.iter().flat_map(both).flatten());
    let map = |plane: &Plane| {
        let title = format!("{}, T = {}", plane.name(), number(window));
        plane.map(title, scale.clone(), correlations(plane, Source::Simulation, window)).caption(
            "Simulated, so the speckle is chance. The maps of one window share their colour scale.",
        )
    };
    planes.iter().map(map).collect()
}

fn difference(first: &Plane, last: &Plane, window: f64) -> Figure {
    let [of_first, of_last] = [first, last].map(|p| correlations(p, Source::Theory, window));
    let leads: Vec<f64> = of_last.iter().zip(of_first).map(|(last, first)| last - first).collect();
    let max = extent(leads.iter().map(|lead| lead.abs()))[1].max(1e-6);
    let title = format!("{} minus {}, T = {}", last.name(), first.name(), number(window));
    last.map(title, Axis::new("Difference in ρ", "").range(-max, max), leads).caption(format!(
        "Theory, to first order in c. Above zero, {} is the more correlated.",
        last.name()
    ))
}
