//! A correlogram, built in front of the reader. The two trains slide until a spike of neuron 1
//! stands at lag 0, and the spikes of neuron 2 around it fall into the bars below.

use super::super::quantities as q;
use super::super::simulation::Timing;
use super::super::{Parameters, Protocol};
use crate::experiment::{Animation, FigureInput, FigureKind};
use crate::numerics::grid;
use crate::plot::{Axis, Colour, Curve, Figure, Series, round_step};

pub static SPIKE_BY_SPIKE: FigureKind = FigureKind::new(
    "spike-by-spike",
    "In the correlogram protocol, the lags between the first spikes of the two neurons. The page counts them one by one.",
    |input| {
        let applies = input.here.parameters::<Parameters>().protocol == Protocol::Correlogram;
        applies.then(|| frame(&data(input), 1.0)).into_iter().collect()
    },
)
.animated(Animation { seconds: 30.0, data, frame });

/// The pace grows e-fold this many times, so that the first of 400 spikes takes two seconds.
const SPEED_UP: f64 = 5.0;
/// The shares of one spike's turn at which the trains have slid, and the dots start to fall.
const SLID: f64 = 0.3;
const FALLING: f64 = 0.45;
/// The height of each train, where the tallest bar has 1.
const ROWS: [f64; 2] = [1.5, 1.3];
const COLOURS: [Colour; 2] = [Colour::Category(0), Colour::Category(1)];

/// The width of a bin and the bins on each side, then each train.
fn data(input: &FigureInput) -> Vec<Vec<f64>> {
    let p: Parameters = input.here.parameters();
    let [first, second] =
        [&q::FIRST_TRAIN, &q::SECOND_TRAIN].map(|t| input.here.simulation.curve(t).y);
    vec![vec![p.synchrony_bin_ms, Timing::new(&p).lags as f64], first, second]
}

struct Correlogram<'a> {
    bin: f64,
    /// The outer edge of the last bin.
    max_lag: f64,
    trains: [&'a [f64]; 2],
    /// The spikes of neuron 1 whose every lag lies within the record of neuron 2.
    references: &'a [f64],
    centres: Vec<f64>,
}

impl<'a> Correlogram<'a> {
    fn new(data: &'a [Vec<f64>]) -> Option<Self> {
        let [scale, first, second] = data else { return None };
        let &[bin, lags] = &scale[..] else { return None };
        let max_lag = (lags + 0.5) * bin;
        let references = between(first, max_lag, second.last().map_or(0.0, |end| end - max_lag));
        let centres = grid::multiples(-lags as i64..lags as i64 + 1, bin);
        Some(Self { bin, max_lag, trains: [first, second], references, centres })
    }

    fn lags(&self, train: usize, from: f64) -> impl Iterator<Item = f64> {
        let near = between(self.trains[train], from - self.max_lag, from + self.max_lag);
        near.iter().map(move |time| time - from)
    }

    fn bin_of(&self, lag: f64) -> usize {
        (((lag + self.max_lag) / self.bin) as usize).min(self.centres.len() - 1)
    }

    /// The bars after so many references.
    fn counts(&self, references: usize) -> Vec<f64> {
        let mut counts = vec![0.0; self.centres.len()];
        for &time in self.references.iter().take(references) {
            self.lags(1, time).for_each(|lag| counts[self.bin_of(lag)] += 1.0);
        }
        counts
    }

    /// What each bar would gain from one reference if the neurons were independent.
    fn chance(&self) -> f64 {
        self.trains[1].last().map_or(0.0, |end| self.bin * self.trains[1].len() as f64 / end)
    }
}

fn between(times: &[f64], from: f64, to: f64) -> &[f64] {
    let later = &times[times.partition_point(|&time| time < from)..];
    &later[..later.partition_point(|&time| time < to)]
}

fn frame(data: &[Vec<f64>], share: f64) -> Figure {
    let Some(gram) = Correlogram::new(data) else { return Figure::default() };
    let total = gram.references.len();
    let turns =
        total as f64 * (libm::expm1(SPEED_UP * share.clamp(0.0, 1.0)) / libm::expm1(SPEED_UP));
    let (done, phase) = (turns as usize, turns.fract());
    let eased = |from: f64, to: f64| {
        let t = ((phase - from) / (to - from)).clamp(0.0, 1.0);
        t * t * (3.0 - 2.0 * t)
    };
    let (counts, fallen) = (gram.counts(done), eased(FALLING, 1.0));
    let tallest = |counts: &[f64]| counts.iter().fold(5.0, |max: f64, &count| max.max(count));
    let top = tallest(&counts) + fallen * (tallest(&gram.counts(done + 1)) - tallest(&counts));

    // Bars of no height would pass for a measurement.
    let measured = (total > 0).then(|| Curve::new(gram.centres.clone(), counts.clone()));
    let mut series = vec![measured.unwrap_or_default().bars("", COLOURS[1], gram.bin)];
    series.push(Series::horizontal("chance", done as f64 * gram.chance()));
    series.push(Series::vertical("", 0.0));
    let last = gram.references.get(done.saturating_sub(1)).copied().unwrap_or_default();
    let next = gram.references.get(done).copied().unwrap_or(last);
    let now = last + eased(0.0, SLID) * (next - last);
    for train in 0..2 {
        let height = ROWS[train] * top;
        let across = Curve::new(vec![-gram.max_lag, gram.max_lag], vec![height; 2]);
        series.push(across.trace("", Colour::Muted).faint().guide());
        let dots: Curve = gram.lags(train, now).map(|lag| (lag, height)).collect();
        series.push(dots.points("", COLOURS[train]));
    }
    if phase > FALLING {
        let mut stacked = counts;
        let falling = gram.lags(1, next).map(|lag| {
            let landing = &mut stacked[gram.bin_of(lag)];
            *landing += 1.0;
            (lag, ROWS[1] * top + fallen * (*landing - 0.5 - ROWS[1] * top))
        });
        series.push(falling.collect::<Curve>().points("", Colour::Ink));
    }
    series.push(Series::text(format!("{done} of {total} spikes"), -0.55 * gram.max_lag, 1.1 * top));

    let step = round_step(top / 4.0).max(1.0);
    let numbers =
        (0..=(top / step) as u32).map(|k| f64::from(k) * step).map(|y| (y, y.to_string()));
    let names = [(ROWS[1] * top, "neuron 2".into()), (ROWS[0] * top, "neuron 1".into())];
    let y = Axis::new("Count", "").range(0.0, 1.6 * top).ticks(numbers.chain(names));
    let x = Axis::new("Lag", "ms").range(-gram.max_lag, gram.max_lag);
    Figure::titled("The correlogram, spike by spike", x, y)
        .caption("Each spike of neuron 1 takes its turn at lag 0, and the spikes of neuron 2 around it drop into the bars.")
        .with(series)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Mark;

    fn data() -> Vec<Vec<f64>> {
        // The first and the last spike of neuron 1 lack part of their window.
        vec![
            vec![10.0, 1.0],
            vec![5.0, 100.0, 200.0, 295.0],
            vec![6.0, 91.0, 104.0, 203.0, 216.0, 300.0],
        ]
    }

    fn heights(share: f64, series: usize) -> Vec<f64> {
        match frame(&data(), share).series.swap_remove(series).mark {
            Mark::Bars { y, .. } | Mark::Points { y, .. } => y,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn the_bars_start_empty_and_end_as_the_correlogram() {
        assert_eq!(heights(0.0, 0), [0.0; 3]);
        assert_eq!(heights(1.0, 0), [1.0, 2.0, 0.0]);
    }

    #[test]
    fn dots_fall_from_their_train_onto_the_bars() {
        let share = |turns: f64| libm::log1p(turns / 2.0 * libm::expm1(SPEED_UP)) / SPEED_UP;
        let [start, half, end] = [FALLING + 1e-4, 0.7, 1.0 - 1e-4].map(|t| heights(share(t), 7));
        assert!(start.iter().all(|y| (y - 5.0 * ROWS[1]).abs() < 1e-3) && start.len() == 2);
        assert!(half[0] < start[0] && end.iter().all(|y| (y - 0.5).abs() < 1e-3));
        assert_eq!(heights(share(1.1), 0), [1.0, 1.0, 0.0]);
    }
}
