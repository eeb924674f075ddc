//! Writes a lesson's fields as a file that a person would be glad to edit. `read` undoes it.

use serde_json::Value;

use super::read::{FENCE, TEXT, UNSET};
use crate::experiment::Values;

/// A value that would pass this column is spread over several lines.
const WIDTH: usize = 100;

pub fn write(fields: &Values) -> String {
    let (mut lines, mut tables) = (String::new(), String::new());
    for (name, value) in fields.iter().filter(|(name, _)| *name != TEXT) {
        let (name, line) = (key(name), assignment(name, value));
        let entries = value.as_array().filter(|entries| !entries.is_empty());
        let entries: Option<Vec<&Values>> =
            entries.and_then(|entries| entries.iter().map(Value::as_object).collect());
        match (value, entries) {
            (_, Some(entries)) if ["figure", "step", "equation"].contains(&name.as_str()) => {
                tables.extend(entries.iter().map(|entry| table(&format!("[{name}]"), entry)));
            }
            (Value::Object(entry), _) if line.len() > WIDTH => tables += &table(&name, entry),
            _ => lines += &line,
        }
    }
    let text = fields.get(TEXT).and_then(Value::as_str).unwrap_or_default();
    let text = if text.is_empty() { String::new() } else { format!("\n{text}\n") };
    format!("{FENCE}\n{lines}{tables}{FENCE}\n{text}")
}

fn table(heading: &str, fields: &Values) -> String {
    let lines: String = fields.iter().map(|(name, value)| assignment(name, value)).collect();
    format!("\n[{heading}]\n{lines}")
}

fn assignment(name: &str, value: &Value) -> String {
    let line = format!("{} = {}\n", key(name), inline(value));
    match value {
        Value::Array(items) if line.len() > WIDTH && !items.iter().all(Value::is_number) => {
            let items: String = items.iter().map(|item| format!("  {},\n", inline(item))).collect();
            format!("{} = [\n{items}]\n", key(name))
        }
        _ => line,
    }
}

fn inline(value: &Value) -> String {
    match value {
        Value::Null => string(UNSET),
        Value::String(text) => string(text),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", "))
        }
        Value::Object(fields) if !fields.is_empty() => {
            let pairs = fields.iter().map(|(name, v)| format!("{} = {}", key(name), inline(v)));
            format!("{{ {} }}", pairs.collect::<Vec<_>>().join(", "))
        }
        // TOML's whole numbers are signed.
        Value::Number(number) if number.is_u64() && !number.is_i64() => format!("{number}.0"),
        _ => value.to_string(),
    }
}

fn key(name: &str) -> String {
    let bare = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    if !name.is_empty() && name.chars().all(bare) { name.into() } else { string(name) }
}

/// Single quotes keep TeX as it is typed. Otherwise JSON's escapes are TOML's, but for DEL.
fn string(text: &str) -> String {
    if text.contains(['\\', '"']) && !text.contains(|c: char| c == '\'' || c.is_control()) {
        return format!("'{text}'");
    }
    Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
