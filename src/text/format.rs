//! Numbers and values as they appear in messages, tables and captions.

use serde_json::Value;

/// At most `digits` significant digits, without trailing zeros.
pub fn rounded(x: f64, digits: usize) -> String {
    if !x.is_finite() {
        return "undefined".into();
    }
    number(format!("{x:.*e}", digits.saturating_sub(1)).parse().unwrap_or(x))
}

/// The shortest text that reads back as `x`.
pub fn number(x: f64) -> String {
    match x.abs() {
        0.0 => "0".into(),
        size if (1e-4..1e16).contains(&size) => format!("{x}"),
        _ => format!("{x:e}"),
    }
}

/// `23.718 ± 0.034`: the error to two digits, and the value to match.
pub fn measured(value: f64, error: f64) -> String {
    if !(value.is_finite() && error.is_finite() && error > 1e-12 * value.abs()) {
        let tiny = value != 0.0 && value.abs() < 1e-3;
        return if tiny { format!("{value:.3e}") } else { rounded(value, 4) };
    }
    let exponent = libm::floor(libm::log10(value.abs().max(error)));
    if !(-3.0..6.0).contains(&exponent) {
        let scale = libm::pow(10.0, exponent);
        return format!("({})e{exponent}", measured(value / scale, error / scale));
    }
    let decimals = (1.0 - libm::floor(libm::log10(error))).max(0.0) as usize;
    format!("{value:.decimals$} ± {error:.decimals$}")
}

/// Swaps hyphens for true minus signs in a number.
pub fn minus(number: &str) -> String {
    number.replace('-', "−")
}

/// "500 of the 10000", or "all 400".
pub fn some_of(some: u32, all: u32) -> String {
    if some >= all { format!("all {all}") } else { format!("{some} of the {all}") }
}

/// A JSON value, cut short enough to quote in a message.
pub fn quote(value: &Value) -> String {
    value.as_f64().map_or_else(|| shorten(&value.to_string()), number)
}

/// A parameter's value as a reader would say it.
pub fn spoken(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace('_', " "),
        Value::Bool(on) => if *on { "on" } else { "off" }.into(),
        Value::Array(items) if items.iter().all(Value::is_string) => {
            shorten(&items.iter().map(spoken).collect::<Vec<_>>().join(", "))
        }
        Value::Null => "unset".into(),
        _ => minus(&quote(value)),
    }
}

/// Text cut to one short line, without control characters.
pub fn shorten(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut letters = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let mut short: String = letters.by_ref().take(LONGEST).collect();
    short.extend(letters.next().map(|_| '…'));
    short
}

/// A label without its sub- and superscript braces, for a terminal or a CSV header.
pub fn plain(label: &str) -> String {
    let mut text = label.to_owned();
    while let Some(open) = ["_{", "^{"].iter().filter_map(|mark| text.find(mark)).min() {
        let Some(length) = text[open..].find('}') else { break };
        text.remove(open + length);
        text.remove(open + 1);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_rounded_to_its_error() {
        assert_eq!(measured(23.71849, 0.0341), "23.718 ± 0.034");
        assert_eq!(measured(366.49, 12.0), "366 ± 12");
        assert_eq!(measured(7.45e-6, 1.3e-7), "(7.45 ± 0.13)e-6");
        assert_eq!(measured(-2.3141e-4, f64::NAN), "-2.314e-4");
        assert_eq!(measured(1.0, 0.0), "1");
        assert_eq!(measured(f64::NAN, 1.0), "undefined");
    }

    #[test]
    fn braces_leave_a_plain_label() {
        assert_eq!(plain("c_{ee} in Hz^{2}, a_{b"), "c_ee in Hz^2, a_{b");
    }
}
