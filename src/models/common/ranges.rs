//! Ranges that hide no point, and one range for panels that a reader compares.

use super::extent;
use crate::plot::{Axis, Figure, Mark};

/// Frees an end of the y axis that would cut off a point, as noise about zero can.
pub fn unclipped(mut figure: Figure) -> Figure {
    let [low, high] = extent(heights(&figure));
    figure.y.min = figure.y.min.filter(|&min| low.is_nan() || min <= low + 1e-9);
    figure.y.max = figure.y.max.filter(|&max| high.is_nan() || max >= high - 1e-9);
    figure
}

/// Gives the panels one y axis, one colour scale and, if each has fixed its own, one x axis.
pub fn same_ranges(mut panels: Vec<Figure>) -> Vec<Figure> {
    let [first, _, ..] = &panels[..] else { return panels };
    let log = first.y.log;
    let heights = panels.iter().flat_map(heights).filter(|&y| y > 0.0 || !log);
    let y = widest(&panels, |panel| &panel.y, padded(extent(heights), log));
    let x = widest(&panels, |panel| &panel.x, [f64::NAN; 2]);
    let mut cells = Vec::new();
    for series in panels.iter_mut().flat_map(|panel| &mut panel.series) {
        if let Mark::Heat { z, scale, .. } = &mut series.mark {
            cells.push((extent(z.iter().copied()), scale));
        }
    }
    let z = extent(cells.iter().flat_map(|(ends, _)| *ends));
    cells.into_iter().for_each(|(_, scale)| set(scale, z));
    for panel in &mut panels {
        set(&mut panel.x, x);
        set(&mut panel.y, y);
    }
    panels
}

/// The values that lie within a panel's x axis.
fn heights(panel: &Figure) -> Vec<f64> {
    let shown = panel.x.min.unwrap_or(f64::MIN)..=panel.x.max.unwrap_or(f64::MAX);
    let mut heights = Vec::new();
    for series in &panel.series {
        match &series.mark {
            Mark::Line { x, y, .. }
            | Mark::Trace { x, y }
            | Mark::Points { x, y, .. }
            | Mark::Band { x, y, .. } => {
                heights.extend(x.iter().zip(y).filter(|(x, _)| shown.contains(x)).map(|(_, y)| y));
            }
            Mark::Rule { at, vertical: false } => heights.push(*at),
            _ => {}
        }
    }
    heights
}

/// With a margin, and in round steps, so that the axes of a running experiment stand still.
fn padded([low, high]: [f64; 2], log: bool) -> [f64; 2] {
    if log {
        return padded([low, high].map(libm::log10), false).map(libm::exp10);
    }
    let margin = 0.05 * (high - low);
    let step = 0.2 * libm::exp10(libm::log10(high - low).floor());
    [((low - margin) / step).floor() * step, ((high + margin) / step).ceil() * step]
}

/// At each end, the furthest that the panels have fixed or, unless all have, `otherwise`.
fn widest(panels: &[Figure], axis: fn(&Figure) -> &Axis, otherwise: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|end| {
        let ends = panels.iter().map(|panel| [axis(panel).min, axis(panel).max][end]);
        ends.collect::<Option<Vec<f64>>>().map_or(otherwise[end], |ends| extent(ends)[end])
    })
}

fn set(axis: &mut Axis, [min, max]: [f64; 2]) {
    if min < max {
        (axis.min, axis.max) = (Some(min), Some(max));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Colour, Curve};

    #[test]
    fn the_range_holds_what_any_panel_shows_and_keeps_a_fixed_end() {
        let panel = |y: [f64; 3]| {
            Figure::titled("", Axis::default().range(0.0, 1.0), Axis::default().from(0.0))
                .with(Curve::new(vec![0.0, 1.0, 2.0], y.into()).line("", Colour::Ink))
        };
        let panels = same_ranges(vec![panel([1.0, 2.0, 99.0]), panel([f64::NAN, 21.0, 0.0])]);
        assert!(panels.iter().all(|panel| (panel.y.min, panel.y.max) == (Some(0.0), Some(22.0))));
        let blank = same_ranges(vec![panel([f64::NAN; 3]); 2]);
        assert_eq!(blank[0].y.max, None);
    }
}
