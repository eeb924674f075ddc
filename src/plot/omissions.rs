//! What the axes leave out. A value beyond them gets an arrowhead on the frame, and one that has no
//! place on them is counted.

use super::data::Datum;
use super::geometry::{Point, distance};
use super::scene::{Form, Scene};
use super::{Figure, FigureLayout, Mark, Role, Series, Shape, marks};

/// The least distance between the arrowheads of a series, in pixels.
const SPACING: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct Arrowhead {
    pub series: usize,
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page reads it"))]
    pub datum: Datum,
    /// Its tip, on the frame.
    pub at: Point,
    /// One of the four unit vectors.
    direction: Point,
    /// How far beyond the tip the value lies.
    gap: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Omissions {
    pub arrowheads: Vec<Arrowhead>,
    /// Values that are zero or negative on a logarithmic axis.
    not_positive: usize,
    /// Markers that have a place along the x axis and no value.
    undefined: usize,
}

impl Omissions {
    pub fn new(figure: &Figure, layout: &FigureLayout) -> Self {
        let mut omissions = Self::default();
        for (index, series) in figure.series.iter().enumerate() {
            if series.is_tabulated() && series.mark.is_data() {
                omissions.add(figure, index, layout);
            }
        }
        omissions
    }

    #[inline(never)]
    fn add(&mut self, figure: &Figure, index: usize, layout: &FigureLayout) {
        let series = &figure.series[index];
        let mark = &series.mark;
        let markers = matches!(mark, Mark::Points { .. });
        let one_by_one = markers || matches!(mark, Mark::Band { .. } | Mark::Bars { .. });
        let joined = markers && figure.series[..index].last().is_some_and(joins_points);
        let continuous =
            joined || matches!(mark, Mark::Line { .. } | Mark::Trace { .. } | Mark::Band { .. });
        let pointed = series.role != Role::Guide && !matches!(mark, Mark::Heat { .. });
        let first = self.arrowheads.len();
        // For each side, the nearest value beyond it stands for the others.
        let mut nearest: Vec<Arrowhead> = Vec::new();
        let mut any_inside = false;
        for datum in mark.data() {
            if datum.x.is_nan() || datum.y.is_nan() {
                self.undefined += usize::from(markers && !series.earlier);
                continue;
            }
            let placeless = (figure.x.log && datum.x <= 0.0) || (figure.y.log && datum.y <= 0.0);
            let wanted = || (figure.x.log && datum.x <= 0.0) || layout.x.scale.shows(datum.x);
            self.not_positive += usize::from(placeless && series.role != Role::Guide && wanted());
            let empty_bin = datum.y == 0.0 && matches!(mark, Mark::Bars { .. });
            if !pointed || empty_bin || (placeless && !markers) {
                continue;
            }
            let Some(arrow) = arrowhead(index, datum, layout) else {
                any_inside = true;
                continue;
            };
            if one_by_one && arrow.direction.0 == 0.0 {
                let mut recent = self.arrowheads[first..].iter().rev().take(8);
                if recent.all(|other| distance(other.at, arrow.at) >= SPACING) {
                    self.arrowheads.push(arrow);
                }
                continue;
            }
            match nearest.iter_mut().find(|other| other.direction == arrow.direction) {
                Some(other) if arrow.gap < other.gap => *other = arrow,
                Some(_) => {}
                None => nearest.push(arrow),
            }
        }
        // A line that runs into the frame is its own sign, and so is a window on a longer time.
        let crosses = || any_inside || crosses_plot(mark, layout);
        if !(continuous && crosses()) {
            let window = matches!(figure.shape, Shape::Wide | Shape::Strip) && any_inside;
            self.arrowheads.extend(nearest.iter().filter(|a| !window || a.direction.0 == 0.0));
        }
    }

    /// While a run goes on, values come and go, and only the axes' own limits are worth a word.
    pub fn sentences(&self, figure: &Figure) -> Vec<String> {
        let mut sentences = Vec::new();
        match self.not_positive {
            0 => {}
            1 => {
                sentences.push("1 value is zero or negative, which a log axis cannot show.".into())
            }
            n => sentences
                .push(format!("{n} values are zero or negative, which a log axis cannot show.")),
        }
        if !figure.unfinished {
            if !self.arrowheads.is_empty() {
                sentences.push("Arrowheads point to values beyond the axes.".into());
            }
            match self.undefined {
                0 => {}
                _ if figure.is_blank() => {}
                1 => sentences.push("1 point has no value, and is not drawn.".into()),
                n => sentences.push(format!("{n} points have no value, and are not drawn.")),
            }
        }
        sentences
    }
}

fn joins_points(series: &Series) -> bool {
    series.role == Role::Guide && matches!(series.mark, Mark::Trace { .. })
}

/// None for a value that is in view.
fn arrowhead(series: usize, datum: Datum, layout: &FigureLayout) -> Option<Arrowhead> {
    let (plot, x, y) = (layout.plot, layout.x.scale, layout.y.scale);
    let place = (layout.across(x.share_or_far(datum.x)), layout.up(y.share_or_far(datum.y)));
    if plot.contains(place) {
        return None;
    }
    let at = (place.0.clamp(plot.left, plot.right), place.1.clamp(plot.top, plot.bottom));
    let direction = match plot.contains((place.0, at.1)) {
        true => (0.0, (place.1 - at.1).signum()),
        false => ((place.0 - at.0).signum(), 0.0),
    };
    Some(Arrowhead { series, datum, at, direction, gap: distance(at, place) })
}

fn crosses_plot(mark: &Mark, layout: &FigureLayout) -> bool {
    let places = || mark.data().map(|datum| layout.place(datum.x, datum.y));
    let mut segments = places().zip(places().skip(1)).filter_map(|(a, b)| a.zip(b));
    segments.any(|(a, b)| layout.plot.clip_segment(a, b).is_some())
}

pub fn draw(scene: &mut Scene, figure: &Figure, layout: &FigureLayout) {
    for &Arrowhead { series, at: (x, y), direction: (dx, dy), .. } in &layout.omissions.arrowheads {
        let corner = |side: f64| (x - 6.5 * dx + side * dy, y - 6.5 * dy + side * dx);
        let colour = marks::shade(scene.theme, &figure.series[series]);
        scene.add(Form::Polygon(vec![(x, y), corner(3.6), corner(-3.6)]), colour);
    }
}
