//! Heat maps and their colour bar.

use super::data::Datum;
use super::geometry::Rect;
use super::scale::{Scale, edges};
use super::scene::{Form, Scene};
use super::{Figure, FigureLayout, Mark, Series};

/// Cells of one shade are painted together. Odd, so that zero has a shade of its own.
const SHADES: usize = 129;

/// The visible cells of a map that have a value. They meet on device pixels, so no seam shows.
pub fn tiles(mark: &Mark, layout: &FigureLayout) -> Vec<(Rect, Datum)> {
    let Mark::Heat { x, y, .. } = mark else { return Vec::new() };
    let sides = |centres, scale: Scale, pixel: &dyn Fn(f64) -> f64| -> Vec<_> {
        let side = |coordinate| layout.snap(pixel(scale.share_of_coordinate(coordinate)));
        edges(centres, scale.log).map(|ends| ends.map(|ends| ends.map(side))).collect()
    };
    let columns = sides(x, layout.x.scale, &|share| layout.across(share));
    let rows = sides(y, layout.y.scale, &|share| layout.up(share));
    let tile = |(k, datum): (usize, Datum)| {
        let (column, row) = (columns[k % x.len()]?, rows[k / x.len()]?);
        let cell = Rect::between((column[0], row[0]), (column[1], row[1]));
        Some((cell.overlap(&layout.plot)?, datum))
    };
    mark.data().enumerate().filter(|(_, datum)| datum.z.is_finite()).filter_map(tile).collect()
}

#[inline(never)]
pub fn cells(scene: &mut Scene, series: &Series, layout: &FigureLayout) {
    // A faint map would only show through the blanks of the current one and be taken for it.
    let Some(axis) = layout.colour.as_ref().filter(|_| !series.faint) else { return };
    let tiles = tiles(&series.mark, layout).into_iter();
    fill(scene, &axis.scale, tiles.map(|(cell, datum)| (cell, axis.scale.share_or_far(datum.z))));
}

pub fn colour_bar(scene: &mut Scene, layout: &FigureLayout, scale: &Scale, bar: Rect) {
    let edge = |k: usize| layout.snap(layout.up(k as f64 / SHADES as f64));
    let slice =
        |k| (Rect { top: edge(k + 1), bottom: edge(k), ..bar }, k as f64 / (SHADES - 1) as f64);
    fill(scene, scale, (0..SHADES).map(slice));
}

/// Points the end of the colour bar where some cells lie beyond it.
pub fn overflow(scene: &mut Scene, figure: &Figure, scale: &Scale, bar: Rect) {
    let cells = figure.series.iter().filter(|series| !series.faint).flat_map(|s| s.mark.known());
    let beyond = cells.map(|cell| cell.z).filter(|&z| !z.is_nan() && !scale.shows(z));
    for (end, y, tip) in [(0.0, bar.bottom, 7.0), (1.0, bar.top, -7.0)] {
        if beyond.clone().any(|z| scale.share_or_far(z).clamp(0.0, 1.0) == end) {
            let corners = vec![(bar.left, y), (bar.centre().0, y + tip), (bar.right, y)];
            scene.add(Form::Polygon(corners), scene.theme.heat(end, is_diverging(scale)));
        }
    }
}

fn is_diverging(scale: &Scale) -> bool {
    !scale.log && (scale.low + scale.high).abs() < 1e-6 * scale.high
}

fn fill(scene: &mut Scene, scale: &Scale, cells: impl Iterator<Item = (Rect, f64)>) {
    let last = (SHADES - 1) as f64;
    let mut shades = vec![Vec::new(); SHADES];
    for (cell, share) in cells {
        shades[(share.clamp(0.0, 1.0) * last).round() as usize].push(cell);
    }
    for (k, cells) in shades.into_iter().enumerate().filter(|(_, cells)| !cells.is_empty()) {
        scene.add(Form::Boxes(cells), scene.theme.heat(k as f64 / last, is_diverging(scale)));
    }
}
