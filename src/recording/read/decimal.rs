//! Numbers as they are written, read without the rounding of binary fractions.

use super::options::DecimalMark;

/// Digits beyond these are dropped: they lie below a nanosecond in any time that is allowed.
const FULL: u64 = 1_000_000_000_000_000_000;

/// ±`digits` × 10^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    negative: bool,
    digits: u64,
    exponent: i32,
}

/// How a column writes its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub mark: DecimalMark,
    /// Whether the other of point and comma may separate thousands. Spaces always may.
    pub grouped: bool,
}

impl Notation {
    pub const PLAIN: Self = Self { mark: DecimalMark::Point, grouped: false };

    /// The number that `text` starts with, and the rest of the text.
    #[inline]
    pub fn prefix(self, text: &str) -> Option<(Decimal, &str)> {
        let (negative, mut rest) = sign(text);
        let mut number = Decimal { negative, digits: 0, exponent: 0 };
        let mut seen = number.take_digits(&mut rest, false);
        if seen <= 3 && number.digits > 0 {
            while let Some(group) = self.next_group(rest) {
                rest = group;
                number.take_digits(&mut rest, false);
            }
        }
        let mark = if self.mark == DecimalMark::Point { '.' } else { ',' };
        if let Some(fraction) = rest.strip_prefix(mark) {
            rest = fraction;
            seen += number.take_digits(&mut rest, true);
        }
        if let Some((negative, power)) = rest.strip_prefix(['e', 'E']).map(sign) {
            let (power, after) = power.split_at(leading_digits(power));
            let power = i32::from(power.parse::<i16>().ok()?);
            number.exponent = number.exponent.saturating_add(if negative { -power } else { power });
            rest = after;
        }
        (seen > 0).then_some((number, rest))
    }

    #[inline]
    pub fn parse(self, text: &str) -> Option<Decimal> {
        self.prefix(text).and_then(|(number, rest)| rest.is_empty().then_some(number))
    }

    /// The text after a thousands separator, if exactly three digits follow it.
    #[inline]
    fn next_group(self, text: &str) -> Option<&str> {
        let other = if self.mark == DecimalMark::Point { ',' } else { '.' };
        let separates = |c| {
            matches!(c, ' ' | '\'' | '’' | '\u{a0}' | '\u{2009}' | '\u{202f}')
                || (self.grouped && c == other)
        };
        text.strip_prefix(separates).filter(|group| leading_digits(group) == 3)
    }

    /// Every way to write a number, the likeliest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let marks =
            |grouped| [DecimalMark::Point, DecimalMark::Comma].map(|mark| Self { mark, grouped });
        [false, true].into_iter().flat_map(marks)
    }
}

#[inline]
fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

#[inline]
fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl Decimal {
    /// Moves the digits at the start of `text` into the number, and counts them.
    #[inline]
    fn take_digits(&mut self, text: &mut &str, fractional: bool) -> usize {
        let (digits, rest) = text.split_at(leading_digits(text));
        for digit in digits.bytes() {
            let kept = self.digits < FULL;
            if kept {
                self.digits = self.digits * 10 + u64::from(digit - b'0');
            }
            self.exponent = self.exponent.saturating_add(i32::from(!kept) - i32::from(fractional));
        }
        *text = rest;
        digits.len()
    }

    /// The number times 10^`power`, to the nearest whole, and whether that is exact.
    #[inline]
    pub fn shifted(self, power: i32) -> Option<(i64, bool)> {
        let power = self.exponent.saturating_add(power);
        let (size, exact) = match 10u64.checked_pow(power.unsigned_abs()) {
            _ if self.digits == 0 => (0, true),
            scale if power >= 0 => (self.digits.checked_mul(scale?)?, true),
            Some(scale) => ((self.digits + scale / 2) / scale, self.digits.is_multiple_of(scale)),
            None => (0, false),
        };
        let size = i64::try_from(size).ok()?;
        Some((if self.negative { -size } else { size }, exact))
    }

    #[inline]
    pub fn whole(self) -> Option<i64> {
        self.shifted(0).and_then(|(number, exact)| exact.then_some(number))
    }

    /// What its last digit counts.
    pub fn precision(self) -> f64 {
        libm::exp10(self.exponent.into())
    }

    /// The nearest double, which is the same however the number is spelled.
    pub fn nearest(self) -> f64 {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN)
    }

    pub fn approximate(self) -> f64 {
        let size = self.digits as f64 * libm::exp10(self.exponent.into());
        if self.negative { -size } else { size }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn thousandths(text: &str, mark: DecimalMark, grouped: bool) -> Option<i64> {
        Some(Notation { mark, grouped }.parse(text)?.shifted(3)?.0)
    }

    #[test]
    fn a_number_reads_the_same_however_it_is_spelled() {
        for text in
            ["3987.9", "+3987.900", "3.9879E+03", "3,987.9", "3 987.9", "3987.8999999999996"]
        {
            assert_eq!(thousandths(text, DecimalMark::Point, true), Some(3_987_900), "{text}");
        }
        for text in ["−3987,9", "-3.987,9", "-3\u{a0}987,9", "-39879000000000000000000e-19"] {
            assert_eq!(thousandths(text, DecimalMark::Comma, true), Some(-3_987_900), "{text}");
        }
    }

    #[test]
    fn what_is_not_quite_a_number_is_none() {
        for text in ["", ".", "-", "1e", "1,234", "1.2.3", "12 34", "NaN", "inf", "1e99", "0x10"] {
            assert_eq!(thousandths(text, DecimalMark::Point, false), None, "{text}");
        }
        assert_eq!(thousandths("0,123", DecimalMark::Point, true), None);
    }
}
