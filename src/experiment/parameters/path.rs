//! Paths into parameters: `delay_ms`, `sizes[1]`, `edges[0].connectivity`. Indices start at 0.

use serde_json::Value;

use super::validate::means;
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
    walk(specs, path, |_, _| {})
}

/// The path with its names as they are declared, whatever their letter case.
pub fn respelt(specs: &[Spec], path: &str) -> Result<String, Error> {
    let (mut spelt, mut rest) = (String::new(), path);
    walk(specs, path, |part, name| {
        let (before, after) = rest.split_once(part).unwrap_or_default();
        spelt.extend([before, name]);
        rest = after;
    })?;
    Ok(spelt + rest)
}

/// Follows a path, and tells `visit` each part with the name that it means.
fn walk(specs: &[Spec], path: &str, mut visit: impl FnMut(&str, &str)) -> Result<Spec, Error> {
    let find = |specs: &[Spec], name: &str| {
        let unknown = || Error::unknown(path, "a parameter", name, specs.iter().map(|s| s.name));
        specs.iter().find(|spec| means(name, spec.name)).cloned().ok_or_else(unknown)
    };
    let mut spec = find(specs, root(path))?;
    visit(root(path), spec.name);
    for part in parts(path).skip(1) {
        spec = match &spec.kind {
            Kind::Record { fields, .. } => find(fields, part).inspect(|f| visit(part, f.name))?,
            Kind::List { item, .. } | Kind::Named { item, .. } => {
                visit(part, part);
                Spec { kind: (**item).clone(), default: Value::Null, ..spec }
            }
            _ => {
                return Err(Error::new(
                    format::shorten(path),
                    format!("{} has no entries", spec.name),
                ));
            }
        };
    }
    Ok(spec)
}

/// Whether `inner` is `outer` or an entry of it, however each writes its indices.
pub fn covers(outer: &str, inner: &str) -> bool {
    let mut inner = parts(inner);
    let same = |a: &str, b: &str| a == b || a.parse::<usize>().is_ok_and(|a| b.parse() == Ok(a));
    parts(outer).all(|part| inner.next().is_some_and(|other| same(part, other)))
}

pub fn same(a: &str, b: &str) -> bool {
    covers(a, b) && covers(b, a)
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
