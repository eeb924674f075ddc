//! Where the parts of a figure go, in CSS pixels from its top left corner.

use super::axis_layout::{AxisLayout, LINE_HEIGHT, horizontal_labels};
use super::geometry::{Point, Rect};
use super::legend::{self, Legend};
use super::omissions::Omissions;
use super::{Figure, Mark, Shape, range};

pub const BAR_GAP: f64 = 10.0;
pub const BAR_WIDTH: f64 = 10.0;

/// Margins that only grow for unusual labels, so stacked plots line up and live ones keep still.
const LEFT: f64 = 58.0;
const RIGHT: f64 = 14.0;
const BAR_MARGIN: f64 = 70.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = 40.0;

impl Shape {
    /// The height of a figure of this width, unless a long legend or many named rows add to it.
    pub fn height(self, width: f64) -> f64 {
        let height = match self {
            Self::Panel => (0.72 * width).clamp(260.0, 400.0),
            Self::Square => (0.72 * width).max(width.min(330.0)).min(400.0),
            Self::Wide => (0.22 * width).clamp(190.0, 270.0),
            Self::Strip => (0.13 * width).clamp(128.0, 160.0),
        };
        height.round()
    }
}

/// A legend takes its first rows from the plot; further rows, and many named ticks, add height.
fn plot_height(figure: &Figure, width: f64, height: Option<f64>, legend: &Legend) -> f64 {
    let rows = if matches!(figure.shape, Shape::Wide | Shape::Strip) { 1.0 } else { 2.0 };
    let usual = figure.shape.height(width) - TOP - legend.height().min(rows * legend::ROW) - BOTTOM;
    // Named ticks may take two lines.
    let foot = BOTTOM + if figure.x.ticks.is_some() { LINE_HEIGHT } else { 0.0 };
    let given = height.map(|height| (height.min(4000.0) - TOP - legend.height() - foot).max(60.0));
    let names = figure.y.ticks.as_ref().map_or(0, Vec::len) as f64;
    match (figure.shape, given) {
        (Shape::Square, _) => {
            let right = figure.colour_axis().map_or(RIGHT, |_| BAR_MARGIN);
            given.unwrap_or(usual).min(width - LEFT - right)
        }
        (_, Some(given)) => given,
        (Shape::Wide, _) => usual.max((30.0 * names).min(420.0)),
        (Shape::Panel | Shape::Strip, _) => usual.max((LINE_HEIGHT * names).min(420.0)),
    }
}

/// The width and height of a figure's dots: smaller in a crowd, and ticks in a raster of few rows.
#[inline(never)]
fn dot_size(figure: &Figure, plot: Rect, rows: f64) -> (f64, f64) {
    let clouds = figure.series.iter().filter(|series| matches!(series.mark, Mark::Scatter { .. }));
    let dots = clouds.flat_map(|series| series.mark.known());
    let room = plot.width() * plot.height() / dots.clone().count().max(1) as f64;
    let side = [2.2, 1.7, 1.3].into_iter().find(|side| room > 14.0 * side * side).unwrap_or(1.0);
    let stacked = matches!(figure.shape, Shape::Wide | Shape::Strip);
    if stacked && dots.clone().all(|dot| dot.y.fract() == 0.0) {
        return (side.min(1.7), (0.8 * plot.height() / rows).clamp(side, 14.0));
    }
    (side, side)
}

/// A figure's geometry at one width.
#[derive(Clone, Debug)]
pub struct FigureLayout {
    pub width: f64,
    pub height: f64,
    /// Device pixels to a CSS pixel.
    pub(super) ratio: f64,
    pub(super) plot: Rect,
    pub(super) x: AxisLayout,
    pub(super) y: AxisLayout,
    pub(super) colour: Option<AxisLayout>,
    pub(super) legend: Legend,
    /// The width and height of a dot.
    pub(super) dot: (f64, f64),
    pub(super) omissions: Omissions,
}

impl FigureLayout {
    /// Lays a figure out at the height that suits its shape.
    pub fn new(figure: &Figure, width: f64, ratio: f64) -> Self {
        Self::sized(figure, width, None, ratio)
    }

    /// The width is kept within 200 to 4000 and the ratio within 0.5 to 12.
    pub fn sized(figure: &Figure, width: f64, height: Option<f64>, ratio: f64) -> Self {
        let width = if width >= 200.0 { width.min(4000.0) } else { 200.0 };
        let ratio = if ratio >= 0.5 { ratio.min(12.0) } else { 1.0 };
        let legend = Legend::new(figure, LEFT, width - 2.0);
        let top = TOP + legend.height();
        let mut tall = plot_height(figure, width, height, &legend);
        let bottom = top + tall;

        let x = range::x_scale(figure);
        let y = AxisLayout::vertical(&figure.y, range::y_scale(figure, &x), tall);
        let colour = figure.colour_axis();
        let colour = colour.map(|a| AxisLayout::vertical(a, range::colour_scale(figure, a), tall));
        let mut left = match figure.shape {
            Shape::Wide | Shape::Strip => y.thickness(width).max(LEFT + 8.0),
            Shape::Panel | Shape::Square => y.thickness(width).max(LEFT),
        };
        let right = colour
            .as_ref()
            .map_or(RIGHT, |bar| BAR_MARGIN.max(BAR_GAP + BAR_WIDTH + bar.thickness(width)));
        let mut wide = (width - left - right).max(20.0);
        if figure.shape == Shape::Square {
            left += (wide - tall).max(0.0) / 2.0;
            (wide, tall) = (wide.min(tall), wide.min(tall));
        }

        let x = AxisLayout::horizontal(&figure.x, x, wide);
        let named = horizontal_labels(&x.ticks, wide).iter().any(|(_, l)| l.len() > 1);
        let height = (bottom + BOTTOM + if named { LINE_HEIGHT } else { 0.0 }).round();
        let snap = |at: f64| (at * ratio).round() / ratio;
        let plot =
            Rect::between((snap(left), snap(bottom - tall)), (snap(left + wide), snap(bottom)));
        let dot = dot_size(figure, plot, y.scale.high - y.scale.low);
        let omissions = Omissions::default();
        let layout = Self { width, height, ratio, plot, x, y, colour, legend, dot, omissions };
        Self { omissions: Omissions::new(figure, &layout), ..layout }
    }

    pub(super) fn across(&self, share: f64) -> f64 {
        self.plot.left + share * self.plot.width()
    }

    pub(super) fn up(&self, share: f64) -> f64 {
        self.plot.bottom - share * self.plot.height()
    }

    /// Where a pair of values lies, inside the plot or not; nowhere if it is a gap.
    pub(super) fn place(&self, x: f64, y: f64) -> Option<Point> {
        Some((self.across(self.x.scale.share(x)?), self.up(self.y.scale.share(y)?)))
    }

    pub(super) fn place_inside(&self, x: f64, y: f64) -> Option<Point> {
        self.place(x, y).filter(|&point| self.plot.contains(point))
    }

    /// The nearest edge between device pixels.
    pub(super) fn snap(&self, at: f64) -> f64 {
        (at * self.ratio).round() / self.ratio
    }

    /// A horizontal or vertical line of whole device pixels, about one CSS pixel thick.
    pub(super) fn hairline(&self, a: Point, b: Point) -> Rect {
        let thickness = self.ratio.floor().max(1.0) / self.ratio;
        let line = Rect::between(a, b);
        let start = |at: f64| self.snap(at - thickness / 2.0 - 1e-6);
        let (right, bottom) = (start(line.right) + thickness, start(line.bottom) + thickness);
        Rect { left: start(line.left), top: start(line.top), right, bottom }
    }
}
