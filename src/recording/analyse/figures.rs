//! The figures of a recording: data as points, bars and bands, and any theory as lines.

use super::firing::{rounded_up, stride};
use super::pair::NAMED_WINDOWS;
use super::plan::{Plan, milliseconds};
use super::populations::{joined, response_specs};
use super::quantities as q;
use crate::experiment::Quantities;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series, Shape};
use crate::text::format::{number, shorten};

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

pub fn all(plan: &Plan, data: &Quantities, theory: &Quantities) -> Vec<Figure> {
    let from = Sources { plan, data, theory };
    let mut figures = vec![from.raster(), from.population_rate()];
    figures.extend(from.covariances());
    figures.extend(from.response());
    figures.extend([from.correlogram(), from.count_correlation()]);
    figures.extend(from.autocorrelograms());
    figures.extend([from.spectrum(), from.intervals(), from.unit_rates()]);
    figures
}

impl Sources<'_> {
    fn name(&self, unit: usize) -> String {
        shorten(&self.plan.names[unit].to_string())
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
        let units = self.plan.names.len();
        let named = units <= MAX_NAMED_TICKS;
        let axis = Axis::new(if named { "Unit" } else { "Unit, in order of name" }, "");
        let axis = axis.range(0.5, units as f64 + 0.5);
        let tick =
            |unit: usize| (unit as f64 + 1.0, self.name(unit).chars().take(12).collect::<String>());
        if named { axis.ticks((0..units).map(tick)) } else { axis }
    }

    fn raster(&self) -> Figure {
        let Plan { blocks, names, populations, .. } = self.plan;
        let (span, stride) = (blocks.span, stride(self.plan));
        let rows = names.len().div_ceil(stride);
        let dots = MAX_DOTS.min(rows * MAX_DOTS_IN_A_ROW) / 2;
        let fitting = span.length() as f64 * (dots * stride) as f64 / blocks.spikes.len() as f64;
        let length = rounded_up(0.8 * fitting).min(span.length());
        let group_of =
            |unit| populations.iter().position(|g| g.members.binary_search(&unit).is_ok());
        let mut points = vec![Vec::new(); populations.len() + 1];
        let within = blocks.spikes.iter().map(|s| (s.tick.abs_diff(span.start), s.unit as usize));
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
            points[group_of(unit).unwrap_or(populations.len())].push(point);
        }
        let end_ms = milliseconds(end as f64);
        let since = match span.start {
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
        let span = self.plan.blocks.span;
        let [start, end] = [span.start, span.end()].map(|tick| milliseconds(tick as f64) / 1e3);
        let (time, rate) =
            (Axis::new("Time", "s").range(start, end), Axis::new("Rate", "Hz").from(0.0));
        Figure::new("population-rate", "Population rate", time.clone(), rate)
            .caption("The mean rate of a unit through the whole recording. A drift in it shows up below as correlation.")
            .shape(Shape::Strip)
            .with(self.data.curve(&q::POPULATION_RATE).trace("", Colour::Ink))
            .with(self.expected_rate(&time))
    }

    fn lag_axis(&self, label: impl Into<String>) -> Axis {
        let reach = (self.plan.longest_lag as f64 + 0.5) * self.plan.bin_ms();
        Axis::new(label, "ms").range(-reach, reach)
    }

    fn coincidence_axis(&self) -> Axis {
        Axis::new(format!("Spike pairs per {} ms bin", self.plan.bin_ms()), "").from(0.0)
    }

    fn correlogram(&self) -> Figure {
        let [a, b] = self.plan.pair.map(|unit| self.name(unit));
        let lag = self.lag_axis(format!("Lag of unit {b} after unit {a}"));
        Figure::new("cross-correlogram", "Cross-correlogram", lag, self.coincidence_axis())
            .caption(format!("At a positive lag, unit {b} fires after unit {a}. Independent, steady trains would follow the dashed line."))
            .with(self.data.curve(&q::CORRELOGRAM).bars("", Colour::Ink, self.plan.bin_ms()))
            .with(self.data.curve(&q::CHANCE).line("chance", Colour::Category(1)).dash(Dash::Dashed))
    }

    fn autocorrelograms(&self) -> impl Iterator<Item = Figure> {
        let [a, b] = self.plan.pair;
        [("a", a, &q::AUTOCORRELOGRAM_A), ("b", b, &q::AUTOCORRELOGRAM_B)]
            .into_iter()
            .take(1 + usize::from(a != b))
            .map(|(side, unit, spec)| {
                let counts = self.data.curve(spec);
                let title = format!("Autocorrelogram of unit {}", self.name(unit));
                Figure::new(
                format!("autocorrelogram-{side}"),
                title,
                self.lag_axis("Lag"),
                self.coincidence_axis(),
            )
            .caption(
                "Pairs of different spikes of the unit. A gap at zero lag is its refractory time.",
            )
            .with(counts.bars("", Colour::Ink, self.plan.bin_ms()))
            })
    }

    fn count_correlation(&self) -> Figure {
        let [a, b] = self.plan.pair.map(|unit| self.name(unit));
        let (window, correlation) =
            (Axis::new("Counting window", "ms").log(), Axis::new("Correlation", ""));
        let theory = NAMED_WINDOWS.map(|(spec, ms)| {
            let (level, ms) = (self.theory.value(spec), ms as f64);
            level.is_finite().then(|| {
                Curve::new(vec![ms / 1.5, ms * 1.5], vec![level; 2])
                    .line("theory", Colour::Category(1))
            })
        });
        Figure::new("count-correlation", "Count correlation", window, correlation)
            .caption(format!("Pearson's coefficient of the counts of units {a} and {b}. It levels off once the window outlasts the correlogram's peak."))
            .with(Series::horizontal("", 0.0))
            .with(theory.into_iter().flatten())
            .with(self.data.curve(&q::COUNT_CORRELATION).points("", Colour::Ink))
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
        .caption("The units of the raster, over the whole recording.")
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
