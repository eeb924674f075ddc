//! Checks values against their specs, and writes each in one canonical form.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::experiment::Error;
use crate::experiment::parameters::{Kind, Spec, Values};
use crate::text::format;

const NAME: Kind = Kind::Text { longest: 40 };

/// Every field of `specs` in their order, with defaults for those missing from `given`.
pub fn record(
    prefix: &str,
    specs: &[Spec],
    partial: bool,
    given: &Values,
) -> Result<Values, Error> {
    let names: Vec<&str> = specs.iter().map(|spec| spec.name).collect();
    let given = spelt_as(&names, given, prefix, "a parameter")?;
    let mut values = Values::new();
    for spec in specs {
        let field = format!("{prefix}{}", spec.name);
        let value = match given.get(spec.name) {
            Some(value) => value,
            None if partial => continue,
            None if spec.default.is_null() && !spec.nullable => {
                return Err(Error::new(field, format!("is missing; give {}", spec.allowed())));
            }
            None => &spec.default,
        };
        values.insert(spec.name.into(), spec.check(&field, value)?);
    }
    Ok(values)
}

/// Checked values as a model's own struct.
pub fn typed<P: DeserializeOwned>(values: &Values) -> Result<P, Error> {
    P::deserialize(values).map_err(|error| Error::new("parameters", error.to_string()))
}

/// Whether a user's word is `known`, whatever its letter case and the spaces around it.
pub fn means(word: &str, known: &str) -> bool {
    word.trim().eq_ignore_ascii_case(known)
}

/// The `given` fields under the `known` spelling of their names. `what` says what those are.
pub fn spelt_as(known: &[&str], given: &Values, prefix: &str, what: &str) -> Result<Values, Error> {
    let mut fields = Values::new();
    for (word, value) in given {
        let unknown =
            || Error::unknown(&format!("{prefix}{word}"), what, word, known.iter().copied());
        let name = *known.iter().find(|name| means(word, name)).ok_or_else(unknown)?;
        if fields.insert(name.into(), value.clone()).is_some() {
            return Err(Error::new(format!("{prefix}{name}"), "is given twice; keep one"));
        }
    }
    Ok(fields)
}

impl Spec {
    pub(crate) fn check(&self, field: &str, value: &Value) -> Result<Value, Error> {
        if self.nullable && value.is_null() {
            return Ok(Value::Null);
        }
        self.kind.check(field, self.unit, value)
    }

    /// The valid values, in words.
    pub fn allowed(&self) -> String {
        self.kind.allowed(self.unit) + if self.nullable { ", or null" } else { "" }
    }
}

impl Kind {
    pub(crate) fn check(&self, field: &str, unit: &str, value: &Value) -> Result<Value, Error> {
        let refuse = || {
            let (found, allowed) = (format::quote(value), self.allowed(unit));
            Error::new(field, format!("{found} is not allowed; give {allowed}"))
        };
        match (self, value) {
            (&Self::Number { min, max, whole }, Value::Number(given)) => given
                .as_f64()
                .filter(|x| (min..=max).contains(x) && (!whole || x.fract() == 0.0))
                .map(canonical)
                .ok_or_else(refuse),
            (Self::Flag, Value::Bool(_)) => Ok(value.clone()),
            (Self::Choice { options }, Value::String(text)) => options
                .iter()
                .find(|option| means(text, option))
                .map(|&option| option.into())
                .ok_or_else(refuse),
            (Self::Text { longest }, Value::String(text))
                if (1..=*longest).contains(&text.chars().count())
                    && !text.chars().any(char::is_control) =>
            {
                Ok(value.clone())
            }
            (Self::List { item, fewest, most }, Value::Array(items))
                if (*fewest..=*most).contains(&items.len()) =>
            {
                let entry = |(k, value)| item.check(&format!("{field}[{k}]"), unit, value);
                items.iter().enumerate().map(entry).collect()
            }
            (Self::Record { fields, partial }, Value::Object(given)) => {
                record(&format!("{field}."), fields, *partial, given).map(Value::Object)
            }
            (Self::Named { item, most }, Value::Object(given)) if given.len() <= *most => {
                let entry = |(name, value): (&String, &Value)| {
                    NAME.check(field, "", &name.as_str().into())?;
                    Ok((name.clone(), item.check(&format!("{field}.{name}"), unit, value)?))
                };
                given.iter().map(entry).collect()
            }
            (Self::Number { .. } | Self::Flag | Self::List { .. }, Value::String(text))
                if serde_json::from_str(text).is_ok_and(|inner: Value| !inner.is_string()) =>
            {
                let found = format::quote(value);
                Err(Error::new(field, format!("{found} is text because of its quotes; drop them")))
            }
            _ => Err(refuse()),
        }
    }

    fn allowed(&self, unit: &str) -> String {
        match self {
            Self::Number { min, max, whole } => {
                let noun = if *whole { "a whole number" } else { "a number" };
                let (min, max) = (format::number(*min), format::number(*max));
                format!("{noun} from {min} to {max} {unit}").trim_end().into()
            }
            Self::Flag => "true or false".into(),
            Self::Choice { options } => format!("\"{}\"", options.join("\" or \"")),
            Self::Text { longest } => format!("text of 1 to {longest} printable characters"),
            Self::List { item, fewest, most } => {
                format!("a list of {fewest} to {most} entries, each {}", item.allowed(unit))
            }
            Self::Record { partial: true, .. } => "an object of parameters".into(),
            Self::Record { fields, .. } => {
                let names: Vec<&str> = fields.iter().map(|field| field.name).collect();
                format!("an object with {}", names.join(", "))
            }
            Self::Named { item, most } => {
                format!("up to {most} named entries, each {}", item.allowed(unit))
            }
        }
    }
}

/// JavaScript cannot tell 3 from 3.0, so neither does a link.
pub fn canonical(x: f64) -> Value {
    if x.fract() == 0.0 && x.abs() < 1e16 { (x as i64).into() } else { x.into() }
}
