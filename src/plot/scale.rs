//! A finite, increasing range and its ticks. Plotters' own ticks hang on bad ranges and lose labels
//! on log axes.

use super::Axis;
use crate::numerics::sort::CompactSort;
use crate::text::format::minus;

/// Beyond this, differences overflow.
const LARGEST: f64 = 1e300;

/// A range of *coordinates*: values on a linear axis, their base-10 logarithms on a log axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub log: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ticks {
    /// Shares of the axis, from 0 to 1, with their labels.
    pub major: Vec<(f64, String)>,
    pub minor: Vec<f64>,
    /// The power of ten that the labels leave to the axis title.
    pub power: i32,
}

/// The coordinate of a value, unless it has no place on such an axis.
pub fn coordinate(value: f64, log: bool) -> Option<f64> {
    let coordinate = if log { libm::log10(value) } else { value };
    (coordinate.abs() <= if log { 300.0 } else { LARGEST }).then_some(coordinate)
}

/// The coordinates at which each cell starts and ends: halfway to its neighbours' centres.
pub fn edges(centres: &[f64], log: bool) -> impl Iterator<Item = Option<[f64; 2]>> {
    let at = move |k: usize| coordinate(*centres.get(k)?, log);
    (0..centres.len()).map(move |k| {
        let here = at(k)?;
        let halfway = |other: Option<f64>| other.map(|other| here.midpoint(other));
        Some(match (halfway(k.checked_sub(1).and_then(at)), halfway(at(k + 1))) {
            (Some(start), Some(end)) => [start, end],
            (Some(start), None) => [start, 2.0 * here - start],
            (None, Some(end)) => [2.0 * here - end, end],
            (None, None) => [here - 0.5, here + 0.5],
        })
    })
}

/// The smallest of 1, 2 or 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let unit = libm::exp10(libm::log10(least).floor());
    unit * [1.0, 2.0, 5.0].into_iter().find(|m| m * unit >= least * (1.0 - 1e-9)).unwrap_or(10.0)
}

pub fn power_of_ten(power: i32) -> String {
    format!("10^{{{}}}", minus(&power.to_string()))
}

fn exponent(value: f64) -> i32 {
    (libm::log10(value) + 1e-9).floor() as i32
}

/// The multiples of `step` from `low` to `high`.
fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let (first, last) = ((low / step - 1e-6).ceil() as i64, (high / step + 1e-6).floor() as i64);
    (first..=last).map(move |k| k as f64 * step)
}

impl Scale {
    /// Where a coordinate lies, from 0 to 1 if in range. Bounded, so that clipping stays exact.
    pub fn share_of_coordinate(&self, coordinate: f64) -> f64 {
        ((coordinate - self.low) / (self.high - self.low)).clamp(-1e7, 1e7)
    }

    pub fn share(&self, value: f64) -> Option<f64> {
        coordinate(value, self.log).map(|coordinate| self.share_of_coordinate(coordinate))
    }

    /// As [`Self::share`], but what has no place is far off: for the end of a bar or a band.
    pub fn share_or_far(&self, value: f64) -> f64 {
        self.share(value).unwrap_or(if value > 1.0 { 1e3 } else { -1e3 })
    }

    pub fn shows(&self, value: f64) -> bool {
        self.share(value).is_some_and(|share| (-1e-6..=1.0 + 1e-6).contains(&share))
    }

    /// Ticks at least 1/`room` of the axis apart.
    pub fn ticks(&self, axis: &Axis, room: f64) -> Ticks {
        let room = room.clamp(2.0, 12.0);
        match &axis.ticks {
            Some(given) => {
                let shown = given.iter().filter(|(at, _)| self.shows(*at));
                let mut major: Vec<_> =
                    shown.map(|(at, text)| (self.share_or_far(*at), text.clone())).collect();
                major.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
                Ticks { major, ..Ticks::default() }
            }
            None if !self.log => self.even_ticks(self.low, self.high, room),
            None if self.high - self.low > 0.69 => self.log_ticks(room),
            None => self.even_ticks(libm::exp10(self.low), libm::exp10(self.high), room * 0.8),
        }
    }

    fn even_ticks(&self, low: f64, high: f64, room: f64) -> Ticks {
        let mut step = round_step((high - low) / room);
        // Two ticks fix a scale, and three let the eye check it.
        while multiples(low, high, step).count() < if room < 4.0 { 2 } else { 3 } {
            step = round_step(step / 2.6);
        }
        let largest = multiples(low, high, step).fold(step, |most, at| most.max(at.abs()));
        let size = exponent(largest);
        let plain = size < 5 && (exponent(step) >= -3 || size >= -1);
        let power = if plain { 0 } else { exponent(0.99 * largest) };
        let decimals = (power - exponent(step)).max(0) as usize;
        let label = |at: f64| match at / libm::exp10(power.into()) {
            0.0 => "0".to_owned(),
            digits => minus(&format!("{digits:.decimals$}")),
        };
        let share = |at| self.share_of_coordinate(if self.log { libm::log10(at) } else { at });
        let major = multiples(low, high, step).map(|at| (share(at), label(at))).collect();
        Ticks { major, minor: Vec::new(), power }
    }

    fn log_ticks(&self, room: f64) -> Ticks {
        let span = self.high - self.low;
        let decades = self.low.floor() as i32..=self.high.ceil() as i32;
        let value = |(digit, power): (i32, i32)| f64::from(digit) * libm::exp10(power.into());
        let all = decades.flat_map(|power| (1..10).map(move |digit| (digit, power)));
        let all: Vec<_> = all.filter(|&tick| self.shows(value(tick))).collect();

        let few_decades = all.iter().filter(|tick| tick.0 == 1).count() < 2;
        let fine = few_decades || span * 3.0 <= room.min(7.0);
        let stride = round_step((span / room / 1.3).max(1.0)) as i32;
        let (major, minor): (Vec<_>, Vec<_>) = all.into_iter().partition(|&(digit, power)| {
            if fine { matches!(digit, 1 | 2 | 5) } else { digit == 1 && power % stride == 0 }
        });

        let short = if fine { -4..5 } else { -3..4 };
        let plain = major.iter().all(|(_, power)| short.contains(power));
        let label = |(digit, power): (i32, i32)| match digit {
            _ if plain => format!("{:.*}", (-power).max(0) as usize, value((digit, power))),
            1 => power_of_ten(power),
            _ => format!("{digit}×{}", power_of_ten(power)),
        };
        let minor = minor.into_iter().filter(|tick| span <= 6.5 || (tick.0 == 1 && span <= 40.0));
        Ticks {
            major: major
                .into_iter()
                .map(|tick| (self.share_or_far(value(tick)), label(tick)))
                .collect(),
            minor: minor.map(|tick| self.share_or_far(value(tick))).collect(),
            power: 0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, log: bool) -> (String, i32) {
        let [low, high] = [low, high].map(|end| coordinate(end, log).unwrap());
        let ticks = Scale { low, high, log }.ticks(&Axis::default(), 6.0);
        (ticks.major.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" "), ticks.power)
    }

    #[test]
    fn linear_ticks_are_round_with_true_minus_signs() {
        assert_eq!(labels(-0.3, 0.3, false), ("−0.3 −0.2 −0.1 0 0.1 0.2 0.3".into(), 0));
        assert_eq!(labels(995.0, 1003.0, false), ("996 998 1000 1002".into(), 0));
    }

    #[test]
    fn tiny_and_huge_values_share_a_factor() {
        assert_eq!(labels(-2e-6, 8e-6, false), ("−2 0 2 4 6 8".into(), -6));
        assert_eq!(labels(0.0, 3e7, false), ("0 0.5 1.0 1.5 2.0 2.5 3.0".into(), 7));
        assert_eq!(Axis::new("c", "Hz").title(-6), "c (10^{−6} Hz)");
    }

    #[test]
    fn log_axes_of_any_span_are_labelled() {
        assert_eq!(labels(0.01, 100.0, true).0, "0.01 0.1 1 10 100");
        assert_eq!(labels(2.0, 60.0, true).0, "2 5 10 20 50");
        assert_eq!(labels(21.0, 29.0, true).0, "22 24 26 28");
        assert_eq!(labels(1e-9, 1.0, true).0, "10^{−8} 10^{−6} 10^{−4} 10^{−2} 10^{0}");
    }
}
