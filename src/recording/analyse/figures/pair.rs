//! The pair's correlograms, beside what would explain them, and the correlation of its counts.

use super::{Sources, q};
use crate::experiment::QuantitySpec;
use crate::plot::{Axis, Colour, Curve, Dash, Figure, Series};
use crate::recording::analyse::chance::FALSE_ALARMS;
use crate::recording::analyse::pair::NAMED_WINDOWS;
use crate::recording::analyse::settings::milliseconds;
use crate::text::format::number;

const JITTER: Colour = Colour::Category(0);
const STIMULUS: Colour = Colour::Category(2);

impl Sources<'_> {
    fn coincidence_axis(&self) -> Axis {
        Axis::new(format!("Spike pairs per {} ms bin", self.plan.bin_ms()), "").from(0.0)
    }

    fn cross_lag_axis(&self) -> Axis {
        let [a, b] = self.plan.pair.map(|unit| self.plan.name(unit));
        self.lag_axis(format!("Lag of unit {b} after unit {a}"))
    }

    pub fn correlogram(&self) -> Figure {
        let [a, b] = self.plan.pair.map(|unit| self.plan.name(unit));
        let shuffle = self.defined(&q::SHUFFLE);
        let stimulus = match shuffle {
            Some(_) => " The solid line pairs different trials: it is what the stimulus explains.",
            None => "",
        };
        Figure::new("cross-correlogram", "Cross-correlogram", self.cross_lag_axis(), self.coincidence_axis())
            .caption(format!("At a positive lag, unit {b} fires after unit {a}. Independent, steady trains would follow the dashed line.{stimulus}"))
            .with(self.data.curve(&q::CORRELOGRAM).bars("", Colour::Ink, self.plan.bin_ms()))
            .with(self.data.curve(&q::CHANCE).line("chance", Colour::Category(1)).dash(Dash::Dashed))
            .with(shuffle.map(|curve| curve.line("shuffle predictor", STIMULUS).simulated()))
    }

    pub fn corrected_correlogram(&self) -> Option<Figure> {
        let pairs = Axis::new(format!("Extra spike pairs per {} ms bin", self.plan.bin_ms()), "");
        let figure = Figure::new("corrected-correlogram", "Beyond the stimulus", self.cross_lag_axis(), pairs)
            .caption("The correlogram less its shuffle predictor. A broad rise comes from slow changes that the units share, and a narrow peak from fine timing.")
            .with(Series::horizontal("", 0.0))
            .with(self.defined(&q::CORRECTED)?.band("", Colour::Ink));
        Some(figure)
    }

    pub fn jitter_correlogram(&self) -> Option<Figure> {
        let (low, high) = (self.defined(&q::JITTER_LOW)?, self.defined(&q::JITTER_HIGH)?);
        // Half a count of room keeps a point on the edge visibly within.
        let lower = low.x.iter().zip(&low.y).map(|(&lag, edge)| (lag, (edge - 0.5).max(0.0)));
        let upper = high.x.iter().zip(&high.y).map(|(&lag, edge)| (lag, edge + 0.5));
        let band: Curve = lower.chain(upper.rev()).collect();
        let counts = Curve { error: Vec::new(), ..self.data.curve(&q::CORRELOGRAM) };
        let top = high.y.iter().chain(&counts.y).fold(0.0, |top: f64, &y| top.max(y + 0.5));
        let locked = self.defined(&q::JITTER_PSTH);
        let stimulus = match locked {
            Some(_) => {
                ", unless it follows the dashed line, as a sharp response to the stimulus does"
            }
            None => "",
        };
        let (window, level) =
            (number(milliseconds(self.plan.jitter as f64)), 100.0 * (1.0 - FALSE_ALARMS));
        let pairs = self.coincidence_axis().range(0.0, 1.05 * top);
        let figure = Figure::new("jitter-correlogram", "Is it more than chance?", self.cross_lag_axis(), pairs)
            .caption(format!("Jitter moves each spike within {window} ms, which keeps slow changes. By chance, all points lie in the band for {level}% of pairs. One outside it shows fine timing{stimulus}."))
            .with(band.region(format!("{level}% band"), JITTER))
            .with(self.data.curve(&q::JITTER).line("jitter", JITTER).simulated())
            .with(locked.map(|curve| curve.line("jitter keeping the PSTH", STIMULUS).dash(Dash::Dashed).simulated()))
            .with(counts.band("", Colour::Ink));
        Some(figure)
    }

    fn defined(&self, spec: &QuantitySpec) -> Option<Curve> {
        Some(self.data.curve(spec)).filter(|curve| curve.y.iter().any(|y| y.is_finite()))
    }

    pub fn autocorrelograms(&self) -> impl Iterator<Item = Figure> {
        let [a, b] = self.plan.pair;
        [("a", a, &q::AUTOCORRELOGRAM_A), ("b", b, &q::AUTOCORRELOGRAM_B)]
            .into_iter()
            .take(1 + usize::from(a != b))
            .map(|(side, unit, spec)| {
                let counts = self.data.curve(spec);
                let title = format!("Autocorrelogram of unit {}", self.plan.name(unit));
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

    pub fn count_correlation(&self) -> Figure {
        let [a, b] = self.plan.pair.map(|unit| self.plan.name(unit));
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
}
