//! One table of a lesson, read field by field. A field that is not known is refused.

use serde_json::Value;

use crate::experiment::parameters::{Kind, validate};
use crate::experiment::{Error, Values};
use crate::lesson::read::UNSET;
use crate::text::{format, tex};

/// The longest title, caption or label, in characters.
const MAX_LABEL: usize = 600;

pub struct Fields {
    /// The path of the table, with a dot after it.
    prefix: String,
    pub values: Values,
}

impl Fields {
    /// `what` says what the `known` names are, as in "a field of a step".
    pub fn new(path: &str, table: &Value, known: &[&str], what: &str) -> Result<Self, Error> {
        let prefix = if path.is_empty() { String::new() } else { format!("{path}.") };
        let given = table.as_object().ok_or_else(|| refused(path, table, "names with values"))?;
        Ok(Self { values: validate::spelt_as(known, given, &prefix, what)?, prefix })
    }

    pub fn path(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name)
    }

    /// The field as `read` takes it, if it is given.
    pub fn read<T>(
        &self,
        name: &str,
        read: impl FnOnce(&str, &Value) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.get(name).map(|value| read(&self.path(name), value)).transpose()
    }

    pub fn required<T>(
        &self,
        name: &str,
        read: impl FnOnce(&str, &Value) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.read(name, read)?.ok_or_else(|| Error::new(self.path(name), "is missing"))
    }

    /// A list of at most `max` entries, if it is given.
    pub fn list<T>(
        &self,
        name: &str,
        max: usize,
        mut read: impl FnMut(&str, &Value) -> Result<T, Error>,
    ) -> Result<Option<Vec<T>>, Error> {
        self.read(name, |path, value| {
            let entry = |(k, entry)| read(&format!("{path}[{k}]"), entry);
            entries(path, value, max)?.iter().enumerate().map(entry).collect()
        })
    }
}

pub fn refused(path: &str, value: &Value, allowed: &str) -> Error {
    Error::new(path, format!("{} is not allowed; give {allowed}", format::quote(value)))
}

fn entries<'a>(path: &str, value: &'a Value, max: usize) -> Result<&'a [Value], Error> {
    match value {
        Value::Array(entries) if entries.len() <= max => Ok(entries),
        Value::Array(entries) => {
            Err(Error::new(path, format!("has {} entries; the limit is {max}", entries.len())))
        }
        Value::Object(_) => {
            Err(Error::new(path, format!("must be a list; start each entry with [[{path}]]")))
        }
        _ => Err(refused(path, value, "a list in square brackets")),
    }
}

/// Text on one line.
pub fn text(path: &str, value: &Value) -> Result<String, Error> {
    let given = value.as_str().ok_or_else(|| refused(path, value, "text in quotes"))?;
    let text = given.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    if text.chars().count() > MAX_LABEL {
        return Err(Error::new(path, format!("is longer than {MAX_LABEL} characters")));
    }
    if text.contains(char::is_control) {
        let message = "holds a control character; write TeX in 'single quotes', which keep a \\";
        return Err(Error::new(path, message));
    }
    Ok(text)
}

/// Text that a figure or a button can show, with its `$…$` as letters and scripts.
pub fn label(path: &str, value: &Value) -> Result<String, Error> {
    keeps_backslashes(path, value)?;
    tex::label(&text(path, value)?).map_err(|command| {
        let command = format::shorten(&command);
        let allowed = "letters, signs, subscripts and superscripts";
        Error::new(path, format!("cannot show {command}; maths here may hold {allowed}"))
    })
}

/// TOML reads the start of "\tau" or "\rho" as a tab or a return, and the rest would pass for maths.
pub fn keeps_backslashes(path: &str, value: &Value) -> Result<(), Error> {
    let text = value.as_str().unwrap_or_default();
    let eaten = ["\tau", "\theta", "\times", "\text", "\to ", "\rho", "\right", "\rangle", "$\nu"];
    if eaten.iter().any(|command| text.contains(command)) {
        return Err(Error::new(path, "has lost a \\; write TeX in 'single quotes', which keep it"));
    }
    Ok(())
}

pub fn flag(path: &str, value: &Value) -> Result<bool, Error> {
    Ok(Kind::Flag.check(path, "", value)? == true)
}

pub fn number(path: &str, value: &Value, kind: &Kind) -> Result<f64, Error> {
    Ok(kind.check(path, "", value)?.as_f64().unwrap_or_default())
}

/// Parameter values by name or path.
pub fn values(path: &str, value: &Value) -> Result<Values, Error> {
    match with_nulls(value) {
        Value::Object(values) => Ok(values),
        _ => Err(refused(path, value, "names with values, as in { delay_ms = 2 }")),
    }
}

pub fn with_nulls(value: &Value) -> Value {
    match value {
        Value::String(word) if word == UNSET => Value::Null,
        Value::Array(items) => items.iter().map(with_nulls).collect(),
        Value::Object(fields) => fields.iter().map(|(k, v)| (k.clone(), with_nulls(v))).collect(),
        _ => value.clone(),
    }
}

/// The one of `known` that a value names. `what` says what those are.
pub fn one_of<'a>(
    path: &str,
    value: &Value,
    what: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<&'a str, Error> {
    let word = text(path, value)?;
    let exact = known.clone().find(|name| *name == word);
    let found = exact.or_else(|| known.clone().find(|name| validate::means(&word, name)));
    found.ok_or_else(|| Error::unknown(path, what, &word, known))
}

/// Refuses the second of two entries of `list` that have one name.
pub fn distinct<'a>(list: &str, names: impl Iterator<Item = &'a str>) -> Result<(), Error> {
    let names: Vec<&str> = names.collect();
    let repeated = |&k: &usize| names[..k].iter().any(|name| validate::means(name, names[k]));
    (0..names.len()).find(repeated).map_or(Ok(()), |k| {
        let message = format!("{:?} stands twice; each needs its own", format::shorten(names[k]));
        Err(Error::new(format!("{list}[{k}]"), message))
    })
}
