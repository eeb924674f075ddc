//! The `covary analyze` command that repeats an analysis.

use serde_json::{Value, json};

use super::settings::Settings;
use crate::recording::read::Options;
use crate::text::format::number;

/// For a POSIX shell. `files` are the paths of the spikes, and `over` is an experiment's link.
pub fn command(
    files: &[String],
    options: &Options,
    settings: &Settings,
    over: Option<&str>,
) -> String {
    let mut words = vec!["covary".to_string(), "analyze".into()];
    // A name that starts with a hyphen would be taken for a flag.
    let path =
        |file: &String| if file.starts_with('-') { format!("./{file}") } else { file.clone() };
    words.extend(files.iter().map(|file| quoted(&path(file))));
    let all = [json!(options), json!(settings), json!({"over": over})];
    for (field, value) in all.iter().filter_map(Value::as_object).flatten() {
        let flag = format!("--{}", field.replace('_', "-"));
        for value in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            let text = match value {
                Value::String(text) => text.clone(),
                Value::Number(value) => number(value.as_f64().unwrap_or_default()),
                _ => {
                    words.extend((value == true).then(|| flag.clone()));
                    continue;
                }
            };
            let joint = if text.starts_with('-') { '=' } else { ' ' };
            words.push(format!("{flag}{joint}{}", quoted(&text)));
        }
    }
    words.join(" ")
}

/// One word that a shell takes letter for letter.
fn quoted(text: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "_-+.,:/=".contains(letter);
    if text.chars().all(is_plain) && !text.is_empty() && !text.starts_with('=') {
        return text.into();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shell_would_read_back_what_was_given() {
        let options = json!({"time_unit": "ms", "skip_bad_rows": true});
        let settings = json!({"trial_ms": "-100,600", "condition": "it's $(x)", "group": ["a=1", "b=t*"], "bin_ms": 2});
        let files = ["-a.csv".into(), "day 1".into()];
        let (options, settings) =
            (serde_json::from_value(options), serde_json::from_value(settings));
        assert_eq!(
            command(&files, &options.unwrap(), &settings.unwrap(), Some("#x")),
            "covary analyze ./-a.csv 'day 1' --time-unit ms --skip-bad-rows --trial-ms=-100,600 \
             --condition 'it'\\''s $(x)' --group a=1 --group 'b=t*' --bin-ms 2 --over '#x'"
        );
    }
}
