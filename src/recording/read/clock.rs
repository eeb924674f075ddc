//! Turns the times of a file into ticks.

use super::decimal::Decimal;
use super::{Options, Refusal, Remedy, TimeUnit};
use crate::recording::LATEST_TICK;
use crate::text::format::number;

/// A time unit whose length is known.
#[derive(Clone, Copy, Debug)]
pub enum Clock {
    /// A power of ten of ticks, which converts exactly.
    Decimal(i32),
    /// So many ticks.
    Scaled(f64),
}

impl TimeUnit {
    /// Reads one lower-case word.
    pub(super) fn from_word(word: &str) -> Option<Self> {
        Some(match word {
            "min" | "minutes" => Self::Min,
            "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "secondes" => {
                Self::S
            }
            "ms" | "msec" | "msecs" | "millis" => Self::Ms,
            "us" | "µs" | "μs" | "usec" | "µsec" | "μsec" => Self::Us,
            "ns" | "nsec" => Self::Ns,
            "sample" | "samples" | "frame" | "frames" => Self::Samples,
            "step" | "steps" | "timestep" => Self::Steps,
            _ if word.starts_with("millise") => Self::Ms,
            _ if word.starts_with("microse") || word.starts_with("mikrose") => Self::Us,
            _ if word.starts_with("nanose") => Self::Ns,
            _ => return None,
        })
    }
}

impl Clock {
    pub const MILLISECONDS: Self = Self::Decimal(6);

    /// The clock, and its name for a sentence.
    pub fn new(file: &str, unit: TimeUnit, options: &Options) -> Result<(Self, String), Refusal> {
        Ok(match unit {
            TimeUnit::Min => (Self::Scaled(60e9), "minutes".into()),
            TimeUnit::S => (Self::Decimal(9), "seconds".into()),
            TimeUnit::Ms => (Self::MILLISECONDS, "ms".into()),
            TimeUnit::Us => (Self::Decimal(3), "µs".into()),
            TimeUnit::Ns => (Self::Decimal(0), "ns".into()),
            TimeUnit::Samples => {
                let open = "counts time in samples, and does not say how many make a second";
                let rate = options.sample_rate_hz.ok_or(Remedy::SampleRate.asked(file, open))?;
                (Self::Scaled(1e9 / rate), format!("samples at {} Hz", number(rate)))
            }
            TimeUnit::Steps => {
                let open = "counts time in steps, and does not say how long a step is";
                let step = options.resolution_ms.ok_or(Remedy::Resolution.asked(file, open))?;
                (Self::Scaled(1e6 * step), format!("steps of {} ms", number(step)))
            }
        })
    }

    /// `None` for a time out of range.
    #[inline]
    pub fn tick(self, time: Decimal) -> Option<i64> {
        match self {
            Self::Decimal(power) => allowed(time.shifted(power)?.0),
            Self::Scaled(_) => self.nearest(time.approximate()),
        }
    }

    #[inline]
    pub fn nearest(self, time: f64) -> Option<i64> {
        let ticks = match self {
            Self::Decimal(power) => time * 10u64.pow(power.unsigned_abs()) as f64,
            Self::Scaled(ticks) => time * ticks,
        };
        allowed(ticks.round() as i64).filter(|_| ticks.is_finite())
    }
}

#[inline]
pub fn allowed(tick: i64) -> Option<i64> {
    (-LATEST_TICK..=LATEST_TICK).contains(&tick).then_some(tick)
}
