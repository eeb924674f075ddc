//! How each mark looks. All shading is drawn before any stroke, so no band veils a line.

use plotters::style::{Color, RGBAColor};

use super::data::Datum;
use super::geometry::{Point, Rect, thinned, unbroken};
use super::scene::{Form, Scene};
use super::{Dash, FigureLayout, Mark, Marker, Series, Theme};

pub const LINE: f64 = 1.7;
pub const TRACE: f64 = 1.0;
pub const RADIUS: f64 = 3.0;
/// Opacities.
pub const BAND: f64 = 0.22;
pub const BAR: f64 = 0.5;
pub const REGION: f64 = 0.13;

pub fn shade(theme: Theme, series: &Series) -> RGBAColor {
    theme.shade(series.colour).mix(if series.faint { 0.42 } else { 1.0 })
}

#[inline(never)]
pub fn shading(scene: &mut Scene, series: &Series, layout: &FigureLayout) {
    let (mark, colour) = (&series.mark, shade(scene.theme, series));
    let mut polygon = |corners, opacity| {
        let corners = layout.plot.clip_polygon(corners);
        if corners.len() > 2 {
            scene.add(Form::Polygon(corners), colour.mix(opacity));
        }
    };
    match mark {
        Mark::Region { .. } => {
            let (x, y) = (layout.x.scale, layout.y.scale);
            let corners = mark.data().filter(|d| !d.x.is_nan() && !d.y.is_nan());
            let place =
                |d: Datum| (layout.across(x.share_or_far(d.x)), layout.up(y.share_or_far(d.y)));
            polygon(corners.map(place).collect(), REGION);
        }
        Mark::Band { .. } => {
            for run in unbroken(mark.data().map(|datum| error_bar(datum, layout))) {
                let (lower, upper): (Vec<_>, Vec<_>) = run.into_iter().unzip();
                let outline = thinned(&upper).into_iter().chain(thinned(&lower).into_iter().rev());
                polygon(outline.collect(), if series.earlier { 0.6 * BAND } else { BAND });
            }
        }
        Mark::Bars { width, .. } if !series.earlier => {
            let bars = mark.known().filter_map(|datum| bar(datum, *width, layout));
            scene.add(Form::Boxes(bars.collect()), colour.mix(BAR));
        }
        _ => {}
    }
}

#[inline(never)]
pub fn strokes(scene: &mut Scene, series: &Series, layout: &FigureLayout) {
    let (mark, colour) = (&series.mark, shade(scene.theme, series));
    let spacing = || layout.plot.width() / inside(mark, layout).count().max(1) as f64;
    match mark {
        Mark::Line { dash, .. } => line(scene, mark, layout, LINE, *dash, colour),
        Mark::Trace { .. } => line(scene, mark, layout, TRACE, Dash::Solid, colour),
        Mark::Points { marker: style, .. } => {
            let radius = (0.42 * spacing()).clamp(1.9, RADIUS);
            error_bars(scene, mark, layout, colour);
            for centre in inside(mark, layout) {
                if layout.colour.is_some() {
                    scene.add(Form::Disc { centre, radius: radius + 2.2 }, scene.theme.paper());
                }
                marker(scene, *style, centre, radius, colour);
            }
        }
        Mark::Band { .. } => {
            // Where the band is too thin to see, this still ties a lone peak to its neighbours.
            line(scene, mark, layout, TRACE, Dash::Solid, colour.mix(BAND));
            let radius = (0.4 * spacing()).clamp(1.0, if series.earlier { 1.2 } else { 1.9 });
            inside(mark, layout)
                .for_each(|centre| scene.add(Form::Disc { centre, radius }, colour));
        }
        // Filled bars would be lost under the current ones.
        Mark::Bars { width, .. } if series.earlier => {
            for piece in layout.plot.grown(0.01).clip_path(&outline(mark, *width, layout)) {
                scene.stroke(piece, LINE, Dash::Solid, colour);
            }
        }
        Mark::Bars { .. } => {
            // The error bars of a fine histogram would be darker than the histogram.
            error_bars(scene, mark, layout, colour.mix((spacing() / 10.0).clamp(0.35, 1.0)));
        }
        Mark::Rule { .. } => {
            if let Some((a, b)) = rule(mark, layout) {
                halo(scene, layout, &[a, b], TRACE);
                scene.stroke(vec![a, b], TRACE, Dash::Dashed, colour);
            }
        }
        Mark::Scatter { .. } => scene.add(Form::Boxes(dots(mark, layout)), colour.mix(0.85)),
        Mark::Region { .. } | Mark::Heat { .. } | Mark::Text { .. } => {}
    }
}

/// The places of a mark's points that are in view.
fn inside(mark: &Mark, layout: &FigureLayout) -> impl Iterator<Item = Point> {
    mark.data().filter_map(|datum| layout.place_inside(datum.x, datum.y))
}

#[inline(never)]
fn dots(mark: &Mark, layout: &FigureLayout) -> Vec<Rect> {
    inside(mark, layout).map(|centre| Rect::around(centre, layout.dot.0, layout.dot.1)).collect()
}

/// The ends of a rule that is in view.
pub fn rule(mark: &Mark, layout: &FigureLayout) -> Option<(Point, Point)> {
    let Mark::Rule { at, vertical } = *mark else { return None };
    let (plot, scale) = (layout.plot, if vertical { layout.x.scale } else { layout.y.scale });
    let share = scale.shows(at).then(|| scale.share_or_far(at))?;
    let (x, y) = (layout.across(share), layout.up(share));
    let (x, y) = layout.hairline((x, y), (x, y)).centre();
    Some(if vertical {
        ((x, plot.top), (x, plot.bottom))
    } else {
        ((plot.left, y), (plot.right, y))
    })
}

pub fn marker(scene: &mut Scene, style: Marker, centre: Point, radius: f64, colour: RGBAColor) {
    let at = |dx: f64, dy: f64| (centre.0 + dx * radius, centre.1 + dy * radius);
    match style {
        Marker::Dot => scene.add(Form::Disc { centre, radius }, colour),
        Marker::Ring => scene.add(Form::Ring { centre, radius: radius + 0.4, width: 1.3 }, colour),
        Marker::Cross => {
            for slope in [1.1, -1.1] {
                scene.stroke(vec![at(-1.1, -slope), at(1.1, slope)], 1.5, Dash::Solid, colour);
            }
        }
        Marker::Diamond => {
            let corners = [at(0.0, -1.6), at(1.4, 0.0), at(0.0, 1.6), at(-1.4, 0.0), at(0.0, -1.6)];
            scene.stroke(corners.into(), 1.4, Dash::Solid, colour);
        }
    }
}

fn line(
    scene: &mut Scene,
    mark: &Mark,
    layout: &FigureLayout,
    width: f64,
    dash: Dash,
    colour: RGBAColor,
) {
    for run in unbroken(mark.data().map(|datum| layout.place(datum.x, datum.y))) {
        // A value between two gaps would otherwise vanish.
        if let [centre] = run[..]
            && layout.plot.contains(centre)
        {
            scene.add(Form::Disc { centre, radius: 0.8 * width }, colour);
        }
        for piece in layout.plot.grown(0.01).clip_path(&run) {
            let piece = thinned(&piece);
            halo(scene, layout, &piece, width);
            scene.stroke(piece, width, dash, colour);
        }
    }
}

/// Keeps a line legible over a map.
fn halo(scene: &mut Scene, layout: &FigureLayout, points: &[Point], width: f64) {
    if layout.colour.is_some() {
        scene.stroke(points.to_vec(), 1.9 * width, Dash::Solid, scene.theme.paper().mix(0.7));
    }
}

/// The lower and upper end of a value's error, in view or not.
fn error_bar(datum: Datum, layout: &FigureLayout) -> Option<(Point, Point)> {
    let x = layout.across(layout.x.scale.share(datum.x)?);
    let end = |value| (x, layout.up(layout.y.scale.share_or_far(value)));
    let known = datum.y.is_finite() && datum.error.is_finite();
    known.then(|| (end(datum.y - datum.error), end(datum.y + datum.error)))
}

fn error_bars(scene: &mut Scene, mark: &Mark, layout: &FigureLayout, colour: RGBAColor) {
    let bars = mark.data().filter_map(|datum| error_bar(datum, layout));
    for (a, b) in bars.filter_map(|(a, b)| layout.plot.grown(0.01).clip_segment(a, b)) {
        if a.1 - b.1 > 1.0 {
            scene.stroke(vec![a, b], 1.1, Dash::Solid, colour);
        }
    }
}

fn bar(datum: Datum, width: f64, layout: &FigureLayout) -> Option<Rect> {
    let [left, right] =
        [-0.5, 0.5].map(|side| layout.across(layout.x.scale.share_or_far(datum.x + side * width)));
    let height = |y| layout.up(layout.y.scale.share_or_far(y));
    let gap = if right - left > 7.0 { layout.snap(1.0) } else { 0.0 };
    let foot = (layout.snap(left) + gap, height(0.0));
    Rect::between(foot, (layout.snap(right), height(datum.y))).overlap(&layout.plot)
}

/// A path over the tops of a histogram, which comes down to zero wherever bars do not touch.
fn outline(mark: &Mark, width: f64, layout: &FigureLayout) -> Vec<Point> {
    let across = |x| layout.across(layout.x.scale.share_or_far(x));
    let up = |y| layout.up(layout.y.scale.share_or_far(y));
    let mut path: Vec<Point> = Vec::new();
    for datum in mark.known() {
        let (left, right) = (across(datum.x - width / 2.0), across(datum.x + width / 2.0));
        if path.last().is_some_and(|last| (last.0 - left).abs() < 0.5) {
            path.pop();
        } else {
            path.push((left, up(0.0)));
        }
        path.extend([(left, up(datum.y)), (right, up(datum.y)), (right, up(0.0))]);
    }
    path
}
