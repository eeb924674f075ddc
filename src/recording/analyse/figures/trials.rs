//! The pair, trial by trial: rasters and PSTHs around the event, tuning curves, and counts.

use super::{MAX_DOTS, MAX_NAMED_TICKS, Sources, q};
use crate::experiment::QuantitySpec;
use crate::plot::{Axis, Colour, Curve, Figure, Marker, Series, Shape};
use crate::recording::analyse::responses::Responses;
use crate::recording::analyse::settings::{milliseconds, quoted};
use crate::recording::analyse::spans::Trials;

/// With more conditions, colours would not tell them apart.
const MAX_COLOURS: usize = 8;
const MAX_RASTER_ROWS: usize = 400;
const MAX_POINTS: usize = 2000;
/// The PSTH of a condition aims at so many spikes in a bin.
const SPIKES_PER_BIN: usize = 15;
const MAX_POOLED_BINS: usize = 5;
const SIDES: [&str; 2] = ["a", "b"];

/// The conditions as numbers, if all are.
fn values(trials: &Trials) -> Option<Vec<f64>> {
    trials.conditions.iter().map(|name| name.parse().ok().filter(|x: &f64| x.is_finite())).collect()
}

/// A condition's entry in the legend, and its colour.
fn style(trials: &Trials, condition: usize) -> (&str, Colour) {
    match trials.conditions.len() {
        2..=MAX_COLOURS => (&trials.conditions[condition], Colour::Category(condition)),
        _ => ("", Colour::Ink),
    }
}

impl Sources<'_> {
    /// The rasters of A and B, then their PSTHs.
    pub fn aligned(&self, responses: &Responses) -> Vec<Figure> {
        let sides = 0..1 + usize::from(self.plan.pair[0] != self.plan.pair[1]);
        let rasters = sides.clone().map(|side| self.trial_raster(responses, side));
        rasters.chain(sides.map(|side| self.psth(responses, side))).collect()
    }

    fn event_axis(&self, trials: &Trials) -> Axis {
        let ends = [trials.from, trials.from + self.plan.blocks.spans[0].length as i64];
        let [from, to] = ends.map(|tick| milliseconds(tick as f64));
        Axis::new("Time from the event", "ms").range(from, to)
    }

    fn trial_raster(&self, Responses { trials, trains }: &Responses, side: usize) -> Figure {
        let (train, count) = (trains[side], trials.count());
        let spikes: usize = train.iter().map(Vec::len).sum();
        let stride = count.div_ceil(MAX_RASTER_ROWS).max(spikes.div_ceil(MAX_DOTS));
        let (mut series, mut ticks, mut row) = (Vec::new(), Vec::new(), 0);
        let mut dots: Vec<(f64, f64)> = Vec::new();
        for (condition, repeats) in trials.repeats.iter().enumerate() {
            let (label, colour) = style(trials, condition);
            ticks.push((row as f64 + (repeats.len() + 1) as f64 / 2.0, label));
            for (place, &trial) in (row..).zip(repeats).filter(|(place, _)| place % stride == 0) {
                let time = |tick: &u64| milliseconds(trials.from as f64 + *tick as f64);
                dots.extend(
                    train[trial].iter().take(MAX_DOTS).map(|tick| (time(tick), place as f64 + 1.0)),
                );
            }
            row += repeats.len();
            if !label.is_empty() || row == count {
                series.push(dots.drain(..).collect::<Curve>().scatter("", colour));
            }
        }
        let rows = match &trials.heading {
            Some(heading) if series.len() > 1 => {
                Axis::new(format!("Trials, by {heading}"), "").ticks(ticks)
            }
            Some(heading) => Axis::new(format!("Trial, in order of {heading}"), ""),
            None => Axis::new("Trial", ""),
        };
        let which =
            if stride > 1 { format!(" One trial in {stride} is shown.") } else { String::new() };
        let title = format!("Trials of unit {}", self.plan.name(self.plan.pair[side]));
        let rows = rows.range(0.5, count as f64 + 0.5);
        Figure::new(format!("trial-raster-{}", SIDES[side]), title, self.event_axis(trials), rows)
            .caption(format!("Each row is a trial, and each dot a spike.{which}"))
            .with(Series::vertical("", 0.0))
            .with(series)
    }

    fn psth(&self, responses: &Responses, side: usize) -> Figure {
        let (Responses { trials, trains }, bin) = (responses, self.plan.psth_bin);
        // A condition has fewer spikes than all trials, so its bins are pooled.
        let bins = (self.plan.blocks.spans[0].length / bin) as usize;
        let spikes: usize = trains[side].iter().map(Vec::len).sum();
        let wanted = (SPIKES_PER_BIN * bins * trials.repeats.len()).div_ceil(spikes.max(1));
        let pooled = wanted.min(MAX_POOLED_BINS).min(bins / 10).max(1);
        let (width, bins) = (bin * pooled as u64, bins / pooled);
        let centre = |k: usize| milliseconds(trials.from as f64 + (k as f64 + 0.5) * width as f64);
        let of_condition = |(condition, repeats): (usize, &Vec<usize>)| {
            let (label, colour) =
                Some(style(trials, condition)).filter(|style| !style.0.is_empty())?;
            let mut counts = vec![0.0; bins];
            for tick in repeats.iter().flat_map(|&trial| &trains[side][trial]) {
                counts.get_mut((tick / width) as usize).into_iter().for_each(|count| *count += 1.0);
            }
            let hz = 1e3 / (milliseconds(width as f64) * repeats.len() as f64);
            Some(
                Curve::new((0..bins).map(centre).collect(), counts).scaled(hz).trace(label, colour),
            )
        };
        let conditions: Vec<Series> =
            trials.repeats.iter().enumerate().filter_map(of_condition).collect();
        let (label, lines) = match &trials.heading {
            Some(heading) if !conditions.is_empty() => (
                "all trials",
                format!(" Each line is one {heading}, in bins of {} ms.", quoted(width as i64)),
            ),
            _ => ("", String::new()),
        };
        let title = format!("PSTH of unit {}", self.plan.name(self.plan.pair[side]));
        let rate = Axis::new("Rate", "Hz").from(0.0);
        Figure::new(format!("psth-{}", SIDES[side]), title, self.event_axis(trials), rate)
            .caption(format!(
                "The rate around the event, in bins of {} ms and averaged over the trials.{lines}",
                quoted(bin as i64)
            ))
            .with(Series::vertical("", 0.0))
            .with(conditions)
            .with(self.data.curve([&q::PSTH_A, &q::PSTH_B][side]).band(label, Colour::Ink))
    }

    pub fn signal_and_noise(&self, responses: &Responses) -> impl Iterator<Item = Figure> {
        let is_pair = self.plan.pair[0] != self.plan.pair[1];
        let counts = is_pair.then(|| self.trial_counts(responses));
        self.tuning(responses).into_iter().chain(counts)
    }

    /// A sentence on a correlation, if it has a value.
    fn quoted(&self, spec: &QuantitySpec, words: &str) -> String {
        match self.data.value(spec) {
            value if value.is_nan() => String::new(),
            _ => format!(" {words} is {}.", self.data.quote(spec, None)),
        }
    }

    fn tuning(&self, Responses { trials, trains }: &Responses) -> Option<Figure> {
        let count = trials.repeats.len();
        let heading = trials.heading.as_ref().filter(|_| count > 1)?;
        let numbers = values(trials);
        let places =
            numbers.clone().unwrap_or_else(|| (1..=count).map(|place| place as f64).collect());
        let mut axis = Axis::new(format!("Condition: {heading}"), "");
        if numbers.is_none() {
            axis = axis.range(0.5, count as f64 + 0.5);
        }
        if count <= MAX_NAMED_TICKS {
            let names =
                trials.conditions.iter().map(|name| name.chars().take(12).collect::<String>());
            axis = axis.ticks(places.iter().copied().zip(names));
        }
        let hz = 1e3 / milliseconds(self.plan.blocks.spans[0].length as f64);
        let curve = |side: usize| {
            let point = |(&place, repeats): (&f64, &Vec<usize>)| {
                let rates = repeats.iter().map(|&trial| trains[side][trial].len() as f64 * hz);
                let n = repeats.len() as f64;
                let mean = rates.clone().sum::<f64>() / n;
                let squares: f64 = rates.map(|rate| (rate - mean) * (rate - mean)).sum();
                (place, mean, (squares / (n * (n - 1.0))).sqrt())
            };
            let curve: Curve = places.iter().zip(&trials.repeats).map(point).collect();
            let colour = [Colour::Ink, Colour::Muted][side];
            let [line, points] =
                curve.joined(format!("unit {}", self.plan.name(self.plan.pair[side])), colour);
            [line, points.marker([Marker::Dot, Marker::Ring][side])]
        };
        let signal =
            self.quoted(&q::SIGNAL, "How alike the two curves are, the signal correlation,");
        let figure = Figure::new(
            "tuning",
            "Tuning curves",
            axis,
            Axis::new("Rate in the window", "Hz").from(0.0),
        )
        .caption(format!("The mean rate in each condition.{signal}"))
        .with((0..1 + usize::from(self.plan.pair[0] != self.plan.pair[1])).flat_map(curve));
        Some(figure)
    }

    fn trial_counts(&self, Responses { trials, trains }: &Responses) -> Figure {
        let stride = trials.count().div_ceil(MAX_POINTS);
        let (mut series, mut points) = (Vec::new(), Vec::new());
        for (condition, repeats) in trials.repeats.iter().enumerate() {
            let shown = repeats.iter().filter(|trial| trial.is_multiple_of(stride));
            points.extend(
                shown.map(|&trial| (trains[0][trial].len() as f64, trains[1][trial].len() as f64)),
            );
            let (label, colour) = style(trials, condition);
            if !label.is_empty() || condition + 1 == trials.repeats.len() {
                series.push(points.drain(..).collect::<Curve>().points(label, colour));
            }
        }
        let [a, b] = self
            .plan
            .pair
            .map(|unit| Axis::new(format!("Spikes of unit {}", self.plan.name(unit)), ""));
        let noise =
            self.quoted(&q::NOISE, "The correlation within a condition, the noise correlation,");
        let which = if stride > 1 { format!(", for one trial in {stride}") } else { String::new() };
        Figure::new("trial-counts", "Counts, trial by trial", a, b)
            .caption(format!("Each point is a trial{which}; equal counts hide one another.{noise}"))
            .shape(Shape::Square)
            .with(series)
    }
}
