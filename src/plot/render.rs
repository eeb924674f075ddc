//! Composes the scene of a figure, and paints it on any plotters backend.

use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontTransform, IntoFont, RGBAColor};
use plotters_backend::{BackendCoord, DrawingBackend, DrawingErrorKind};

use super::geometry::Point;
use super::scene::{Anchor, Form, Scene};
use super::text::{FAMILY, Label};
use super::{
    Figure, FigureLayout, Mark, Series, Theme, axes, heat, legend_marks, marks, notes, omissions,
};
use crate::numerics::sort::CompactSort;

/// Plotters takes whole coordinates, so it gets this many to a device pixel. The backend scales
/// them down again, and lines are smooth.
pub const OVERSAMPLING: f64 = 10.0;

type Painted<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

pub fn compose(figure: &Figure, layout: &FigureLayout, theme: Theme) -> Scene {
    let mut scene = Scene { theme, forms: Vec::new() };
    let mut series: Vec<&Series> = figure.series.iter().collect();
    series.compact_sort_by_key(|series| match series.mark {
        Mark::Heat { .. } => 0,
        Mark::Region { .. } => 1,
        _ if series.faint => 2,
        Mark::Rule { .. } if series.label.is_empty() => 2,
        _ => 3,
    });
    axes::zero_line(&mut scene, figure, layout);
    series.iter().for_each(|series| heat::cells(&mut scene, series, layout));
    series.iter().for_each(|series| marks::shading(&mut scene, series, layout));
    axes::frame(&mut scene, figure, layout);
    let first_mark = scene.forms.len();
    series.iter().for_each(|series| marks::strokes(&mut scene, series, layout));
    omissions::draw(&mut scene, figure, layout);
    notes::place(&mut scene, first_mark, figure, layout);
    legend_marks::draw(&mut scene, figure, layout);
    scene
}

/// Paints a scene on a backend whose units are 1/[`OVERSAMPLING`] of a device pixel.
pub fn render<B: DrawingBackend>(scene: Scene, pixel_ratio: f64, backend: B) -> Painted<B> {
    let mut painter = Painter::new(backend, pixel_ratio);
    painter.backend.ensure_prepared()?;
    for (form, colour) in scene.forms {
        painter.paint(form, colour)?;
    }
    painter.backend.present()
}

/// Hands shapes straight to the backend: a drawing area would pull them in to the size that a
/// canvas reports, which is not oversampled.
pub struct Painter<B> {
    backend: B,
    zoom: f64,
}

impl<B: DrawingBackend> Painter<B> {
    pub fn new(backend: B, pixel_ratio: f64) -> Self {
        Self { backend, zoom: pixel_ratio * OVERSAMPLING }
    }

    fn point(&self, (x, y): Point) -> BackendCoord {
        ((x * self.zoom).round() as i32, (y * self.zoom).round() as i32)
    }

    #[inline(never)]
    fn points(&self, points: Vec<Point>) -> Vec<BackendCoord> {
        points.into_iter().map(|point| self.point(point)).collect()
    }

    pub fn paint(&mut self, form: Form, colour: RGBAColor) -> Painted<B> {
        let zoom = self.zoom;
        let length = |length: f64| (length * zoom).round() as u32;
        let (fill, pen) = (colour.filled(), |width| colour.stroke_width(length(width)));
        match form {
            Form::Path { points, width } => {
                self.backend.draw_path(self.points(points), &pen(width))
            }
            Form::Polygon(corners) => self.backend.fill_polygon(self.points(corners), &fill),
            Form::Boxes(boxes) => boxes.iter().try_for_each(|rect| {
                let (from, to) = ((rect.left, rect.top), (rect.right, rect.bottom));
                self.backend.draw_rect(self.point(from), self.point(to), &fill, true)
            }),
            Form::Disc { centre, radius } => {
                self.backend.draw_circle(self.point(centre), length(radius), &fill, true)
            }
            Form::Ring { centre, radius, width } => {
                self.backend.draw_circle(self.point(centre), length(radius), &pen(width), false)
            }
            Form::Text { label, at, anchor } => self.text(&label, at, anchor, colour),
        }
    }

    fn text(
        &mut self,
        label: &Label,
        (x, y): Point,
        anchor: Anchor,
        colour: RGBAColor,
    ) -> Painted<B> {
        let (side, share) = match anchor {
            Anchor::Start => (HPos::Left, 0.0),
            Anchor::Middle | Anchor::Vertical => (HPos::Center, 0.5),
            Anchor::End => (HPos::Right, 1.0),
        };
        let runs = label.runs();
        // A single run is aligned by the backend, which knows the true font.
        let (side, back) =
            if runs.len() == 1 { (side, 0.0) } else { (HPos::Left, share * label.width()) };
        runs.iter().try_for_each(|run| {
            let (turn, at) = match anchor {
                Anchor::Vertical => {
                    (FontTransform::Rotate270, (x + run.down, y + back - run.along))
                }
                _ => (FontTransform::None, (x - back + run.along, y + run.down)),
            };
            let font = (FAMILY, (run.size * self.zoom).round()).into_font().transform(turn);
            let style = font.color(&colour).pos(Pos::new(side, VPos::Center));
            self.backend.draw_text(&run.text, &style, self.point(at))
        })
    }
}
