//! The sample rate in Phy's `params.py`, which is read and never run, and in Klusters' `.xml`.

use std::collections::HashMap;

const MAX_NESTING: usize = 20;
/// Calls that leave a number as it is.
const CONVERSIONS: [&str; 5] = ["", "float", "float32", "float64", "double"];

/// Whether a file of another name has the look of `params.py`.
pub fn is_python(text: &str) -> bool {
    let sets = |name: &str| {
        let value = |line: &str| Some(line.strip_prefix(name)?.trim_start().starts_with('='));
        text.lines().any(|line| value(line) == Some(true))
    };
    sets("sample_rate")
        && (sets("dat_path") || sets("n_channels_dat") || text.trim().lines().count() == 1)
}

pub fn rate_in_xml(text: &str) -> Option<f64> {
    text.split_once("<samplingRate>")?.1.split_once('<')?.0.trim().parse().ok()
}

/// The value that `sample_rate` has at the end. It is NaN where only running the file would tell.
pub fn rate_in_python(text: &str) -> Option<f64> {
    let mut values: HashMap<&str, f64> = HashMap::new();
    let code = without_remarks(text);
    for line in code.lines() {
        // An indented line may or may not be run.
        let is_conditional = line.starts_with([' ', '\t']);
        for statement in line.split(';') {
            let Some((targets, expression)) = statement.rsplit_once('=') else { continue };
            let value = Expression { rest: expression, values: &values }.whole();
            for target in targets.split('=') {
                let name = target.split(':').next().unwrap_or_default().trim();
                if name.chars().all(is_in_name) {
                    values.insert(name, value.filter(|_| !is_conditional).unwrap_or(f64::NAN));
                } else {
                    // As in "a, b = …", "a *= 2" and "if a: b = 1".
                    values.extend(target.split(|c| !is_in_name(c)).map(|name| (name, f64::NAN)));
                }
            }
        }
    }
    values.get("sample_rate").copied()
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// Takes out comments and strings. A string of digits stays, for `float("30000")`.
fn without_remarks(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(start) = text.find(['#', '"', '\'']) {
        code += &text[..start];
        let rest = &text[start..];
        if rest.starts_with('#') {
            text = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..];
            continue;
        }
        let is_long = rest.starts_with("\"\"\"") || rest.starts_with("'''");
        let (quote, rest) = rest.split_at(if is_long { 3 } else { 1 });
        let line = if is_long { rest } else { rest.split('\n').next().unwrap_or(rest) };
        let (inside, _) = line.split_once(quote).unwrap_or((line, ""));
        code += if inside.parse::<f64>().is_ok() { inside } else { "None" };
        text = rest[inside.len()..].strip_prefix(quote).unwrap_or(&rest[inside.len()..]);
    }
    (code + text).replace('\r', "\n")
}

/// Products and quotients of numbers, names and conversions.
struct Expression<'a> {
    rest: &'a str,
    values: &'a HashMap<&'a str, f64>,
}

impl Expression<'_> {
    fn whole(mut self) -> Option<f64> {
        self.product(0).filter(|_| self.rest.trim().is_empty())
    }

    fn take(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn product(&mut self, depth: usize) -> Option<f64> {
        let mut value = self.factor(depth)?;
        loop {
            if self.take('*') {
                value *= self.factor(depth)?;
            } else if self.take('/') {
                value /= self.factor(depth)?;
            } else {
                return Some(value);
            }
        }
    }

    fn factor(&mut self, depth: usize) -> Option<f64> {
        let text = self.rest.trim_start();
        let is_exponent = |k: usize| {
            text[..k].ends_with(['e', 'E']) && text.starts_with(|c: char| c.is_ascii_digit())
        };
        let ends = |&(k, c): &(usize, char)| {
            !(is_in_name(c) || c == '.' || ("+-".contains(c) && is_exponent(k)))
        };
        let word;
        (word, self.rest) =
            text.split_at(text.char_indices().find(ends).map_or(text.len(), |(k, _)| k));
        if !self.take('(') {
            return self
                .values
                .get(word)
                .copied()
                .filter(|_| !word.is_empty())
                .or_else(|| word.replace('_', "").parse().ok());
        }
        let inner =
            (depth < MAX_NESTING).then(|| self.product(depth + 1))?.filter(|_| self.take(')'))?;
        match word.rsplit('.').next()? {
            "int" | "int32" | "int64" => Some(inner.trunc()),
            call => CONVERSIONS.contains(&call).then_some(inner),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rate_is_what_python_would_find() {
        for text in [
            "sample_rate = 30_000",
            "sample_rate=30000.",
            "sample_rate = 3.0e+04  # Hz",
            "sample_rate = float(30000)",
            "sample_rate = np.float64(30000.0)",
            "sample_rate = float('30000')",
            "sample_rate = int(30000.6)",
            "sample_rate: float = (60 * 1000) / 2",
            "sample_rate = 20000\r\nsample_rate = 30000\r\n",
            "fs = 30000; sample_rate = fs",
            "fs = sample_rate = 30000",
            "sample_rate = 30000\n# sample_rate = 1\nsample_rate_lfp = 2500",
            "dat_path = r'D:\\a#1\\'\nsample_rate = 30000\n'''\nsample_rate = 1\n'''",
        ] {
            assert_eq!(rate_in_python(text), Some(30_000.0), "{text}");
        }
    }

    #[test]
    fn a_rate_that_needs_running_is_not_guessed() {
        let deep = format!("sample_rate = {}1", "(".repeat(50_000));
        for text in [
            "sample_rate = meta['rate']",
            "sample_rate = 30,000",
            "sample_rate = 30000\nsample_rate /= 2",
            "sample_rate = 30000\nif lfp:\n    sample_rate = 2500",
            "sample_rate = 30000\nif lfp: sample_rate = 2500",
            "sample_rate = sqrt(4)",
            &deep,
        ] {
            assert!(rate_in_python(text).unwrap().is_nan(), "{text}");
        }
    }
}
