//! The ends of automatic axes. They move in round steps, so a live figure stands still.

use super::data::Datum;
use super::scale::{Scale, coordinate, edges, round_step};
use super::{Axis, Figure, Mark, Shape};

/// The lowest and highest of some coordinates.
#[derive(Clone, Copy)]
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    fn span(&self) -> f64 {
        self.high - self.low
    }
}

impl Extend<f64> for Extent {
    fn extend<I: IntoIterator<Item = f64>>(&mut self, coordinates: I) {
        for coordinate in coordinates {
            *self = Self { low: self.low.min(coordinate), high: self.high.max(coordinate) };
        }
    }
}

/// What an axis has to show.
struct Demand<'a> {
    axis: &'a Axis,
    all: Extent,
    /// What would be hard to see on the frame itself.
    clear: Extent,
    /// The cells of a map, which the frame hugs.
    cells: Extent,
}

impl<'a> Demand<'a> {
    fn new(axis: &'a Axis) -> Self {
        Self { axis, all: Extent::EMPTY, clear: Extent::EMPTY, cells: Extent::EMPTY }
    }

    fn add(&mut self, value: f64, clear: bool) {
        let coordinate = coordinate(value, self.axis.log);
        self.all.extend(coordinate);
        self.clear.extend(coordinate.filter(|_| clear));
    }

    /// Makes room for error bars, but no more than the values' spread or the typical bar.
    fn add_errors(&mut self, data: &[Datum]) {
        let log = self.axis.log;
        let bar = |d: &Datum| {
            let middle = coordinate(d.y, log)?;
            Some((middle, coordinate(d.y - d.error, log), coordinate(d.y + d.error, log)? - middle))
        };
        let mut bars: Vec<_> = data.iter().filter_map(bar).collect();
        bars.sort_unstable_by(|a, b| a.2.total_cmp(&b.2));
        let Some(median) = bars.get(bars.len().saturating_sub(1) / 2) else { return };
        let most = (2.0 * median.2).max(0.3 * self.all.span());
        for (middle, foot, up) in bars {
            let down = foot.map_or(up, |foot| middle - foot);
            self.all.extend([middle - down.min(most), middle + up.min(most)]);
        }
    }

    fn scale(mut self) -> Scale {
        let log = self.axis.log;
        let fixed =
            [self.axis.min, self.axis.max].map(|end| end.and_then(|end| coordinate(end, log)));
        if self.cells.span() > 0.0 {
            return settle(self.cells, fixed, log);
        }
        if self.all.span() < 0.0 {
            self.all.extend(self.axis.ticks.iter().flatten().filter_map(|t| coordinate(t.0, log)));
        }
        let Scale { low, high, .. } = settle(self.all, fixed, log);
        let mut ends = rounded(Extent { low, high }, log);
        let margin = 0.035 * ends.span();
        if self.clear.low < ends.low + 0.5 * margin {
            ends.low -= margin;
        }
        if self.clear.high > ends.high - 0.5 * margin {
            ends.high += margin;
        }
        settle(ends, fixed, log)
    }
}

/// Applies the fixed ends, and opens a range that is empty, backwards or too narrow to label.
fn settle(data: Extent, fixed: [Option<f64>; 2], log: bool) -> Scale {
    let data = if data.span() >= 0.0 { data } else { Extent { low: 0.0, high: 1.0 } };
    let limit = if log { 302.0 } else { 1e305 };
    let [low, high] = [fixed[0].unwrap_or(data.low), fixed[1].unwrap_or(data.high)]
        .map(|end| end.clamp(-limit, limit));
    let least = if log { 1e-9 } else { 1e-290 };
    let open = |a: f64, b: f64| b - a > (1e-9 * a.abs().max(b.abs())).max(least);
    let margin = |at: f64| if log || at.abs() < 1e-280 { 1.0 } else { 0.2 * at.abs() };
    let (low, high) = match fixed {
        _ if open(low, high) => (low, high),
        [Some(_), Some(_)] if open(high, low) => (high, low),
        [Some(_), None] => (low, low + margin(low)),
        [None, Some(_)] => (high - margin(high), high),
        _ => (low - margin(low), low + margin(low)),
    };
    Scale { low, high, log }
}

/// Widens a range to round ends.
fn rounded(ends: Extent, log: bool) -> Extent {
    let down = |coordinate: f64, step: f64| (coordinate / step + 1e-9).floor() * step;
    let to_steps = |ends: Extent, step: f64| Extent {
        low: down(ends.low, step),
        high: -down(-ends.high, step),
    };
    if !log {
        return to_steps(ends, round_step(ends.span() / 14.0));
    }
    if ends.span() > 5.0 {
        return to_steps(ends, 1.0);
    }
    let round = |coordinate: f64| {
        let digits: &[f64] = match ends.span() {
            1.5.. => &[1.0, 2.0, 5.0, 10.0],
            _ => &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0],
        };
        digits.iter().map(move |&digit| coordinate.floor() + libm::log10(digit))
    };
    Extent {
        low: round(ends.low).rfind(|&at| at <= ends.low + 1e-9).unwrap_or(ends.low),
        high: round(ends.high).find(|&at| at >= ends.high - 1e-9).unwrap_or(ends.high),
    }
}

#[inline(never)]
pub fn x_scale(figure: &Figure) -> Scale {
    // Stacked figures share their time axis, whatever marks they hold.
    let stacked = matches!(figure.shape, Shape::Wide | Shape::Strip);
    let mut demand = Demand::new(&figure.x);
    for mark in figure.series.iter().map(|series| &series.mark) {
        match mark {
            Mark::Region { .. } => {}
            Mark::Heat { x, .. } => demand.cells.extend(edges(x, figure.x.log).flatten().flatten()),
            Mark::Bars { width, .. } => {
                let sides = mark.data().flat_map(|d| [d.x - width / 2.0, d.x + width / 2.0]);
                sides.for_each(|x| demand.add(x, figure.x.ticks.is_some()));
            }
            _ => {
                let clear = !stacked && matches!(mark, Mark::Points { .. } | Mark::Rule { .. });
                mark.data().for_each(|datum| demand.add(datum.x, clear));
            }
        }
    }
    demand.scale()
}

/// Follows only the data that `x` shows.
#[inline(never)]
pub fn y_scale(figure: &Figure, x: &Scale) -> Scale {
    let mut demand = Demand::new(&figure.y);
    let mut uncertain = Vec::new();
    // Bars stand on the frame, even where a line beside them comes down to zero.
    let standing = figure.series.iter().any(|series| matches!(series.mark, Mark::Bars { .. }));
    for mark in figure.series.iter().map(|series| &series.mark) {
        let shown = mark.known().filter(|datum| datum.x.is_nan() || x.shows(datum.x));
        match mark {
            Mark::Region { .. } => {}
            Mark::Heat { y, .. } => demand.cells.extend(edges(y, figure.y.log).flatten().flatten()),
            _ => {
                let bars = matches!(mark, Mark::Bars { .. });
                for datum in shown {
                    demand.add(datum.y, !standing || datum.y < 0.0);
                    demand.all.extend((bars && !figure.y.log).then_some(0.0));
                    uncertain.extend((datum.error > 0.0).then_some(datum));
                }
            }
        }
    }
    demand.add_errors(&uncertain);
    demand.scale()
}

/// An automatic scale with much on both sides of zero is centred on it.
#[inline(never)]
pub fn colour_scale(figure: &Figure, axis: &Axis) -> Scale {
    let mut demand = Demand::new(axis);
    for series in figure.series.iter().filter(|series| matches!(series.mark, Mark::Heat { .. })) {
        series.mark.known().for_each(|datum| demand.add(datum.z, false));
    }
    let Extent { low, high } = demand.all;
    let automatic = axis.min.is_none() && axis.max.is_none() && !axis.log;
    if automatic && high.min(-low) > 0.1 * high.max(-low) {
        demand.all.extend([-low, -high]);
    }
    demand.scale()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Colour, Curve, Series};

    fn y_ends(x: Axis, series: impl IntoIterator<Item = Series>) -> (f64, f64) {
        let figure = Figure::new("", "", x, Axis::default()).with(series);
        let scale = y_scale(&figure, &x_scale(&figure));
        (scale.low, scale.high)
    }

    fn ramp(top: f64) -> Curve {
        (0..=10).map(|k| (f64::from(k), 0.3 + top * f64::from(k) / 10.0, 0.1)).collect()
    }

    #[test]
    fn small_changes_leave_the_range_alone() {
        let ends = |top| y_ends(Axis::default(), ramp(top).points("", Colour::Ink));
        assert_eq!([ends(9.0), ends(9.2), ends(9.4)], [(0.0, 10.0); 3]);
    }

    #[test]
    fn one_huge_error_bar_does_not_flatten_the_rest() {
        let mut curve = ramp(9.0);
        curve.error[5] = 1e6;
        assert_eq!(y_ends(Axis::default(), curve.points("", Colour::Ink)), (0.0, 10.0));
    }

    #[test]
    fn bars_stand_on_the_axis() {
        let series = [ramp(9.0).bars("", Colour::Ink, 1.0), ramp(-0.3).line("", Colour::Ink)];
        assert_eq!(y_ends(Axis::default(), series), (0.0, 10.0));
    }

    #[test]
    fn regions_and_data_out_of_view_do_not_count() {
        let series = [ramp(9.0).line("", Colour::Ink), ramp(1e3).region("", Colour::Ink)];
        assert_eq!(y_ends(Axis::default().range(0.0, 5.0), series), (0.0, 5.0));
    }

    #[test]
    fn bad_fixed_ends_still_give_an_increasing_range() {
        for (min, max) in [(1.0, 1.0), (2.0, -2.0), (f64::NEG_INFINITY, f64::NAN), (0.0, 1e-320)] {
            for axis in [Axis::default().range(min, max), Axis::default().range(min, max).log()] {
                let Scale { low, high, .. } = Demand::new(&axis).scale();
                assert!(low < high && (high - low).is_finite(), "{axis:?}");
            }
        }
    }
}
