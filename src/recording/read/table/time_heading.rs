//! The unit of time in a heading, with its factor or its sample rate.

use crate::recording::read::headings::{time_word, words};
use crate::recording::read::options::TimeUnit;
use crate::recording::read::timing::Scale;

/// Words for a factor that is not written in digits.
const SPELLED_FACTORS: [&str; 8] =
    ["tenth", "tenths", "hundredth", "hundredths", "tens", "hundreds", "thousands", "zehntel"];
const OPERATORS: [char; 7] = ['x', '×', '*', '·', '/', '^', '÷'];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimeHeading {
    pub scale: Option<Scale>,
    pub rate_hz: Option<f64>,
    /// "ms × 10" is written both for tenths of a ms and for tens.
    pub is_unclear: bool,
}

/// A word, with the text between it and the word before.
struct Token {
    before: String,
    word: String,
}

impl TimeHeading {
    pub fn new(heading: &str) -> Self {
        let tokens = tokens(heading);
        let rate = |token: &Token| {
            let scale = [("hz", 1.0), ("khz", 1e3)].into_iter().find(|(u, _)| *u == token.word)?;
            Some(scale.1 * number(digits_at_end(&token.before))?)
        };
        let rate_hz = tokens.iter().find_map(rate);
        let unit = |k: usize| match &*tokens[k].word {
            "h" | "hour" | "hours" => Some((k, Scale { unit: TimeUnit::Min, factor: 60.0 })),
            word => Some((k, time_word(word)?.into())),
        };
        let mut units: Vec<(usize, Scale)> = (0..tokens.len()).filter_map(unit).collect();
        let is_count = |scale: &Scale| matches!(scale.unit, TimeUnit::Samples | TimeUnit::Steps);
        if units.iter().any(|(_, scale)| !is_count(scale)) {
            // In "sample time (s)" the first word is no unit.
            units.retain(|(_, scale)| !is_count(scale));
        }
        let scaled = |&(k, scale): &(usize, Scale)| {
            let factor = if is_count(&scale) { Some(1.0) } else { factor(&tokens, k) };
            factor.map(|factor| Scale { factor: scale.factor * factor, ..scale })
        };
        let mut scales: Vec<Option<Scale>> = units.iter().map(scaled).collect();
        scales.dedup();
        let is_spelled = tokens.iter().any(|token| SPELLED_FACTORS.contains(&&*token.word));
        let has_rivals =
            scales.len() > 1 && scales.iter().flatten().any(|scale| scale.factor != 1.0);
        let is_unclear = is_spelled || has_rivals || scales.contains(&None);
        let scale = scales.first().copied().flatten().filter(|_| scales.len() == 1 && !is_unclear);
        Self { scale, rate_hz, is_unclear }
    }
}

/// The last token has no word. The letters of `1e-4`, `0p1` and `x10` are parts of their numbers.
fn tokens(heading: &str) -> Vec<Token> {
    let letters: Vec<char> = heading.chars().collect();
    let runs: Vec<String> = letters
        .chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic())
        .map(String::from_iter)
        .collect();
    let (mut tokens, mut before) = (Vec::new(), String::new());
    for (k, run) in runs.iter().enumerate() {
        let next = runs.get(k + 1).map_or("", |next| next.trim_start_matches([' ', '-', '+', '−']));
        let before_digit = next.starts_with(|c: char| c.is_ascii_digit());
        let after_digit = before.ends_with(|c: char| c.is_ascii_digit());
        match &*run.to_lowercase() {
            "e" if before_digit && after_digit => before.push('e'),
            "p" if before_digit && after_digit => before.push('.'),
            "x" => before.push('x'),
            unit @ ("hz" | "khz") => {
                tokens.push(Token { before: std::mem::take(&mut before), word: unit.into() });
            }
            _ if run.starts_with(char::is_alphabetic) => {
                let token = |word| Token { before: std::mem::take(&mut before), word };
                tokens.extend(words(run).into_iter().map(token));
            }
            _ => before += &run.replace('−', "-"),
        }
    }
    tokens.push(Token { before, word: String::new() });
    tokens
}

/// The factor of the unit that is token `k`: 1 if it has none, and `None` if it is not clear.
fn factor(tokens: &[Token], k: usize) -> Option<f64> {
    let after = &tokens[k + 1].before;
    let has_digit = |text: &str| text.contains(char::is_numeric);
    if has_digit(after) && after.contains(OPERATORS) {
        return None;
    }
    let before = &*tokens[k].before;
    // What comes before the bracket belongs to the name, as in "Unit 12 (s)".
    if let Some((name, inside)) = before.rsplit_once(['(', '[', '（']) {
        let inside = inside.trim_matches([' ', 'x', '×', '*', '·']);
        let is_scaled_outside = has_digit(name) && name.contains(OPERATORS);
        let factor = if has_digit(inside) { number(inside) } else { Some(1.0) };
        return factor.filter(|_| !is_scaled_outside);
    }
    let is_numbered =
        before.starts_with(|c: char| c.is_ascii_digit()) && before.ends_with(['_', ' ', '.']);
    if !has_digit(before) || (k > 0 && is_numbered) {
        return Some(1.0);
    }
    let text = before.trim_start_matches([' ', '_', 'x', '×', '*', ',', ':', '/']).trim_end();
    match text.strip_suffix(['_', '.']) {
        // "time_100_us" has a factor, but "unit_100_s" has a number, and "time_2_ms" may have either.
        Some(_) if !tokens[..k].iter().any(|token| token.word.contains("time")) => Some(1.0),
        Some(text) => number(text).filter(|&factor| factor <= 1.0 || factor % 5.0 == 0.0),
        None => number(text),
    }
}

fn digits_at_end(text: &str) -> &str {
    let text = text.trim_end();
    &text[text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').len()..]
}

/// `0.1`, `0,1`, `1e-4`, `10^-4` or `1/30000`.
fn number(text: &str) -> Option<f64> {
    let plain = |text: &str| {
        let text = text.trim().replace("10^", "1e");
        let text = text.strip_prefix("0_").map_or(text.clone(), |decimals| format!("0.{decimals}"));
        let has_thousands = text.split_once(',').is_some_and(|(a, b)| a != "0" && b.len() == 3);
        text.replace(',', ".").parse::<f64>().ok().filter(|_| !has_thousands)
    };
    let value = match text.split_once('/') {
        Some((above, below)) => plain(above)? / plain(below)?,
        None => plain(text)?,
    };
    (1e-12..=1e12).contains(&value).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_gives_its_unit_and_factor() {
        use TimeUnit::*;
        for (heading, unit, factor) in [
            ("Time (s)", S, 1.0),
            ("spike_times_s", S, 1.0),
            ("Spike times (ms)", Ms, 1.0),
            ("timems", Ms, 1.0),
            ("spikeTimeUs", Us, 1.0),
            ("Time (mS)", Ms, 1.0),
            ("sample time (s)", S, 1.0),
            ("Spike times (samples)", Samples, 1.0),
            ("timestep", Steps, 1.0),
            ("time from start, s", S, 1.0),
            ("Unit 12 (s)", S, 1.0),
            ("unit_12_s", S, 1.0),
            ("time2_ms", Ms, 1.0),
            ("t / ms", Ms, 1.0),
            ("Time (0.1 ms)", Ms, 0.1),
            ("Zeit [0,05 ms]", Ms, 0.05),
            ("time_100us", Us, 100.0),
            ("time100us", Us, 100.0),
            ("time_100_us", Us, 100.0),
            ("time_0_1_ms", Ms, 0.1),
            ("time_0p1ms", Ms, 0.1),
            ("t (x10 µs)", Us, 10.0),
            ("t (1e-4 s)", S, 1e-4),
            ("t (10^-4 s)", S, 1e-4),
            ("t / 0.1 ms", Ms, 0.1),
            ("Time (1/40000 s)", S, 1.0 / 40000.0),
            ("time in units of 25 us", Us, 25.0),
            ("time (steps of 0.1 ms)", Ms, 0.1),
            ("Time (h)", Min, 60.0),
        ] {
            assert_eq!(TimeHeading::new(heading).scale, Some(Scale { unit, factor }), "{heading}");
        }
        assert_eq!(TimeHeading::new("Time (samples @ 30 kHz)").rate_hz, Some(30_000.0));
    }

    #[test]
    fn a_plural_is_no_unit_and_a_doubtful_factor_is_none() {
        for heading in ["times", "spike_times", "Timestamps", "SpikeTimes", "spiketimes", "ts"] {
            assert_eq!(TimeHeading::new(heading), TimeHeading::default(), "{heading}");
        }
        for heading in [
            "t (ms x 10)",
            "t (ms/10)",
            "Time (s) * 1000",
            "tenths of ms",
            "t (10⁻⁴ s)",
            "time_2_ms",
        ] {
            let found = TimeHeading::new(heading);
            assert_eq!((found.scale, found.is_unclear), (None, true), "{heading}");
        }
    }
}
