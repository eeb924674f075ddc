//! Paths into parameters: `delay_ms`, `sizes[1]`, `edges[0].connectivity`. Indices start at 0.

use serde_json::Value;

use crate::experiment::Error;
use crate::experiment::parameters::{Kind, Spec, Values};
use crate::text::format;

pub fn parts(path: &str) -> impl Iterator<Item = &str> {
    path.split(['.', '[', ']']).filter(|part| !part.is_empty())
}

/// The parameter that a path starts with.
pub fn root(path: &str) -> &str {
    parts(path).next().unwrap_or("")
}

/// The spec of what `path` points at. An entry inherits the label and slider of its list.
pub fn spec(specs: &[Spec], path: &str) -> Result<Spec, Error> {
    let find = |specs: &[Spec], name: &str| {
        let unknown = || Error::unknown(path, "a parameter", name, specs.iter().map(|s| s.name));
        specs.iter().find(|spec| spec.name == name).cloned().ok_or_else(unknown)
    };
    parts(path).skip(1).try_fold(find(specs, root(path))?, |outer, part| match &outer.kind {
        Kind::Record { fields, .. } => find(fields, part),
        Kind::List { item, .. } | Kind::Named { item, .. } => {
            Ok(Spec { kind: (**item).clone(), default: Value::Null, ..outer })
        }
        _ => Err(Error::new(format::shorten(path), format!("{} has no entries", outer.name))),
    })
}

pub fn get<'a>(values: &'a Values, path: &str) -> Option<&'a Value> {
    parts(path).skip(1).try_fold(values.get(root(path))?, |value, part| match value {
        Value::Array(items) => items.get(part.parse::<usize>().ok()?),
        _ => value.get(part),
    })
}

pub fn set(values: &mut Values, path: &str, value: Value) -> Result<(), Error> {
    let mut place = values.entry(root(path)).or_insert(Value::Null);
    for part in parts(path).skip(1) {
        let entry = match place {
            Value::Array(items) => part.parse().ok().and_then(|k: usize| items.get_mut(k)),
            Value::Object(fields) => Some(fields.entry(part).or_insert(Values::new().into())),
            _ => None,
        };
        place = entry.ok_or_else(|| {
            let part = format::shorten(part);
            Error::new(
                format::shorten(path),
                format!("there is no entry {part}; entries count from 0"),
            )
        })?;
    }
    *place = value;
    Ok(())
}
