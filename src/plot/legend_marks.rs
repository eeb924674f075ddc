//! Draws the legend: a sample of each entry's marks, and its label.

use plotters::style::{Color, RGBAColor};

use super::geometry::{Point, Rect};
use super::legend::{ROW, SWATCH};
use super::marks::{self, BAND, BAR, LINE, RADIUS, REGION, TRACE};
use super::scene::{Anchor, Form, Scene};
use super::{Colour, Dash, Figure, FigureLayout, Mark, Series};

/// The opacity of an entry that is switched off.
const OFF: f64 = 0.3;

/// The legend follows a square plot towards the middle, as far as its longest row allows.
pub fn shift(layout: &FigureLayout) -> f64 {
    let entries = &layout.legend.0;
    let end = entries.iter().map(|entry| entry.left + entry.width()).fold(0.0, f64::max);
    let start = entries.first().map_or(0.0, |entry| entry.left);
    (layout.plot.left - start).min(layout.width - 2.0 - end).max(0.0)
}

pub fn draw(scene: &mut Scene, figure: &Figure, layout: &FigureLayout) {
    let (shift, theme) = (shift(layout), scene.theme);
    for entry in &layout.legend.0 {
        let (left, y) = (entry.left + shift, (entry.row as f64 + 0.5) * ROW + 1.0);
        let members: Vec<_> = entry.members.iter().map(|&k| &figure.series[k]).collect();
        let off = !members.is_empty() && members.iter().all(|series| series.hidden);
        for (series, colour) in samples(scene, &members) {
            let colour = colour.mix(if off { OFF } else { 1.0 });
            swatch(scene, series, (left + entry.swatch / 2.0, y), colour);
        }
        let at = (left + entry.swatch + 5.0, y);
        let ink = if off { theme.shade(Colour::Muted) } else { theme.ink() };
        scene.text(entry.label.clone(), at, Anchor::Start, ink);
        if off {
            scene.stroke(vec![at, (left + entry.width(), y)], TRACE, Dash::Solid, ink);
        }
    }
}

/// One series for each kind of mark in an entry; in ink where that kind comes in several colours.
fn samples<'a>(scene: &Scene, members: &[&'a Series]) -> Vec<(&'a Series, RGBAColor)> {
    let all_faint = members.iter().all(|series| series.faint);
    let shown = || members.iter().copied().filter(|series| series.faint == all_faint);
    let mut samples: Vec<(&Series, RGBAColor)> = Vec::new();
    for series in shown() {
        let alike = |other: &Series| other.mark.kind() == series.mark.kind();
        if !samples.iter().any(|(other, _)| alike(other)) {
            let own = marks::shade(scene.theme, series);
            let varied = shown().any(|other| alike(other) && other.colour != series.colour);
            samples.push((
                series,
                if varied { scene.theme.shade(Colour::Ink).mix(own.3) } else { own },
            ));
        }
    }
    samples
}

fn swatch(scene: &mut Scene, series: &Series, centre: Point, colour: RGBAColor) {
    let line = vec![(centre.0 - SWATCH / 2.0, centre.1), (centre.0 + SWATCH / 2.0, centre.1)];
    let patch = |width, height| Form::Boxes(vec![Rect::around(centre, width, height)]);
    match &series.mark {
        Mark::Bars { .. } if series.earlier => scene.stroke(line, LINE, Dash::Solid, colour),
        Mark::Line { dash, .. } => scene.stroke(line, LINE, *dash, colour),
        Mark::Trace { .. } => scene.stroke(line, TRACE, Dash::Solid, colour),
        Mark::Points { marker, .. } => marks::marker(scene, *marker, centre, RADIUS, colour),
        Mark::Band { .. } => {
            scene.add(patch(SWATCH, 9.0), colour.mix(BAND));
            scene.add(Form::Disc { centre, radius: 2.2 }, colour);
        }
        Mark::Bars { .. } => scene.add(patch(SWATCH, 10.0), colour.mix(BAR)),
        Mark::Region { .. } => scene.add(patch(SWATCH, 10.0), colour.mix(REGION)),
        Mark::Scatter { .. } => scene.add(patch(5.0, 5.0), colour),
        Mark::Heat { .. } | Mark::Rule { .. } | Mark::Text { .. } => {}
    }
}
