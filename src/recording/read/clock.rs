//! Turns the times of a file into ticks.

use super::decimal::Decimal;
use crate::recording::LATEST_TICK;

/// Arithmetic in single precision may leave a time more than half a step off. That is undone only
/// up to this many ticks, which is less than half a sample of any recording system.
const MAX_ARITHMETIC_ERROR: f64 = 10_000.0;
/// So many numbers fit single precision by chance less than once in a million times.
const MIN_TELLING: u64 = 10;

/// A time unit whose length is known.
#[derive(Clone, Copy, Debug)]
pub enum Clock {
    /// A power of ten of ticks, which converts exactly.
    Decimal(i32),
    /// So many ticks.
    Scaled(f64),
    /// So many ticks, for times that were once rounded to single precision.
    Single(f64),
}

impl Clock {
    pub const MILLISECONDS: Self = Self::Decimal(6);

    /// The ticks in one unit of time.
    #[inline]
    pub fn length(self) -> f64 {
        match self {
            Self::Decimal(power) => 10u64.pow(power.unsigned_abs()) as f64,
            Self::Scaled(ticks) | Self::Single(ticks) => ticks,
        }
    }

    /// `None` for a time out of range.
    #[inline]
    pub fn tick(self, time: Decimal) -> Option<i64> {
        match self {
            Self::Decimal(power) => allowed(time.shifted(power)?.0),
            _ => self.nearest(time.approximate()),
        }
    }

    #[inline]
    pub fn nearest(self, time: f64) -> Option<i64> {
        let mut ticks = time * self.length();
        if let Self::Single(length) = self {
            let step = single_step(time) * length;
            ticks = roundest(ticks, (1.5 * step).min(MAX_ARITHMETIC_ERROR).max(step / 2.0));
        }
        allowed(ticks.round() as i64).filter(|_| ticks.is_finite())
    }
}

#[inline]
pub fn allowed(tick: i64) -> Option<i64> {
    (-LATEST_TICK..=LATEST_TICK).contains(&tick).then_some(tick)
}

/// The distance between neighbouring single-precision numbers at `value`.
pub fn single_step(value: f64) -> f64 {
    let size = (value as f32).abs();
    (size.next_up() - size).into()
}

/// The number with the fewest digits within `error` of `ticks`. Single precision makes 0.7 s into
/// 0.699999988 s, which would fall in the bin before its own.
fn roundest(ticks: f64, error: f64) -> f64 {
    let to_digit = |digit: u32| {
        let grid = 10u64.pow(digit) as f64;
        (ticks / grid).round() * grid
    };
    (1..=12).map(to_digit).take_while(|near| (near - ticks).abs() <= error).last().unwrap_or(ticks)
}

/// Whether numbers were in single precision before they were widened or printed: all fit it, though
/// they have digits to spare, and they need its last bit. Each comes with its own precision.
pub fn were_single(values: impl Iterator<Item = (f64, f64)>) -> bool {
    let (mut telling, mut odd) = (0, 0);
    for (value, precision) in values {
        let (single, precision) = (value as f32, precision.max(1e-12 * value.abs()));
        if (f64::from(single) - value).abs() > 0.51 * precision {
            return false;
        }
        if 4.0 * precision < single_step(value) {
            telling += 1;
            odd += u64::from(single.to_bits() & 1);
        }
    }
    telling >= MIN_TELLING && 4 * odd >= telling
}
