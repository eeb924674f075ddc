//! The figures of a recording: data as points, bars and bands, and any theory as lines.

mod matrices;
mod pair;
mod trials;

pub use matrices::unit_order;

use super::all_pairs::AllPairs;
use super::firing::{rounded_up, stride};
use super::plan::Plan;
use super::populations::{joined, response_specs};
use super::quantities as q;
use super::responses::Responses;
use super::settings::milliseconds;
use crate::experiment::Quantities;
use crate::plot::{Axis, Colour, Curve, Figure, Series, Shape};
use crate::text::format::number;

const MAX_DOTS: usize = 12_000;
/// Beyond this many spikes in a row of the raster, they run together.
const MAX_DOTS_IN_A_ROW: usize = 100;
/// With more units, their names would not fit along an axis.
const MAX_NAMED_TICKS: usize = 12;

struct Sources<'a> {
    plan: &'a Plan<'a>,
    data: &'a Quantities,
    theory: &'a Quantities,
}

pub fn all(
    plan: &Plan,
    data: &Quantities,
    theory: &Quantities,
    responses: Option<&Responses>,
    all_pairs: Option<&AllPairs>,
) -> Vec<Figure> {
    let from = Sources { plan, data, theory };
    let mut figures = Vec::new();
    let overview = [from.raster(), from.population_rate()];
    let (first, later) = overview.split_at(if responses.is_some() { 0 } else { 2 });
    figures.extend_from_slice(first);
    if let Some(responses) = responses {
        figures.extend(from.aligned(responses));
    }
    figures.extend(from.covariances());
    figures.extend(from.response());
    figures.push(from.correlogram());
    figures.extend(from.corrected_correlogram());
    figures.extend(from.jitter_correlogram());
    figures.push(from.count_correlation());
    if let Some(responses) = responses {
        figures.extend(from.signal_and_noise(responses));
    }
    figures.extend(from.autocorrelograms());
    figures.extend(all_pairs.into_iter().flat_map(|pairs| from.matrices(pairs)));
    figures.extend_from_slice(later);
    figures.extend([from.spectrum(), from.intervals(), from.unit_rates()]);
    figures.into_iter().map(Figure::recorded).collect()
}

impl Sources<'_> {
    /// A unit's name, short enough for a tick.
    fn tick(&self, unit: usize) -> String {
        self.plan.name(unit).chars().take(12).collect()
    }

    /// Groups named as the models' populations take their colours.
    fn colour(&self, group: usize) -> Colour {
        match self.plan.populations[group].name.as_str() {
            "e" | "E" => Colour::Excitatory,
            "i" | "I" => Colour::Inhibitory,
            _ => Colour::Category(group),
        }
    }

    /// The theory's rate, as a line across an axis with fixed ends.
    fn expected_rate(&self, across: &Axis) -> Option<Series> {
        let rate = self.theory.get(&q::RATE)?.values()[0];
        Some(
            Curve::of(vec![across.min?, across.max?], |_| rate).line("theory", Colour::Category(1)),
        )
    }

    /// The units in order of name, from 1.
    fn unit_axis(&self) -> Axis {
        let units = self.plan.kept.count();
        let named = units <= MAX_NAMED_TICKS;
        let axis = Axis::new(if named { "Unit" } else { "Unit, in order of name" }, "");
        let axis = axis.range(0.5, units as f64 + 0.5);
        let tick = |unit: usize| (unit as f64 + 1.0, self.tick(unit));
        if named { axis.ticks((0..units).map(tick)) } else { axis }
    }

    fn raster(&self) -> Figure {
        let Plan { blocks, kept, populations, .. } = self.plan;
        let (span, stride) = (blocks.spans[0], stride(self.plan));
        let rows = kept.count().div_ceil(stride);
        let dots = MAX_DOTS.min(rows * MAX_DOTS_IN_A_ROW) / 2;
        let fitting = blocks.length() as f64 * (dots * stride) as f64 / blocks.spike_count() as f64;
        let length = rounded_up(0.8 * fitting).min(span.length);
        let mut points = vec![Vec::new(); populations.len() + 1];
        let within =
            blocks.spikes_in(0).iter().map(|s| (s.tick.abs_diff(span.start), s.unit as usize));
        let shown = within
            .take_while(|&(tick, _)| tick < length)
            .filter(|(_, unit)| unit.is_multiple_of(stride));
        let mut end = length;
        for (count, (tick, unit)) in shown.enumerate() {
            if count == 2 * MAX_DOTS {
                end = tick.max(1);
                break;
            }
            let point = (milliseconds(tick as f64), unit as f64 + 1.0);
            points[self.plan.group_of(unit).unwrap_or(populations.len())].push(point);
        }
        let end_ms = milliseconds(end as f64);
        let since = match span.start {
            _ if self.plan.trials.is_some() => "Time in the first trial's window".into(),
            0 => "Time".into(),
            start => format!("Time since {} ms", number(milliseconds(start as f64))),
        };
        let which = if stride > 1 { format!(", for one unit in {stride}") } else { String::new() };
        let series = points.into_iter().enumerate().map(|(group, points)| {
            let curve: Curve = points.into_iter().collect();
            match populations.get(group) {
                Some(population) => curve.scatter(&population.name, self.colour(group)),
                None => curve.scatter("", Colour::Ink),
            }
        });
        Figure::new("raster", "Spikes", Axis::new(since, "ms").range(0.0, end_ms), self.unit_axis())
            .caption(format!("Each speck is a spike of the first {} ms{which}.", number(end_ms)))
            .shape(Shape::Wide)
            .with(series)
    }

    fn population_rate(&self) -> Figure {
        let spans = &self.plan.blocks.spans;
        let ends = [spans[0].start, spans[spans.len() - 1].end()];
        let [start, end] = ends.map(|tick| milliseconds(tick as f64) / 1e3);
        let joined = self.plan.trials.as_ref().is_some_and(|trials| trials.times_restart);
        let time = Axis::new(if joined { "Time, trial after trial" } else { "Time" }, "s");
        let (time, rate) = (time.range(start, end), Axis::new("Rate", "Hz").from(0.0));
        // A line would bridge the time between the spans.
        let mark = if spans.len() > 1 { Curve::points } else { Curve::trace };
        Figure::new("population-rate", "Population rate", time.clone(), rate)
            .caption("The mean rate of a unit through the time that is analysed. A drift in it shows up below as correlation.")
            .shape(Shape::Strip)
            .with(mark(self.data.curve(&q::POPULATION_RATE), "", Colour::Ink))
            .with(self.expected_rate(&time))
    }

    fn lag_axis(&self, label: impl Into<String>) -> Axis {
        let reach = (self.plan.longest_lag as f64 + 0.5) * self.plan.bin_ms();
        Axis::new(label, "ms").range(-reach, reach)
    }

    fn spectrum(&self) -> Figure {
        let (frequency, power) =
            (Axis::new("Frequency", "Hz").from(0.0), Axis::new("Power", "Hz").from(0.0));
        let groups = self.plan.populations.iter().enumerate().map(|(k, group)| {
            self.data.curve(&q::GROUP_POWER.of(&[&group.name])).band(&group.name, self.colour(k))
        });
        Figure::new("spectrum", "Population spectrum", frequency, power)
            .caption(
                "Two-sided power of the mean rate, in windows of 0.2 s. A rhythm shows as a peak.",
            )
            .with(Series::horizontal(
                "all units, if Poisson",
                self.data.value(&q::RATE) / self.plan.units(),
            ))
            .with(self.data.curve(&q::POWER).band("all units", Colour::Ink))
            .with(groups)
    }

    fn intervals(&self) -> Figure {
        let mut histogram = self.data.curve(&q::INTERVALS);
        let (width, end) = (histogram.x[1], histogram.x[1] * histogram.x.len() as f64);
        histogram.x.iter_mut().for_each(|edge| *edge += width / 2.0);
        let (interval, share) = (
            Axis::new("Interval", "ms").range(0.0, end),
            Axis::new("Fraction of intervals", "").from(0.0),
        );
        Figure::new("intervals", "Interspike intervals", interval, share)
            .caption(format!("All units pooled, in bins of {} ms; longer intervals count in the total. The mean CV of a unit (standard deviation over mean) is {}.", number(width), self.data.quote(&q::CV, None)))
            .with(histogram.bars("", Colour::Ink, width))
    }

    fn unit_rates(&self) -> Figure {
        Figure::new(
            "unit-rates",
            "Rates of single units",
            self.unit_axis(),
            Axis::new("Rate", "Hz").from(0.0),
        )
        .caption("The units of the raster, over all the time that is analysed.")
        .with(self.data.curve(&q::UNIT_RATE).points("", Colour::Ink))
        .with(self.expected_rate(&self.unit_axis()))
    }

    /// Within each group, and between each two.
    fn covariances(&self) -> Vec<Figure> {
        let groups = self.plan.populations.len();
        let figure = |id, title, lag: &str, pairs: Vec<(usize, usize, Colour)>| {
            let series = pairs.into_iter().flat_map(|(a, b, colour)| {
                let pair = joined(self.plan, a, b);
                let (spec, label) = (q::COVARIANCE.of(&[&pair]), format!("c_{{{pair}}}"));
                let data =
                    self.data.get(&spec).map(|_| self.data.curve(&spec).band(&label, colour));
                data.into_iter().chain(
                    self.theory.get(&spec).map(|_| self.theory.curve(&spec).line(&label, colour)),
                )
            });
            Figure::new(id, title, self.lag_axis(lag), Axis::new("Covariance", "Hz²")).with(series)
        };
        let predicted = |k| {
            self.theory
                .get(&q::COVARIANCE.of(&[&joined(self.plan, k / groups, k % groups)]))
                .is_some()
        };
        let lines = if (0..groups * groups).any(predicted) { " Lines are the theory." } else { "" };
        let within = (0..groups).map(|a| (a, a, self.colour(a))).collect();
        let colour = |b| if groups == 2 { Colour::Mixed } else { self.colour(b) };
        let between = (1..groups).map(|b| (0, b, colour(b))).collect();
        let first = self.plan.populations.first().map_or("", |group| &group.name);
        let figures = [
            figure("covariance-within", "Covariance within a group", "Lag", within)
                .caption(format!("The mean over all pairs of different units.{lines}")),
            figure(
                "covariance-between",
                "Covariance between groups",
                &format!("Lag of {first} after the other group"),
                between,
            )
            .caption(format!(
                "At a positive lag, the unit of group {first} fires later, as in the models.{lines}"
            )),
        ];
        figures.into_iter().filter(|figure| !figure.series.is_empty()).collect()
    }

    fn response(&self) -> Option<Figure> {
        let (leader, followers) =
            self.plan.populations.split_first().filter(|(_, rest)| !rest.is_empty())?;
        let series = (1..).zip(followers).map(|(k, group)| {
            let curve = self.data.curve(&response_specs(self.plan, k)[0]);
            curve.band(format!("{} to {}", leader.name, group.name), self.colour(k))
        });
        let (lag, window) = (
            Axis::new(format!("Lag after {}", leader.name), "ms"),
            milliseconds(self.plan.window as f64),
        );
        let figure = Figure::new("response", "Response time", lag.from(0.0), Axis::new("Correlation", ""))
            .caption(format!("Correlation of the groups' counts in {window} ms windows. The response time is the lag of its peak within 16 ms."));
        Some(figure.with(Series::horizontal("", 0.0)).with(series))
    }
}
