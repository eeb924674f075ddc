//! The frame of a plot: two spines with outward ticks, their labels and titles, and the colour bar.

use plotters::style::Color;

use super::axis_layout::{
    AxisLayout, LABEL_GAP, LINE_HEIGHT, TICK_SIZE, horizontal_labels, spaced,
};
use super::geometry::Rect;
use super::layout::{BAR_GAP, BAR_WIDTH};
use super::scale::Ticks;
use super::scene::{Anchor, Form, Scene};
use super::text::Label;
use super::{Figure, FigureLayout, heat};

/// The opacity of spines and ticks.
const FRAME: f64 = 0.8;

/// A light line at zero, where the values have both signs.
pub fn zero_line(scene: &mut Scene, figure: &Figure, layout: &FigureLayout) {
    let share = layout.y.scale.share(0.0).filter(|share| (0.04..0.96).contains(share));
    if let Some(share) = share.filter(|_| figure.y.ticks.is_none() && layout.colour.is_none()) {
        let y = layout.up(share);
        let line = layout.hairline((layout.plot.left, y), (layout.plot.right, y));
        scene.add(Form::Boxes(vec![line]), scene.theme.frame().mix(0.2));
    }
}

pub fn frame(scene: &mut Scene, figure: &Figure, layout: &FigureLayout) {
    let plot = layout.plot;
    horizontal_axis(scene, layout);
    vertical_axis(scene, layout, &layout.y, plot.left, -1.0);
    if let Some(axis) = &layout.colour {
        let left = layout.snap(plot.right + BAR_GAP);
        let bar = Rect { left, right: layout.snap(left + BAR_WIDTH), ..plot };
        heat::colour_bar(scene, layout, &axis.scale, bar);
        heat::overflow(scene, figure, &axis.scale, bar);
        vertical_axis(scene, layout, axis, bar.right, 1.0);
    }
}

/// Each tick's share of the axis and its length.
fn tick_marks(ticks: &Ticks) -> impl Iterator<Item = (f64, f64)> {
    let major = ticks.major.iter().map(|tick| (tick.0, 4.0));
    major.chain(ticks.minor.iter().map(|&share| (share, 2.0)))
}

fn horizontal_axis(scene: &mut Scene, layout: &FigureLayout) {
    let (plot, axis, theme) = (layout.plot, &layout.x, scene.theme);
    let mut lines = vec![layout.hairline((plot.left, plot.bottom), (plot.right, plot.bottom))];
    lines.extend(tick_marks(&axis.ticks).map(|(share, length)| {
        let x = layout.across(share);
        layout.hairline((x, plot.bottom), (x, plot.bottom + length))
    }));
    scene.add(Form::Boxes(lines), theme.ink().mix(FRAME));
    for (share, lines) in horizontal_labels(&axis.ticks, plot.width()) {
        for (row, line) in lines.into_iter().enumerate() {
            let half = line.width() / 2.0;
            let x = layout.across(share).min(layout.width - half - 1.0).max(half);
            let y = plot.bottom + LABEL_GAP + 7.0 + row as f64 * LINE_HEIGHT;
            scene.text(line, (x, y), Anchor::Middle, theme.frame());
        }
    }
    for line in &axis.title {
        let at = (plot.centre().0, layout.height - 9.0);
        scene.text(line.clone(), at, Anchor::Middle, theme.ink());
    }
}

/// An axis at `x` whose ticks point to the left (`side` is −1) or to the right (1).
fn vertical_axis(scene: &mut Scene, layout: &FigureLayout, axis: &AxisLayout, x: f64, side: f64) {
    let (plot, theme) = (layout.plot, scene.theme);
    let mut lines = vec![layout.hairline((x, plot.top), (x, plot.bottom))];
    lines.extend(tick_marks(&axis.ticks).map(|(share, length)| {
        layout.hairline((x, layout.up(share)), (x + side * length, layout.up(share)))
    }));
    scene.add(Form::Boxes(lines), theme.ink().mix(FRAME));

    let anchor = if side < 0.0 { Anchor::End } else { Anchor::Start };
    let mut widest = 0.0_f64;
    for (share, text) in spaced(&axis.ticks, plot.height(), TICK_SIZE).0 {
        let label = Label::new(text, TICK_SIZE).fit(0.2 * layout.width);
        widest = widest.max(label.width());
        scene.text(label, (x + side * LABEL_GAP, layout.up(*share)), anchor, theme.frame());
    }

    // On the left the title keeps its distance, so that it stays put when the labels change.
    let (thickness, needed) = (axis.title_thickness(), LABEL_GAP + widest + 4.0);
    let start = if side < 0.0 { (x - needed - thickness).min(x - 56.0) } else { x + needed };
    for (row, line) in axis.title.iter().enumerate() {
        let half = line.width() / 2.0;
        let y = plot.centre().1.min(layout.height - half).max(half + 1.0);
        let at = (start + (row as f64 + 0.5) * LINE_HEIGHT, y);
        scene.text(line.clone(), at, Anchor::Vertical, theme.ink());
    }
}
